"""The checker has the last word on every plan."""

from solver.check import check
from solver.model.day import Day
from solver.model.plan import Plan


class InvalidPlanError(Exception):
    """The checker refused a plan. That is a fault of ours, and no such plan is ever handed out."""


def checked(day: Day, plan: Plan) -> Plan:
    verdict = check(day, plan)
    if not verdict.valid:
        raise InvalidPlanError(f"The plan found breaks a rule, so it is withheld: {verdict.violations[0]}")
    return plan
