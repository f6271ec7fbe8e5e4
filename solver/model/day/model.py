"""The day as a whole."""

import operator
from dataclasses import replace
from itertools import islice
from typing import Any, Self

from pydantic import Field, ModelWrapValidatorHandler, PrivateAttr, ValidationError, ValidationInfo, model_validator

from solver.model.clock import Clock
from solver.model.day.air import NoFlyZone, Wind
from solver.model.day.air_consistency import air_faults
from solver.model.day.consistency import inconsistencies
from solver.model.day.exact_scope import exact_refusals
from solver.model.day.limits import NO_LIMITS, Limits, excessive_amounts, overlong_lists
from solver.model.day.named_vehicles import Grouping, Vehicle
from solver.model.day.options import Options
from solver.model.day.places import METADATA, Customer, Depot, FurtherDepot, Node, Station
from solver.model.day.progress_consistency import other_day_faults, progress_faults
from solver.model.day.times import Date, Timezone, span
from solver.model.day.travel import Travel, travel_json, without_large_matrices
from solver.model.day.uncertainty import Uncertainty
from solver.model.day.under_way import DayProgress
from solver.model.day.vehicle_consistency import vehicle_faults, with_counts
from solver.model.day.vehicles import DroneType, VanType
from solver.model.day.windows import Guesses, in_seconds
from solver.model.faults import MAX_NOTICES, InputError, refusal
from solver.model.fields import Label, Metadata, Part
from solver.model.location import GeoPoint, Location
from solver.model.plan import Plan, Route
from solver.model.reading import read_json, validate
from solver.model.reading.validation import notices_of

_DEFAULT_LIMITS = Limits()


class Day(Part):
    """A delivery day to plan. `null` means a field's default, and an unknown field is refused."""

    name: Label | None = Field(None, description="A label for the day.")
    currency: Label | None = Field(None, description="A label for the unit of all costs.")
    date: Date | None = Field(
        None,
        description="The day whose midnight times count from, as YYYY-MM-DD. Default: that of the depot's opening.",
    )
    timezone: Timezone | None = Field(
        None,
        description="An IANA name such as `Europe/Berlin`, or a fixed offset such as `+01:00`. Default: the offset of "
        "the depot's opening.",
    )
    depot: Depot = Field(description="The vans' base, and its opening hours.")
    depots: list[FurtherDepot] = Field([], description="Further depots. In a matrix they come last.")
    customers: list[Customer] = Field(description="The parcels to deliver. May be empty.")
    stations: list[Station] = Field([], description="Where vans can charge.")
    fleet: list[VanType] = Field(description="The van types.", json_schema_extra={"minItems": 1})
    vehicles: list[Vehicle] = Field([], description="Single vans, by name. A type that has any has no other vans.")
    drones: list[DroneType] = Field([], description="The drone types that `fleet` refers to.")
    no_fly_zones: list[NoFlyZone] = Field([], description="Areas that drones fly round. They may overlap.")
    wind: Wind | None = Field(None, description="The wind that drones fly in. Default: still air.")
    travel: Travel = Field(default_factory=Travel, description="Road distances and driving times.")
    uncertainty: Uncertainty | None = Field(
        None, description="How far the day may differ from its forecast. With it, even as `{}`, the plan has `risk`."
    )
    options: Options = Field(default_factory=Options, description="How long, and with what, to search.")
    initial_plan: Plan | None = Field(
        None,
        description="An earlier plan, as it came back, for the search to start from. What no longer exists or fits is "
        "dropped, with a warning.",
    )
    progress: DayProgress | None = Field(None, description="How far `initial_plan` has come, for a re-plan under way.")
    metadata: Metadata | None = Field(None, description=METADATA)

    _guesses: Guesses = PrivateAttr(default_factory=Guesses)
    _grouping: Grouping = PrivateAttr(default_factory=Grouping)

    @property
    def guesses(self) -> Guesses:
        return self._guesses

    @property
    def van_types(self) -> list[VanType]:
        """What the solver plans with: `fleet`, in which a type with vehicles gives way to the groups of alike ones."""
        return self._grouped().van_types if self.vehicles else self.fleet

    def kind_of(self, name: str, type_id: str) -> int | None:
        """The position in `van_types` of the van with this name and type, or None if the day has no such van."""
        if self.vehicles and (kind := self._grouped().kinds.get((type_id, name))) is not None:
            return kind
        return next(
            (
                kind
                for kind, van in enumerate(self.van_types)
                if van.id == type_id and not (self.vehicles and van.names)
            ),
            None,
        )

    def van_type_of(self, route: Route) -> VanType:
        """With its vehicle's overrides. The route must be of a van that the day has."""
        if (kind := self.kind_of(route.van, route.van_type)) is None:
            raise KeyError(route.van)
        return self.van_types[kind]

    def van_path(self, kind: int, field: str) -> str:
        """Where a field of one of `van_types` stands in the day's JSON."""
        van = self.van_types[kind]
        for index, vehicle in enumerate(self.vehicles if van.names else []):
            if vehicle.id in van.names and vehicle.on_duty and getattr(vehicle, field, None) is not None:
                return f"vehicles[{index}].{field}"
        return next(f"fleet[{index}].{field}" for index, given in enumerate(self.fleet) if given.id == van.id)

    def _grouped(self) -> Grouping:
        parts = self.fleet, self.vehicles, self.customers
        if not all(map(operator.is_, parts, self._grouping.made_from)):  # a copy of a day may have other parts
            self._grouping = Grouping.of(*parts)
        return self._grouping

    @property
    def nodes(self) -> list[Node]:
        """Every place, in the order of the matrices. A new list on each call."""
        return [self.depot, *self.customers, *self.stations, *self.depots]

    @property
    def node_paths(self) -> list[str]:
        """Where each of `nodes` stands in the day's JSON."""
        groups = {"customers": len(self.customers), "stations": len(self.stations), "depots": len(self.depots)}
        return ["depot", *(f"{name}[{i}]" for name, size in groups.items() for i in range(size))]

    @property
    def geographic(self) -> bool:
        return isinstance(self.depot.location, GeoPoint)

    @property
    def clock(self) -> Clock:
        return Clock(self.date, self.timezone)

    @property
    def wind_kmh(self) -> float:
        return self.wind.speed_kmh if self.wind else 0.0

    @property
    def flying_drones(self) -> list[DroneType]:
        """The types that a van carries and the wind allows."""
        carried = {name for van in self.van_types if van.count for name, count in van.drones.items() if count}
        return [drone for drone in self.drones if drone.id in carried and drone.flies_in(self.wind_kmh)]

    def depots_of(self, van: VanType) -> tuple[int, int]:
        """The node numbers of the depots where the van starts and ends."""
        start = 0 if van.start_depot is None else self._depot_node(van.start_depot)
        return start, start if van.end_depot is None else self._depot_node(van.end_depot)

    def reload_depot_of(self, van: VanType) -> int:
        return self.depots_of(van)[0]

    def depot_at(self, node: int) -> Depot:
        return self.depots[node - self._first_further_depot] if node else self.depot

    def working_hours(self, van: VanType) -> tuple[float, float]:
        """The part of the van's shift and overtime that its depots allow; the end comes first if there is none."""
        (begins, ends), (opens, closes) = span(van.shift), self._depot_hours(van)
        return max(begins, opens), min(ends + van.max_overtime_s, closes)

    def work_begins_s(self, van: VanType, first_arrival_s: float) -> float:
        """When work, and pay, begin on a route whose first stop has this arrival."""
        return first_arrival_s if van.flexible_start else self.working_hours(van)[0]

    def latest_end_s(self, van: VanType, first_arrival_s: float) -> float:
        """Of such a route, by the van's shift and overtime, its depot's hours and its `max_duration_s`."""
        ends_s = self.working_hours(van)[1]
        if van.max_duration_s is None:
            return ends_s
        return min(ends_s, self.work_begins_s(van, first_arrival_s) + van.max_duration_s)

    def drones_on(self, van: VanType) -> list[DroneType]:
        return [drone for drone in self.drones if van.drones.get(drone.id)]

    @property
    def van_locations(self) -> list[Location]:
        """For each of `nodes`, where a van stands."""
        return [self.travel.van_location(node.location) for node in self.nodes]

    def parked_as_in(self, plan: Plan) -> Self:
        """The day with its vans standing where the plan has them, at the stops that its sorties begin or end at."""
        places = {str(node.id): node.location for node in self.nodes}
        parking = dict(self.travel.surveyed.parking)
        for route in plan.routes:
            ends = {end for sortie in route.sorties for end in (sortie.launch_stop, sortie.recovery_stop)}
            for position, stop in enumerate(route.stops):
                place = places.get(str(stop.id))
                if position in ends and place and stop.location in (None, place):
                    parking[place.east_north] = stop.parked_at if type(stop.parked_at) is type(place) else None
        travel = self.travel.with_surveyed(replace(self.travel.surveyed, parking=parking))
        return self.model_copy(update={"travel": travel})

    @property
    def _first_further_depot(self) -> int:
        return 1 + len(self.customers) + len(self.stations)

    def _depot_node(self, depot_id: str | int) -> int:
        further = enumerate(self.depots, self._first_further_depot)
        return next((node for node, depot in further if str(depot.id) == str(depot_id)), 0)

    def _depot_hours(self, van: VanType) -> tuple[float, float]:
        start, end = map(self.depot_at, self.depots_of(van))
        return start.time_window[0], end.time_window[1]

    def _usual_shift(self, van: VanType) -> tuple[float, float]:
        opens, closes = self._depot_hours(van)
        return opens, max(opens, closes)

    @model_validator(mode="wrap")
    @classmethod
    def _as_a_whole(cls, value: Any, validate_parts: ModelWrapValidatorHandler[Self], info: ValidationInfo) -> Self:
        if not isinstance(value, dict):
            return validate_parts(value)
        limits = info.context if isinstance(info.context, Limits) else _DEFAULT_LIMITS
        if faults := list(islice(overlong_lists(value, limits), MAX_NOTICES)):
            raise InputError(faults)
        value, faults, guesses = in_seconds(with_counts(value), limits.horizon_s)
        faults += [*excessive_amounts(value, limits), *islice(inconsistencies(value), MAX_NOTICES)]
        try:
            light = without_large_matrices(value)
            day = validate_parts(light or value)
            if light and not faults:
                day = validate_parts(value)
        except ValidationError as error:
            raise InputError(notices_of(error, cls) + faults) from None
        if faults:
            raise InputError(faults)
        if day.travel.on_map and not day.geographic:
            raise refusal('is "map", but the places have x and y', "a map needs lat and lon", "travel.source")
        if faults := list(islice(vehicle_faults(day), MAX_NOTICES)):
            raise InputError(faults)
        if faults := list(islice(air_faults(day), MAX_NOTICES)):
            raise InputError(faults)
        if faults := progress_faults(day)[:MAX_NOTICES]:
            raise InputError(faults)
        if limits is not NO_LIMITS and (faults := list(other_day_faults(day))):
            raise InputError(faults)
        day._guesses = guesses
        day._fill_in(limits)
        if day.options.algorithm == "exact" and (faults := exact_refusals(day)):
            raise InputError(faults)
        return day

    def _fill_in(self, limits: Limits) -> None:
        # Through `vars`, so that these stay out of `model_fields_set`, which warnings read.
        for depot in self.depots:
            if "time_window" not in depot.model_fields_set:
                vars(depot)["time_window"] = self.depot.time_window
        untimed = {van.id: van for van in self.fleet if "shift" not in van.model_fields_set}
        for van in untimed.values():
            vars(van)["shift"] = self._usual_shift(van)
        for vehicle in self.vehicles:
            if vehicle.type in untimed and "shift" not in vehicle.overrides:
                van = untimed[vehicle.type]
                if (shift := self._usual_shift(van.model_copy(update=vehicle.overrides))) != van.shift:
                    vars(vehicle)["shift"] = shift  # its own depots have other hours
        self._grouping = Grouping()
        if self.options.on_time and self.uncertainty is None:
            self.uncertainty = Uncertainty()
        if self.options.time_limit_s is not None:  # the default may be more than the service allows
            self.options.time_limit_s = min(self.options.time_limit_s, float(limits.time_limit_s))


def read_day(data: bytes, limits: Limits = _DEFAULT_LIMITS, charset: str | None = None) -> Day:
    return day_from(read_json(data, limits.body_bytes, charset), limits)


def day_from(value: object, limits: Limits = _DEFAULT_LIMITS) -> Day:
    return validate(Day, value, limits)


def day_json(day: Day) -> bytes:
    """The day as accepted, with its defaults filled in and its times in seconds. It reads back to an equal day."""
    rest = day.model_dump_json(exclude={"travel"}).encode().removesuffix(b"}")
    return b"".join([rest, b',"travel":', *travel_json(day.travel), b"}"])
