"""How a plan fares on days that differ from the forecast. It needs the plan and its day, and no roads."""

from solver.risk.assessment import assess

__all__ = ["assess"]
