"""However routes come together, a solution that books a plug twice is not feasible."""

from solver.kernels import entries
from solver.solve import solve
from tests.solver.days import accepted, plain_day, station
from tests.solver.kernels.bench import threads_for
from tests.solver.test_chargers import charges_of, full_loads, paid

DAY = plain_day(customers=full_loads(None, None, None), stations=[station("s", 60, plugs=1)], fleet=[paid(count=3)])


def test_routes_that_were_booked_apart_are_late_together():
    threads = threads_for(DAY)
    search = threads.searches[0]
    threads.start_from(threads.best)
    first, second = (search.current.routes[slot].bookings[0] for slot in (0, 1))
    assert search.current.time_warp == 0
    second.start, second.end = first.start + 600, first.end + 600
    entries.remove_route(search, 2)
    assert search.current.time_warp > 0 and not entries.beats(search.current, threads.best)


def test_an_earlier_plan_keeps_its_order_at_the_plug():
    fleet = [paid(id="long", count=2), paid(id="short", shift=[600, 600 + 180 * 60])]
    earlier = solve(accepted(**DAY | {"fleet": fleet, "options": {"max_iterations": 1000}}))
    changed = {"customers": [*DAY["customers"], DAY["customers"][0] | {"id": "new", "weight_kg": 0}], "fleet": fleet}
    again = solve(
        accepted(**DAY | changed, initial_plan=earlier.model_dump(mode="json"), options={"max_iterations": 0})
    )
    assert not [warning for warning in again.warnings if warning.path.startswith("initial_plan")]
    assert [charge.vehicle for charge in charges_of(again)] == [charge.vehicle for charge in charges_of(earlier)]
