"""Writing into a re-plan what the next re-plan must know, and cannot read from the routes."""

from collections.abc import Mapping

from solver.model.plan import Plan, Route, UnderWay, VanState
from solver.replan.day_state import DayState
from solver.replan.van_under_way import VanUnderWay


def under_way_of(state: DayState, plan: Plan, vans: Mapping[str, VanUnderWay], held: list[VanState]) -> UnderWay:
    out = [_state_of(vans[route.van], route) for route in plan.routes if route.van in vans]
    return UnderWay(now_s=state.now, now=state.text(state.now), vans=[*held, *filter(None, out)])


def _state_of(van: VanUnderWay, route: Route) -> VanState | None:
    progress = van.progress
    if not progress.is_out:
        return None
    last = max(position for position, stop in enumerate(route.stops) if stop.fixed)
    stays_as_reported = progress.report and progress.done == progress.reached and not route.out_of_service
    return VanState(
        van=route.van,
        van_type=route.van_type,
        stop=last,
        aboard=[parcel.id for name, parcel in progress.aboard.items() if name in progress.customers],
        drones=progress.drone_socs,
        ready_s=route.stops[last].departure_s if stays_as_reported else None,
        reported_home=progress.is_reported_home or progress.was_reported_home,
        out_of_service=route.out_of_service,
    )
