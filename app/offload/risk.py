"""A stored plan's risk. Stored days and plans arrive gzipped.

Only for `run_heavy`, which always takes a helper process: the simulation is compiled code.
"""

from app.exports.one_van import of_van
from solver.model.day import NO_LIMITS, Day, Uncertainty, read_day
from solver.model.plan import Plan, read_plan
from solver.model.risk_report import risk_report
from worker.store.records import pack, unpack


def report_risk(stored_day: bytes, stored_plan: bytes, *, van: str | None) -> list[bytes]:
    day, plan = of_van(*_assessed(stored_day, stored_plan), van)
    return [_report(day, plan)]


def add_risk(stored_day: bytes, stored_plan: bytes) -> list[bytes]:
    """The report, and the plan with its chances, gzipped."""
    day, plan = _assessed(stored_day, stored_plan)
    return [_report(day, plan), pack(plan.model_dump_json().encode())]


def _assessed(stored_day: bytes, stored_plan: bytes) -> tuple[Day, Plan]:
    day, plan = read_day(unpack(stored_day), NO_LIMITS), read_plan(unpack(stored_plan))
    if plan.risk is None:
        from solver.risk import assess

        assess(day, plan)
    return day, plan


def _report(day: Day, plan: Plan) -> bytes:
    assert plan.risk
    return risk_report(plan, plan.risk, day.uncertainty or Uncertainty()).model_dump_json().encode()
