"""One van's day: its stops, its drones' sorties, its charges, trips and breaks."""

from typing import Annotated, Any, Literal

from pydantic import Field, model_validator

from solver.model.fields import Choice, Id, Metadata, TypeId
from solver.model.location import Location
from solver.model.path import EncodedPath
from solver.model.plan.cost import Cost
from solver.model.plan.parts import Added, Figure, Many, PlanPart, Position, Shown, VehicleName

StopKind = Literal["depot", "customer", "station", "waypoint"]
ActivityKind = Literal["park", "serve", "load", "launch", "recover", "break"]

_SECONDS = "in seconds since the day's midnight."
_TEXT = "as clock text: ISO 8601 if the day has a date, else HH:MM:SS."
_CHANCE = "With `uncertainty`: the chance (0 to 1) that"
_SOC = "as a fraction of the battery (0 to 1)."


class Call(PlanPart):
    """What a van's stop and a drone's visit have in common."""

    id: Id = Field(description="The place's id, as the day gave it.")
    arrival_s: Figure = Field(description=f"Arrival, {_SECONDS}")
    start_s: Figure = Field(description=f"Start of service, loading or charging, {_SECONDS}")
    departure_s: Figure = Field(description=f"Departure, {_SECONDS}")
    arrival: Shown[str] = Field("", description=f"`arrival_s` {_TEXT}")
    start: Shown[str] = Field("", description=f"`start_s` {_TEXT}")
    departure: Shown[str] = Field("", description=f"`departure_s` {_TEXT}")
    distance_km: Shown[float] = Field(0.0, description="Distance from the place before, in km.")
    weight_kg: Shown[float] = Field(0.0, description="Weight delivered here, in kg.")
    volume_m3: Added[Shown[float]] = Field(0.0, description="Volume delivered here, in m³.")
    fixed: Added[Shown[bool]] = Field(False, description="In a re-plan: true if it is done, or can no longer change.")
    late_s: Added[Shown[float]] = Field(0.0, description="Seconds by which service starts after its window.")
    location: Shown[Location | None] = Field(None, description="The place's location, in degrees or km as in the day.")
    metadata: Shown[Metadata | None] = Field(None, description="The place's metadata, untouched.")
    on_time: Added[Shown[float | None]] = Field(
        None,
        description="With `uncertainty`, at a customer with a window: the chance (0 to 1) that it holds, "
        "with its `max_late_s`.",
    )


class Visit(Call):
    """A drone's call at a customer."""

    via: Added[Many[Location]] = Field([], description="The turning points on the way here, round no-fly zones.")


class Activity(PlanPart):
    """One thing that the driver does at a stop. The van may charge meanwhile, as `charge_plan` says."""

    kind: ActivityKind = Field(description="What the driver does.")
    start_s: float = Field(description=f"Its start, {_SECONDS}")
    end_s: float = Field(description=f"Its end, {_SECONDS}")
    sortie: int | None = Field(None, description="Of a launch or a recovery: a position in the route's `sorties`.")
    break_index: int | None = Field(None, description="Of a break: a position in the van type's `breaks`.")


class Stop(Call):
    """A van's stay at a depot, a customer or a station, or a waypoint between two of them."""

    kind: Annotated[StopKind, Choice(StopKind)] = Field(description="What kind of place it is.")
    arrival_kwh: Figure = Field(description="Energy in the van's battery on arrival, in kWh.")
    charge_kwh: Figure = Field(0.0, description="Energy taken from the station or depot, in kWh.")
    departure_kwh: Figure = Field(
        description="Energy on departure, in kWh, after what the drones recovered here are given."
    )
    arrival_soc: Shown[float] = Field(0.0, description=f"`arrival_kwh` {_SOC}")
    departure_soc: Shown[float] = Field(0.0, description=f"`departure_kwh` {_SOC}")
    trip: Added[Shown[int]] = Field(1, description="The number of its trip, from 1. A reload begins the next trip.")
    parking_s: Added[Shown[float]] = Field(0.0, description="Seconds spent parking, between arrival and service.")
    reload_s: Added[Shown[float]] = Field(0.0, description="Seconds spent loading for a further trip, from `start_s`.")
    pickup_kg: Added[Shown[float]] = Field(0.0, description="Weight collected here, in kg.")
    pickup_m3: Added[Shown[float]] = Field(0.0, description="Volume collected here, in m³.")
    load_kg: Added[Shown[float | None]] = Field(None, description="Weight in the van on leaving, in kg.")
    load_m3: Added[Shown[float | None]] = Field(None, description="Volume in the van on leaving, in m³.")
    activities: Added[Shown[Many[Activity]]] = Field([], description="What the driver does here, in order.")
    path: Added[Shown[EncodedPath | None]] = Field(
        None, description="With a map: the streets driven from the stop before, as an encoded polyline of precision 6."
    )
    parked_at: Added[Location | None] = Field(
        None, description="With a map: where on the road the van stands. Drones take off and are recovered there."
    )
    fraction: Added[Figure | None] = Field(
        None, description="Of a waypoint: its share of the way between the two other stops around it (0 to 1)."
    )

    @property
    def van_location(self) -> Location | None:
        return self.parked_at or self.location

    @model_validator(mode="before")
    @classmethod
    def _waypoints_need_no_id(cls, value: Any) -> Any:
        if isinstance(value, dict) and value.get("id") is None and str(value.get("kind")).lower() == "waypoint":
            return value | {"id": "waypoint"}
        return value


class Sortie(PlanPart):
    """One flight of a drone, from its van and back to it."""

    drone: VehicleName = Field(description="Which of the van's drones flies.")
    drone_type: TypeId = Field(description="The id of its type.")
    launch_stop: Position = Field(description="Where it takes off: a position in the route's `stops`, from 0.")
    recovery_stop: Position = Field(description="Where it is recovered: a position in the route's `stops`, from 0.")
    takeoff_s: Figure = Field(description=f"End of the launch, {_SECONDS}")
    aboard_s: Figure = Field(description=f"End of the recovery, {_SECONDS}")
    takeoff_kwh: Figure = Field(description="Energy in the drone's battery at take-off, in kWh.")
    landing_kwh: Figure = Field(description="Energy in the drone's battery at recovery, in kWh.")
    recharge_kwh: Figure = Field(0.0, description="Energy that the van gives the drone after this sortie, in kWh.")
    visits: Many[Visit] = Field(description="The customers served, in order.")
    via: Added[Many[Location]] = Field([], description="The turning points on the way back, round no-fly zones.")
    fixed: Added[Shown[bool]] = Field(False, description="In a re-plan: true if it has taken off.")
    takeoff: Shown[str] = Field("", description=f"`takeoff_s` {_TEXT}")
    aboard: Shown[str] = Field("", description=f"`aboard_s` {_TEXT}")
    arrival_s: Shown[float] = Field(0.0, description=f"When the drone reaches the recovery stop, {_SECONDS}")
    arrival: Shown[str] = Field("", description=f"`arrival_s` {_TEXT}")
    takeoff_soc: Shown[float] = Field(0.0, description=f"`takeoff_kwh` {_SOC}")
    landing_soc: Shown[float] = Field(0.0, description=f"`landing_kwh` {_SOC}")
    distance_km: Shown[float] = Field(0.0, description="Distance flown, in km.")
    load_kg: Shown[float] = Field(0.0, description="Weight of the parcels at take-off, in kg.")
    load_m3: Added[Shown[float]] = Field(0.0, description="Volume of the parcels at take-off, in m³.")
    flat: Added[Shown[float | None]] = Field(None, description=f"{_CHANCE} the drone runs flat.")


class ChargeStage(PlanPart):
    """A part of a charge during which the power stays the same."""

    start_s: float = Field(description=f"Its start, {_SECONDS}")
    end_s: float = Field(description=f"Its end, {_SECONDS}")
    power_kw: float = Field(description="Charging power, in kW.")
    before_soc: float = Field(description=f"Charge before, {_SOC}")
    after_soc: float = Field(description=f"Charge after, {_SOC}")


class Charge(PlanPart):
    """A van charging at a station or depot, or a drone charging from its van."""

    kind: Literal["van", "drone"] = Field(description="What is charged.")
    vehicle: str = Field(description="The name of that van or drone.")
    stop: int = Field(description="Where it begins: a position in the route's `stops`, from 0.")
    id: Id = Field(description="The id of that stop: the station or depot, or where the drone was recovered.")
    start_s: float = Field(description=f"When energy starts to flow, {_SECONDS}")
    end_s: float = Field(description=f"When the charge is complete, {_SECONDS}")
    start: str = Field(description=f"`start_s` {_TEXT}")
    end: str = Field(description=f"`end_s` {_TEXT}")
    charge_kwh: float = Field(description="Energy charged, in kWh.")
    power_kw: float = Field(description="Charging power, in kW. On a curve it is the mean.")
    before_soc: float = Field(description=f"Charge before, {_SOC}")
    after_soc: float = Field(description=f"Charge after, {_SOC}")
    stages: Added[Many[ChargeStage]] = Field(
        [], description="If the power changes during the charge, each part of it in order. Otherwise empty."
    )
    queue_s: Added[float] = Field(
        0.0, description="Seconds that the van waits after arriving, for the charger to open or a plug to come free."
    )
    plug: Added[int | None] = Field(None, description="Which plug it holds, from 1, at a charger with `plugs`.")
    cost: Added[float] = Field(0.0, description="What it adds to `cost.charging`, in the day's currency.")


class RouteBreak(PlanPart):
    """A break that the driver takes at a stop."""

    index: Position = Field(description="Which break it is: a position in the van type's `breaks`, from 0.")
    stop: Position = Field(description="Where it is taken: a position in the route's `stops`, from 0.")
    start_s: Figure = Field(description=f"Its start, {_SECONDS}")
    end_s: Shown[float] = Field(0.0, description=f"Its end, {_SECONDS}")
    start: Shown[str] = Field("", description=f"`start_s` {_TEXT}")
    end: Shown[str] = Field("", description=f"`end_s` {_TEXT}")


class Parcel(PlanPart):
    """A parcel that was loaded, and is not delivered on its trip. Its order may have been cancelled."""

    id: Id = Field(description="The id of its customer.")
    weight_kg: float = Field(0.0, ge=0, description="Its weight, in kg.")
    volume_m3: float = Field(0.0, ge=0, description="Its volume, in m³.")


class Trip(PlanPart):
    """A part of a route, from loading at a depot to the next depot."""

    first_stop: int = Field(description="Where it is loaded: a position in the route's `stops`, from 0.")
    last_stop: int = Field(description="The depot that it ends at: a position in the route's `stops`, from 0.")
    customers: int = Field(description="Number of customers served, by the van or its drones.")
    load_kg: float = Field(description="Weight loaded for it, in kg.")
    load_m3: float = Field(description="Volume loaded for it, in m³.")
    pickup_kg: float = Field(description="Weight collected on it, in kg.")
    pickup_m3: float = Field(description="Volume collected on it, in m³.")
    returns: Added[Many[Parcel]] = Field(
        [], description="In a re-plan: the parcels that stay aboard to its end. They are part of its load."
    )


class Route(PlanPart):
    """One van's day."""

    van: VehicleName = Field(description="The van's name, unique in the plan. A vehicle's is its id.")
    van_type: TypeId = Field(description="The id of its type.")
    metadata: Shown[Metadata | None] = Field(
        None, description="Its vehicle's metadata, untouched, if it has any.", exclude_if=lambda value: value is None
    )
    stops: Many[Stop] = Field(description="Its stops in order, from its start depot to its end depot.")
    sorties: Many[Sortie] = Field([], description="Its drones' flights.")
    breaks: Added[Many[RouteBreak]] = Field([], description="The driver's breaks.")
    out_of_service: Added[bool] = Field(
        False, description="In a re-plan: true if the van cannot go on, so that its route ends where it stands."
    )
    returns: Added[Shown[Many[Id]]] = Field(
        [], description="In a re-plan: the customers whose parcels ride back undelivered, cancelled ones included."
    )
    trips: Added[Shown[Many[Trip]]] = Field([], description="Its trips in order: one, and another for each reload.")
    charge_plan: Shown[Many[Charge]] = Field([], description="Each charge of the van and its drones, in time order.")
    cost: Shown[Cost] = Field(default_factory=Cost, description="What this route costs, in the day's currency.")
    distance_km: Shown[float] = Field(0.0, description="Distance driven, in km.")
    drone_distance_km: Shown[float] = Field(0.0, description="Distance flown by its drones, in km.")
    energy_kwh: Shown[float] = Field(0.0, description="Energy used in driving, in kWh.")
    drone_energy_kwh: Shown[float] = Field(0.0, description="Energy used by its drones, in kWh.")
    load_kg: Shown[float] = Field(0.0, description="Weight of all its parcels, its drones' included, in kg.")
    load_m3: Added[Shown[float]] = Field(0.0, description="Volume of all its parcels, its drones' included, in m³.")
    pickup_kg: Added[Shown[float]] = Field(0.0, description="Weight of all that it collects, in kg.")
    pickup_m3: Added[Shown[float]] = Field(0.0, description="Volume of all that it collects, in m³.")
    working_s: Added[Shown[float | None]] = Field(
        None, description="Seconds from when work, and pay, begin to the route's end. Breaks count."
    )
    start_s: Shown[float] = Field(0.0, description=f"The first stop's `arrival_s`, {_SECONDS}")
    end_s: Shown[float] = Field(0.0, description=f"When the van and its drones are all back, {_SECONDS}")
    start: Shown[str] = Field("", description=f"`start_s` {_TEXT}")
    end: Shown[str] = Field("", description=f"`end_s` {_TEXT}")
    stranded: Added[Shown[float | None]] = Field(None, description=f"{_CHANCE} the van runs flat.")
    stranded_before: Added[Shown[int | None]] = Field(
        None, description="If it ever does, the stop that it most often fails to reach: a position in `stops`, from 0."
    )
    overtime_s: Added[Shown[float]] = Field(0.0, description="Seconds by which the route ends after its `shift`.")
    overtime: Added[Shown[float | None]] = Field(None, description=f"{_CHANCE} the route ends too late.")

    @property
    def serves_somebody(self) -> bool:
        return bool(self.sorties) or any(stop.kind == "customer" for stop in self.stops)

    @property
    def calls(self) -> list[Call]:
        """Its stops, then the visits of each sortie."""
        return [*self.stops, *(visit for sortie in self.sorties for visit in sortie.visits)]


def is_launched_before_loading(takeoff_s: float, loading_s: float) -> bool:
    """In a re-plan, a van that has ended its day may load again, after launching drones from that same stop."""
    return takeoff_s < loading_s - 0.01


def unloaded_at(stops: list[Stop], sortie: Sortie) -> int:
    """The position of a stop on the trip that carries the sortie's parcels. As a rule that is its launch stop."""
    stop = stops[sortie.launch_stop]
    is_reload = stop.kind == "depot" and 0 < sortie.launch_stop < len(stops) - 1
    if is_reload and is_launched_before_loading(sortie.takeoff_s, stop.start_s):
        return sortie.launch_stop - 1
    return sortie.launch_stop
