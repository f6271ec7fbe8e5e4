"""A plan: its model, and how one is read."""

from solver.model.plan.cost import Cost
from solver.model.plan.model import Plan, Reason, Summary, Unassigned, plan_from, read_plan
from solver.model.plan.route import Charge, Route, Sortie, Stop, Visit
from solver.model.plan.search import OperatorStats, Search

__all__ = [
    "Charge",
    "Cost",
    "OperatorStats",
    "Plan",
    "Reason",
    "Route",
    "Search",
    "Sortie",
    "Stop",
    "Summary",
    "Unassigned",
    "Visit",
    "plan_from",
    "read_plan",
]
