"""One van's day: its stops, its drones' sorties and its charges."""

from typing import Annotated, Literal

from pydantic import Field

from solver.model.fields import Choice, Id, Metadata, TypeId
from solver.model.location import Location
from solver.model.plan.cost import Cost
from solver.model.plan.parts import Figure, Many, PlanPart, Position, Shown, VehicleName

StopKind = Literal["depot", "customer", "station"]

_SECONDS = "in seconds since the day's midnight."
_TEXT = "as clock text: ISO 8601 if the day has a date, else HH:MM:SS."
_SOC = "as a fraction of the battery (0 to 1)."


class Visit(PlanPart):
    """A drone's call at a customer."""

    id: Id = Field(description="The place's id, as the day gave it.")
    arrival_s: Figure = Field(description=f"Arrival, {_SECONDS}")
    start_s: Figure = Field(description=f"Start of service or charging, {_SECONDS}")
    departure_s: Figure = Field(description=f"Departure, {_SECONDS}")
    arrival: Shown[str] = Field("", description=f"`arrival_s` {_TEXT}")
    start: Shown[str] = Field("", description=f"`start_s` {_TEXT}")
    departure: Shown[str] = Field("", description=f"`departure_s` {_TEXT}")
    distance_km: Shown[float] = Field(0.0, description="Distance from the place before, in km.")
    weight_kg: Shown[float] = Field(0.0, description="Weight delivered here, in kg.")
    location: Shown[Location | None] = Field(None, description="The place's location, in degrees or km as in the day.")
    metadata: Shown[Metadata | None] = Field(None, description="The place's metadata, untouched.")


class Stop(Visit):
    """A van's stay at the depot, a customer or a station."""

    kind: Annotated[StopKind, Choice(StopKind)] = Field(description="What kind of place it is.")
    arrival_kwh: Figure = Field(description="Energy in the van's battery on arrival, in kWh.")
    charge_kwh: Figure = Field(0.0, description="Energy taken from the station, in kWh.")
    departure_kwh: Figure = Field(
        description="Energy on departure, in kWh, after what the drones recovered here are given."
    )
    arrival_soc: Shown[float] = Field(0.0, description=f"`arrival_kwh` {_SOC}")
    departure_soc: Shown[float] = Field(0.0, description=f"`departure_kwh` {_SOC}")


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
    takeoff: Shown[str] = Field("", description=f"`takeoff_s` {_TEXT}")
    aboard: Shown[str] = Field("", description=f"`aboard_s` {_TEXT}")
    arrival_s: Shown[float] = Field(0.0, description=f"When the drone reaches the recovery stop, {_SECONDS}")
    arrival: Shown[str] = Field("", description=f"`arrival_s` {_TEXT}")
    takeoff_soc: Shown[float] = Field(0.0, description=f"`takeoff_kwh` {_SOC}")
    landing_soc: Shown[float] = Field(0.0, description=f"`landing_kwh` {_SOC}")
    distance_km: Shown[float] = Field(0.0, description="Distance flown, in km.")
    load_kg: Shown[float] = Field(0.0, description="Weight of the parcels at take-off, in kg.")


class Charge(PlanPart):
    """A van charging at a station, or a drone charging from its van."""

    kind: Literal["van", "drone"] = Field(description="What is charged.")
    vehicle: str = Field(description="The name of that van or drone.")
    stop: int = Field(description="Where it begins: a position in the route's `stops`, from 0.")
    id: Id = Field(description="The id of that stop: the station, or where the drone was recovered.")
    start_s: float = Field(description=f"When energy starts to flow, {_SECONDS}")
    end_s: float = Field(description=f"When the charge is complete, {_SECONDS}")
    start: str = Field(description=f"`start_s` {_TEXT}")
    end: str = Field(description=f"`end_s` {_TEXT}")
    charge_kwh: float = Field(description="Energy charged, in kWh.")
    power_kw: float = Field(description="Charging power, in kW.")
    before_soc: float = Field(description=f"Charge before, {_SOC}")
    after_soc: float = Field(description=f"Charge after, {_SOC}")


class Route(PlanPart):
    """One van's day."""

    van: VehicleName = Field(description="The van's name, unique in the plan.")
    van_type: TypeId = Field(description="The id of its type.")
    stops: Many[Stop] = Field(description="Its stops in order, from the depot to the depot.")
    sorties: Many[Sortie] = Field([], description="Its drones' flights.")
    charge_plan: Shown[Many[Charge]] = Field([], description="Each charge of the van and its drones, in time order.")
    cost: Shown[Cost] = Field(default_factory=Cost, description="What this route costs, in the day's currency.")
    distance_km: Shown[float] = Field(0.0, description="Distance driven, in km.")
    drone_distance_km: Shown[float] = Field(0.0, description="Distance flown by its drones, in km.")
    energy_kwh: Shown[float] = Field(0.0, description="Energy used in driving, in kWh.")
    drone_energy_kwh: Shown[float] = Field(0.0, description="Energy used by its drones, in kWh.")
    load_kg: Shown[float] = Field(0.0, description="Weight of all its parcels, its drones' included, in kg.")
    start_s: Shown[float] = Field(0.0, description=f"The first stop's `arrival_s`, {_SECONDS}")
    end_s: Shown[float] = Field(0.0, description=f"When the van and its drones are all back, {_SECONDS}")
    start: Shown[str] = Field("", description=f"`start_s` {_TEXT}")
    end: Shown[str] = Field("", description=f"`end_s` {_TEXT}")
