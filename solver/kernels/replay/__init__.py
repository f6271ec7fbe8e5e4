"""Following a finished schedule from any starting state: on many sampled days for its risk, or once for a re-plan.

The driver keeps the schedule's order, and does each thing as soon as it can be done. The search is not involved.
"""
