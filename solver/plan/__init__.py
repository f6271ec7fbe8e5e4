"""A plan: its model, and how one is read."""

from solver.plan.cost import Cost
from solver.plan.model import Plan, Reason, Summary, Unassigned, plan_from, read_plan
from solver.plan.route import Charge, Route, Sortie, Stop, Visit
from solver.plan.search import OperatorStats, Search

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
