"""A route as one list of visits, by the van or by its drones."""

from dataclasses import dataclass

from solver.model.plan import Route, Sortie, Stop, Visit

OF_VISIT = ("arrival", "start", "departure", "arrival_s", "start_s", "departure_s", "distance_km", "weight_kg")
BATTERY = ("arrival_kwh", "charge_kwh", "departure_kwh", "arrival_soc", "departure_soc")
FIELDS = ("van", "van_type", "stop", "kind", "id", "served_by", "drone", "recovery_stop", *OF_VISIT, *BATTERY)


@dataclass(frozen=True)
class Call:
    route: Route
    position: int  # of the van's stop; for a drone, of the stop that it took off from
    visit: Visit
    sortie: Sortie | None = None

    @property
    def stop(self) -> Stop | None:
        return self.visit if isinstance(self.visit, Stop) else None

    def fields(self) -> dict[str, object]:
        """What both exports say about a visit; the keys are `FIELDS`."""
        visit, stop, sortie = self.visit, self.stop, self.sortie
        return {
            "van": self.route.van,
            "van_type": self.route.van_type,
            "stop": self.position,
            "kind": stop.kind if stop else "customer",
            "id": visit.id,
            "served_by": "drone" if sortie else "van",
            "drone": sortie.drone if sortie else None,
            "recovery_stop": sortie.recovery_stop if sortie else None,
            **{name: getattr(visit, name) for name in OF_VISIT},
            **{name: getattr(stop, name, None) for name in BATTERY},
        }


def calls_of(route: Route) -> list[Call]:
    """Each stop, followed by the visits of the drones that take off there."""
    calls = [Call(route, position, stop) for position, stop in enumerate(route.stops)]
    for sortie in sorted(route.sorties, key=lambda sortie: sortie.takeoff_s):
        calls += [Call(route, sortie.launch_stop, visit, sortie) for visit in sortie.visits]
    return sorted(calls, key=lambda call: call.position)
