"""A plan: its model, and how one is read."""

from solver.model.plan.cost import Cost
from solver.model.plan.model import Balance, Plan, Reason, Summary, Unassigned, plan_from, read_plan
from solver.model.plan.risk import Risk
from solver.model.plan.route import (
    Activity,
    ActivityKind,
    Call,
    Charge,
    ChargeStage,
    Parcel,
    Route,
    RouteBreak,
    Sortie,
    Stop,
    Trip,
    Visit,
)
from solver.model.plan.search import OperatorStats, Search
from solver.model.plan.under_way import UnderWay, VanChange, VanState

__all__ = [
    "Activity",
    "ActivityKind",
    "Balance",
    "Call",
    "Charge",
    "ChargeStage",
    "Cost",
    "OperatorStats",
    "Parcel",
    "Plan",
    "Reason",
    "Risk",
    "Route",
    "RouteBreak",
    "Search",
    "Sortie",
    "Stop",
    "Summary",
    "Trip",
    "Unassigned",
    "UnderWay",
    "VanChange",
    "VanState",
    "Visit",
    "plan_from",
    "read_plan",
]
