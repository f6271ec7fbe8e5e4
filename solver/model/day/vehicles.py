"""The types of van and of drone."""

from collections.abc import Collection
from typing import Annotated, Any, Literal

from pydantic import Field, GetJsonSchemaHandler, ValidationInfo, field_validator
from pydantic_core import CoreSchema

from solver.model.clock import DAY_S
from solver.model.day.curves import CURVE, ChargeCurve
from solver.model.day.times import OpenWindow, Window, span
from solver.model.faults import refusal
from solver.model.fields import (
    Amount,
    Choice,
    Duration,
    Flag,
    Fraction,
    Id,
    Money,
    Number,
    Part,
    PositiveAmount,
    Schema,
    Skill,
    Speed,
    TypeId,
)

Recharge = Literal["charge", "swap"]
Count = Annotated[int, Number(0, 10**9, whole=True)]
PositiveCount = Annotated[int, Number(1, 10**9, whole=True)]


class PeakHours(Part):
    """A time of day when a van keeps a higher reserve."""

    time_window: Window = Field(
        description="Two times, in seconds or as text: departures from the first until just before the second."
    )
    min_departure_soc: Fraction = Field(description="Least charge on leaving a stop then, as a fraction (0 to 1).")


class Break(Part):
    """A driver's paid rest, which is due if work is under way when its window closes."""

    time_window: OpenWindow = Field(description="Two times, in seconds or as text: the break starts between them.")
    duration_s: Duration = Field(description="Length of the break, in seconds.")


class VanType(Part):
    """A number of identical vans, and the drones that each carries."""

    id: TypeId = Field(description="Names the type. Its vans are called `ID-1`, `ID-2` and so on.")
    count: Count = Field(description="Number of vans of this type. It may be left out if `vehicles` names them.")
    speed_kmh: Speed = Field(description="Driving speed, in km/h. Not used when the day gives `travel.duration_s`.")
    capacity_kg: Amount = Field(description="Most that the load weighs, its drones' parcels included, in kg.")
    battery_kwh: PositiveAmount = Field(description="Size of the battery, in kWh.")
    kwh_per_km: Amount = Field(description="Energy used in driving, in kWh per km. With 0, driving needs no charge.")
    max_charge_kw: PositiveAmount | None = Field(
        None, description="The van charges at the lower of this and the station's power, in kW. Default: no limit."
    )
    charge_curve: ChargeCurve = Field([], description=CURVE)
    shift: OpenWindow = Field(
        default_factory=lambda: (0.0, float(DAY_S)),
        description="Two times, in seconds or as text: the route lies between them, and within its depots' windows. "
        "Default: from when its start depot opens until its end depot closes.",
    )
    start_soc: Fraction = Field(1.0, description="Charge at the start, as a fraction of the battery (0 to 1).")
    min_departure_soc: Fraction = Field(0.2, description="Least charge on leaving any stop, as a fraction (0 to 1).")
    peak_hours: list[PeakHours] = Field([], description="Times with a higher floor for departures.")
    min_arrival_soc: Fraction = Field(0.05, description="Least charge on reaching any stop, as a fraction (0 to 1).")
    max_charge_soc: Fraction = Field(
        0.8, validate_default=True, description="Most that a station fills the battery to, as a fraction (0 to 1)."
    )
    fixed_cost: Money = Field(0.0, description="Cost of using a van at all, in the day's currency.")
    cost_per_kwh: Money = Field(0.0, description="Cost of driving, in the day's currency per kWh.")
    cost_per_km: Money = Field(0.0, description="Cost of driving, in the day's currency per km.")
    cost_per_hour: Money = Field(
        0.0,
        description="Cost in the day's currency per hour, from when work begins to the route's end. Work begins at "
        "the later of shift start and depot opening, but see `flexible_start`.",
    )
    drones: dict[str, Count] = Field({}, description="Drone type id to the number that each such van carries.")
    start_depot: Id | None = Field(None, description="The id of the depot where it starts and loads. Default: `depot`.")
    end_depot: Id | None = Field(None, description="The id of the depot where it ends. Default: where it starts.")
    flexible_start: Flag = Field(
        False, description="If true, work and pay begin at the route's first `arrival_s`, which the search chooses."
    )
    max_duration_s: Duration | None = Field(
        None, description="Most seconds from when work begins to the route's end. Default: no limit."
    )
    max_overtime_s: Duration = Field(
        0.0,
        description="Seconds by which the route may end after the `shift`. Its depot's hours and `max_duration_s` "
        "still hold.",
    )
    overtime_cost_per_hour: Money = Field(
        0.0, description="Cost of that overtime on top of `cost_per_hour`, in the day's currency per hour."
    )
    breaks: list[Break] = Field([], description="The driver's breaks.")
    max_trips: PositiveCount = Field(1, description="How often a van may load at its start depot and set out.")
    max_customers: PositiveCount | None = Field(
        None, description="Greatest number of customers in a van's day, its drones' included. Default: no limit."
    )
    capacity_m3: Amount | None = Field(None, description="Room for the load, in cubic metres. Default: no limit.")
    skills: list[Skill] = Field([], description="Any words, which customers name in `requires`.")

    def overtime_s(self, ends_s: float) -> float:
        return max(0.0, ends_s - span(self.shift)[1])

    def overtime_cost(self, ends_s: float) -> float:
        return self.overtime_s(ends_s) / 3600 * self.overtime_cost_per_hour

    @property
    def names(self) -> Collection[str]:
        """The ids of its vehicles. Only a `VehicleGroup` has any."""
        return ()

    @property
    def must_use(self) -> bool:
        return False

    def metadata_of(self, name: str) -> dict[str, Any] | None:
        return None

    def is_among(self, vans: Collection[str]) -> bool:
        """Whether a customer's `vans` allows it. A customer names all of a group's vehicles or none of them."""
        return not vans or self.id in vans or next(iter(self.names), None) in vans

    @classmethod
    def __get_pydantic_json_schema__(cls, schema: CoreSchema, handler: GetJsonSchemaHandler) -> Schema:
        described = super().__get_pydantic_json_schema__(schema, handler)
        if handler.mode == "validation":  # the day fills it in from its vehicles
            own = handler.resolve_ref_schema(described)
            own["required"] = [name for name in own["required"] if name != "count"]
        return described

    @field_validator("max_charge_soc")
    @classmethod
    def _can_leave_a_station(cls, limit: float, info: ValidationInfo) -> float:
        return _not_below(limit, "min_departure_soc", info.data, "the van could not leave a station")


class DroneType(Part):
    """A kind of drone. Flight power in W is `self_w_per_kg * self_weight_kg + payload_w_per_kg * kg aboard`."""

    id: TypeId = Field(description="Names the type. On each van its drones are called `ID-1`, `ID-2` and so on.")
    speed_kmh: Speed = Field(description="Flying speed through the air, in km/h.")
    payload_kg: Amount = Field(description="Most that the parcels of one sortie weigh, in kg.")
    payload_m3: Amount | None = Field(
        None, description="Room for the parcels of one sortie, in cubic metres. Default: no limit."
    )
    battery_kwh: PositiveAmount = Field(description="Size of the battery, in kWh.")
    self_weight_kg: Amount = Field(description="The drone's own weight, in kg.")
    self_w_per_kg: Amount = Field(description="Flight power for its own weight, in W per kg.")
    payload_w_per_kg: Amount = Field(description="Flight power for the parcels aboard, in W per kg.")
    idle_power_w: Amount = Field(
        0.0, description="Power drawn between take-off and recovery when not travelling, in W. With 0 it waits landed."
    )
    recharge: Annotated[Recharge, Choice(Recharge)] = Field(
        "charge",
        description="`charge`: from its van's battery. `swap`: each sortie takes off at `start_soc`, free and at once.",
    )
    charge_power_kw: Amount | None = Field(
        None, validate_default=True, description="Power at which its van charges it, in kW. Required with `charge`."
    )
    start_soc: Fraction = Field(1.0, description="Charge at the start, as a fraction of the battery (0 to 1).")
    min_launch_soc: Fraction = Field(0.3, description="Least charge at take-off, as a fraction (0 to 1).")
    min_landing_soc: Fraction = Field(0.1, description="Least charge at recovery, as a fraction (0 to 1).")
    max_charge_soc: Fraction = Field(
        0.9, validate_default=True, description="Most that its van fills the battery to, as a fraction (0 to 1)."
    )
    max_customers: PositiveCount | None = Field(
        None, description="Greatest number of customers on one sortie. Default: no limit."
    )
    launch_s: Duration = Field(0.0, description="Seconds of the driver's time for each launch.")
    recovery_s: Duration = Field(0.0, description="Seconds of the driver's time for each recovery.")
    same_stop_recovery: Flag = Field(
        True, description="If false, a sortie may not end where it began, nor run from depot to depot."
    )
    fixed_cost: Money = Field(0.0, description="Cost of each drone on a van with a route, in the day's currency.")
    cost_per_kwh: Money = Field(0.0, description="Cost of flying, in the day's currency per kWh.")
    cost_per_km: Money = Field(0.0, description="Cost of flying, in the day's currency per km.")
    max_wind_kmh: Amount | None = Field(
        None, description="It stays aboard in a stronger wind, in km/h. Default: any wind below its own speed."
    )
    max_radius_km: Amount | None = Field(
        None, description="Its customers and its recovery are within this many km of its launch. Default: no limit."
    )
    max_wait_s: Duration | None = Field(
        None, description="Most seconds of any one wait, at a customer or for its van. Default: no limit."
    )
    climb_s: Duration = Field(0.0, description="Seconds added, at flight power, to each flight between two landings.")
    en_route: Flag = Field(False, description="If true, it may also take off and be recovered between stops.")

    @property
    def usable_kwh(self) -> float:
        """The most that one sortie can draw."""
        fullest = self.start_soc if self.recharge == "swap" else max(self.start_soc, self.max_charge_soc)
        return self.battery_kwh * (fullest - self.min_landing_soc)

    def flies_in(self, wind_kmh: float) -> bool:
        return wind_kmh < self.speed_kmh and (self.max_wind_kmh is None or wind_kmh <= self.max_wind_kmh)

    @field_validator("charge_power_kw")
    @classmethod
    def _given_if_charged(cls, power: float | None, info: ValidationInfo) -> float | None:
        if power is None and info.data.get("recharge") == "charge":
            raise refusal('is required when recharge is "charge"', 'give it, or set recharge to "swap"')
        return power

    @field_validator("max_charge_soc")
    @classmethod
    def _can_launch_again(cls, limit: float, info: ValidationInfo) -> float:
        return _not_below(limit, "min_launch_soc", info.data, "a recharged drone could not take off")


def _not_below(limit: float, floor_name: str, fields: dict[str, Any], consequence: str) -> float:
    if limit < (floor := fields.get(floor_name, 0)):
        message = f"is {limit:g}, below the {floor_name} of {floor:g}: {consequence}"
        raise refusal(message, f"raise max_charge_soc or lower {floor_name}")
    return limit
