from solver.explain import build_plan
from solver.model.plan import Search
from solver.model.timetable import TimedRoute, TimedSortie, TimedStop, TimedVisit
from tests.solver.days import accepted, customer, drone, van

FLEET = [van(count=9, drones={"A": 1}), van(id="big", count=9)]
DAY = {"customers": [customer(node, 1) for node in range(1, 10)], "fleet": FLEET, "drones": [drone()]}


def route(*customers, flown=(), van_type=0):
    sorties = [TimedSortie(0, 1, 0, 0, 0, 0, visits=[TimedVisit(node, 0, 0, 0)]) for node in flown]
    return TimedRoute(van_type, [TimedStop(node, 0, 0, 0) for node in (0, *customers, 0)], sorties)


def replanned(earlier, routes):
    """Each van's name and first customer, in the plan's order."""
    search, (names, old_routes) = Search(algorithm="given"), zip(*earlier, strict=True)
    old = build_plan(accepted(**DAY), list(old_routes), search).model_dump(mode="json")
    for old_route, name in zip(old["routes"], names, strict=True):
        old_route["van"] = name
    return [(one.van, one.stops[1].id) for one in build_plan(accepted(**DAY, initial_plan=old), routes, search).routes]


def test_names_go_where_most_parcels_stay_and_not_to_the_largest_overlap():
    earlier = [("Anna", route(1, 2, 3, 4, 5)), ("Ben", route(6, 7))]
    assert replanned(earlier, [route(1, 2, 3, 6, 7), route(4, 5)]) == [("Anna", 4), ("Ben", 1)]


def test_a_drones_parcels_count():
    earlier = [("ev-1", route(1)), ("ev-2", route(2, flown=[3, 4]))]
    assert replanned(earlier, [route(1, flown=[3, 4]), route(5)]) == [("ev-2", 1), ("ev-1", 5)]


def test_a_name_stays_with_its_van_type():
    earlier = [("ev-1", route(1, 2)), ("big-1", route(3, van_type=1))]
    assert replanned(earlier, [route(3), route(1, 2, van_type=1)]) == [("ev-1", 3), ("big-1", 1)]


def test_new_vans_get_names_that_nobody_had():
    earlier = [("ev-2", route(1)), ("ev-2", route(2)), ("ev-1", route(3, van_type=1))]
    assert replanned(earlier, [route(2), route(1), route(3)]) == [("ev-2", 1), ("ev-3", 2), ("ev-4", 3)]
