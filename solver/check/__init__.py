"""The rules of a valid plan, in plain Python.

Every plan passes here before it is released. So that one mistake cannot be made twice, nothing in this package is
shared with the search or with solver.explain: it has its own distances, energies and costs.
"""

from solver.check.plan_rules import RouteChecker, check
from solver.check.verdict import Rule, Verdict, Violation

__all__ = ["RouteChecker", "Rule", "Verdict", "Violation", "check"]
