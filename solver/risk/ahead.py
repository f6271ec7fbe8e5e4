"""The part of a re-plan that is still open to chance."""

from solver.model.day import Day
from solver.model.plan import Plan, Route


class Ahead:
    """`plan` has each route from the last stop whose work has begun. It shares its calls with the whole plan."""

    def __init__(self, day: Day, whole: Plan) -> None:
        self.plan, self._parts = whole, list[tuple[Route, Route, int]]()
        if day.progress:
            reported = {report.van: report.last_stop for report in day.progress.vans}
            for route in whole.routes:
                last_reported = reported.get(route.van, -1)
                begun = (
                    at for at, one in enumerate(route.stops) if one.start_s < day.progress.now or at <= last_reported
                )
                cut = max((at for at in begun if route.stops[at].fixed), default=-1)
                route.stranded = route.overtime = 0.0
                if cut < len(route.stops) - 1:
                    self._parts.append((route, _from_stop(day, route, cut) if cut >= 0 else route, max(0, cut)))
            self.plan = whole.model_copy(update={"routes": [part for _, part, _ in self._parts]})

    def pass_on_chances(self) -> None:
        for route, part, cut in self._parts:
            route.stranded, route.overtime = part.stranded, part.overtime
            route.stranded_before = None if part.stranded_before is None else part.stranded_before + cut
            for sortie, sampled in zip((one for one in route.sorties if not one.fixed), part.sorties, strict=False):
                sortie.flat = sampled.flat


def _from_stop(day: Day, route: Route, cut: int) -> Route:
    """The drones in the air are taken to be back as planned."""
    stop = route.stops[cut]
    kwh = stop.departure_kwh - sum(one.recharge_kwh for one in route.sorties if one.fixed and one.recovery_stop > cut)
    to_fly = [one for one in route.sorties if not one.fixed]
    kwh += sum(one.recharge_kwh for one in to_fly if one.recovery_stop == cut)
    leaves_s = min([stop.departure_s, *(one.takeoff_s for one in to_fly if one.launch_stop == cut)])
    state = {"arrival_s": leaves_s, "arrival_kwh": kwh, "charge_kwh": 0.0, "reload_s": 0.0, "parking_s": 0.0}
    return route.model_copy(
        update={
            "stops": [stop.model_copy(update=state | {"kind": "depot", "id": day.depot.id}), *route.stops[cut + 1 :]],
            "sorties": [
                one.model_copy(update={"launch_stop": one.launch_stop - cut, "recovery_stop": one.recovery_stop - cut})
                for one in to_fly
            ],
            "breaks": [one.model_copy(update={"stop": one.stop - cut}) for one in route.breaks if one.stop > cut],
        }
    )
