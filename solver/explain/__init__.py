"""A timetable made into a plan: battery levels, costs, the charge plan, clock text and reasons."""

from solver.explain.plan import build_plan

__all__ = ["build_plan"]
