"""Re-planning a day that is under way.

Each van's timetable is edited and replayed up to a handover, the stop from which it is free to be planned again. What
is left becomes a smaller day for the usual search, in which each van that is out is a type of its own. The two are then
joined into a plan for the whole day, and vans carry on as planned wherever the search has found nothing better.
"""

from solver.replan.run import Replan

__all__ = ["Replan"]
