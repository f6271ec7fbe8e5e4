"""The depots, the customers and the charging stations."""

import math
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from solver.model.clock import DAY_S
from solver.model.day.curves import CURVE, ChargeCurve
from solver.model.day.times import Moment, OpenWindow, Window, is_pair, merged, span
from solver.model.day.vehicles import PositiveCount
from solver.model.faults import refusal
from solver.model.fields import (
    Amount,
    Choice,
    Duration,
    Id,
    Metadata,
    Money,
    Number,
    Part,
    PositiveAmount,
    Skill,
    TypeId,
)
from solver.model.location import Location

ServeBy = Literal["any", "van", "drone"]

_ID = "Text or a whole number, unique among the depots, customers and stations. It comes back as given."
_LOCATION = "`lat` and `lon` in degrees, or `x` and `y` in km. One day uses one kind."
_SETUP = "Seconds from plugging in until energy flows, when the van charges."
_PLUGS = "Number of vans that can charge at once; others queue. Default: no limit."
_PRICE = "Price of a kWh here, in the day's currency. Default: the van's `cost_per_kwh`."
_FEE = "Price of each charge, whatever its size, in the day's currency."
METADATA = "Any JSON object of up to 8,192 bytes, such as an address. It comes back untouched in the plan."
_ROUNDING_S = 0.01


class Depot(Part):
    """Where routes start and end, unless their van type names another depot."""

    kind: ClassVar[Literal["depot"]] = "depot"

    id: Id = Field("depot", description=_ID)
    location: Location = Field(description=_LOCATION)
    time_window: Window = Field(
        (0.0, float(DAY_S)), description="Two times, in seconds or as text: vans leave and are back between them."
    )
    reload_s: Duration = Field(0.0, description="Seconds of the driver's time to load for a further trip.")
    power_kw: PositiveAmount | None = Field(
        None,
        description="Charging power in kW, for vans before their first trip and between trips. Default: no charger.",
    )
    setup_s: Duration = Field(0.0, description=_SETUP)
    charge_curve: ChargeCurve = Field([], description=CURVE)
    plugs: PositiveCount | None = Field(None, description=_PLUGS)
    price_per_kwh: Money | None = Field(None, description=_PRICE)
    fee: Money = Field(0.0, description=_FEE)
    metadata: Metadata | None = Field(None, description=METADATA)


class FurtherDepot(Depot):
    """A depot that van types name as their `start_depot` or `end_depot`. A parcel can be loaded at any depot."""

    id: Id = Field(description=_ID)
    time_window: Window = Field(
        default_factory=lambda: (0.0, float(DAY_S)),
        description="Two times, in seconds or as text: vans leave and are back between them. Default: that of `depot`.",
    )


class Customer(Part):
    """One parcel to deliver, something to collect, or both."""

    kind: ClassVar[Literal["customer"]] = "customer"

    id: Id = Field(description=_ID)
    location: Location = Field(description=_LOCATION)
    weight_kg: Amount = Field(description="The parcel's weight, in kg.")
    time_window: OpenWindow | None = Field(
        None,
        description="Two times, in seconds or as text: service starts between them, and whoever is early waits. "
        "Default: any time.",
    )
    time_windows: list[OpenWindow] | None = Field(
        None, description="Several windows, in place of `time_window`: service starts in one of them."
    )
    service_s: Duration = Field(120.0, description="Seconds that a delivery by van takes.")
    drone_service_s: Duration = Field(
        default_factory=float, description="Seconds that a delivery by drone takes. Default: `service_s`."
    )
    serve_by: Annotated[ServeBy, Choice(ServeBy)] = Field("any", description="What may deliver the parcel.")
    skip_cost: Money | None = Field(
        None, description="Makes the customer optional, at this price in the day's currency. Default: required."
    )
    parking_s: Duration = Field(
        0.0, description="Seconds between a van's arrival and service, unless its last stop had the same location."
    )
    volume_m3: Amount = Field(0.0, description="The parcel's volume, in cubic metres.")
    pickup_kg: Amount = Field(
        0.0, description="Weight to collect, in kg. Only a van collects, and it carries the pickup to its next depot."
    )
    pickup_m3: Amount = Field(0.0, description="Volume to collect, in cubic metres.")
    requires: list[Skill] = Field(
        [], description="Skills, all of which the van must have, also when its drone delivers."
    )
    ready_time: Moment | None = Field(
        None, description="When the parcel is at the depot, in seconds or as text. Default: any time."
    )
    max_late_s: Duration = Field(0.0, description="Seconds by which service may start after a window has closed.")
    late_cost_per_hour: Money = Field(0.0, description="Cost of that lateness, in the day's currency per hour.")
    priority: Annotated[int, Number(0, 100, whole=True)] = Field(
        0, description="From 0 to 100. One required customer comes before any number of a lower priority."
    )
    vans: list[TypeId] = Field(
        [], description="The ids of the vehicles or van types that may serve it, also by drone. Default: any van."
    )
    metadata: Metadata | None = Field(None, description=METADATA)

    @property
    def windows(self) -> list[tuple[float, float]]:
        """When service may start: in order, with no overlaps, and with infinity for an open end. Empty for any time."""
        spans = merged(map(span, [self.time_window] if self.time_window else self.time_windows or []))
        return [] if spans == [(-math.inf, math.inf)] else spans

    @property
    def allowed_starts(self) -> list[tuple[float, float]]:
        """The same with `max_late_s` added to each window."""
        if not self.max_late_s:
            return self.windows
        return merged((opens_s, closes_s + self.max_late_s) for opens_s, closes_s in self.windows)

    def overrun_s(self, start_s: float) -> float:
        """By how much a service misses the last window that has opened by its start."""
        overruns_s = [start_s - closes_s for opens_s, closes_s in self.windows if opens_s <= start_s + _ROUNDING_S]
        return max(0.0, min(overruns_s, default=0.0))

    def lateness_s(self, start_s: float) -> float:
        """The same as a plan shows it: a rounding error is no delay."""
        late_s = self.overrun_s(start_s)
        return late_s if late_s > _ROUNDING_S else 0.0

    def is_too_late(self, late_s: float) -> bool:
        return late_s > self.max_late_s + _ROUNDING_S

    @property
    def has_pickup(self) -> bool:
        return bool(self.pickup_kg or self.pickup_m3)

    @field_validator("time_windows", mode="before")
    @classmethod
    def _not_a_lone_window(cls, windows: Any) -> Any:
        if is_pair(windows) and not any(isinstance(time, list | tuple | dict) for time in windows):
            raise refusal(
                "must be a list of windows, not one window", 'such as [["08:00", "10:00"], ["14:00", "16:00"]]'
            )
        return windows

    @field_validator("time_windows")
    @classmethod
    def _one_way_to_say_when(cls, windows: list[object] | None, info: ValidationInfo) -> list[object] | None:
        if windows and info.data.get("time_window"):
            raise refusal("cannot be given together with time_window", "put all of the windows in time_windows")
        return windows

    @field_validator("pickup_kg", "pickup_m3")
    @classmethod
    def _collected_by_a_van(cls, amount: float, info: ValidationInfo) -> float:
        if amount and info.data.get("serve_by") == "drone":
            hint = "leave out serve_by, or make the pickup a customer of its own"
            raise refusal('needs a van, but serve_by is "drone": a drone collects nothing', hint)
        return amount

    @model_validator(mode="after")
    def _drones_take_as_long(self) -> Self:
        if "drone_service_s" not in self.model_fields_set:
            self.drone_service_s = self.service_s
        return self


class Station(Part):
    """A place where vans can charge, any number of times."""

    kind: ClassVar[Literal["station"]] = "station"

    id: Id = Field(description=_ID)
    location: Location = Field(description=_LOCATION)
    power_kw: PositiveAmount = Field(description="Charging power, in kW.")
    setup_s: Duration = Field(0.0, description=_SETUP)
    charge_curve: ChargeCurve = Field([], description=CURVE)
    plugs: PositiveCount | None = Field(None, description=_PLUGS)
    time_window: OpenWindow | None = Field(
        None,
        description="Two times, in seconds or as text: a van plugs in, and is done, between them. Default: any time.",
    )
    price_per_kwh: Money | None = Field(None, description=_PRICE)
    fee: Money = Field(0.0, description=_FEE)
    metadata: Metadata | None = Field(None, description=METADATA)


Node = Depot | Customer | Station
