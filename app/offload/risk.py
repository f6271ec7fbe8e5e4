"""A stored plan's risk. Stored days and plans arrive gzipped."""

from solver.model.day import NO_LIMITS, Uncertainty, read_day
from solver.model.plan import read_plan
from solver.model.risk_report import risk_report
from worker.store.records import unpack


def report_risk(stored_day: bytes, stored_plan: bytes) -> list[bytes]:
    """Only for `run_heavy`, which always takes a helper process: the simulation is compiled code."""
    day, plan = read_day(unpack(stored_day), NO_LIMITS), read_plan(unpack(stored_plan))
    if (risk := plan.risk) is None:
        from solver.risk import assess

        risk = assess(day, plan)
    return [risk_report(plan, risk, day.uncertainty or Uncertainty()).model_dump_json().encode()]
