"""Re-planning a day that is under way.

What can no longer change is timed here, in plain Python. What is left becomes a smaller day for the usual search, in
which each van that is out is a type of its own. The two are then joined into a plan for the whole day.
"""

from solver.replan.run import Replan

__all__ = ["Replan"]
