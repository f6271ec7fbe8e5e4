"""The checker has the last word on every plan."""

from solver.check import check
from solver.model.day import Day
from solver.model.plan import Plan
from solver.risk import assess
from solver.risk.warnings import risk_warnings

DRAFT_EFFORT = 0.05


class InvalidPlanError(Exception):
    """The checker refused a plan. That is a fault of ours, and no such plan is ever handed out."""


def checked(day: Day, plan: Plan) -> Plan:
    """With its risk, if the day asks for that."""
    verdict = check(day, plan)
    if not verdict.valid:
        raise InvalidPlanError(f"The plan found breaks a rule, so it is withheld: {verdict.violations[0]}")
    if day.uncertainty:
        risk = assess(day, plan, effort=1.0 if plan.final else DRAFT_EFFORT)
        plan.warnings = [*plan.warnings, *risk_warnings(day, plan, risk)]
    return plan
