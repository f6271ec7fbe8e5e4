"""The depot, the customers and the charging stations."""

from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, model_validator

from solver.model.clock import DAY_S
from solver.model.day.times import Window
from solver.model.fields import Amount, Choice, Duration, Id, Metadata, Money, Part, PositiveAmount
from solver.model.location import Location

ServeBy = Literal["any", "van", "drone"]

_ID = "Text or a whole number, unique among the depot, customers and stations. It comes back as given."
_LOCATION = "`lat` and `lon` in degrees, or `x` and `y` in km. One day uses one kind."
METADATA = "Any JSON object of up to 8,192 bytes, such as an address. It comes back untouched in the plan."


class Depot(Part):
    """Where every route starts and ends."""

    kind: ClassVar[Literal["depot"]] = "depot"

    id: Id = Field("depot", description=_ID)
    location: Location = Field(description=_LOCATION)
    time_window: Window = Field(
        (0.0, float(DAY_S)), description="Two times, in seconds or as text: vans leave and are back between them."
    )
    metadata: Metadata | None = Field(None, description=METADATA)


class Customer(Part):
    """One parcel to deliver."""

    kind: ClassVar[Literal["customer"]] = "customer"

    id: Id = Field(description=_ID)
    location: Location = Field(description=_LOCATION)
    weight_kg: Amount = Field(description="The parcel's weight, in kg.")
    time_window: Window | None = Field(
        None,
        description="Two times, in seconds or as text: service starts between them, and whoever is early waits. "
        "Default: any time.",
    )
    service_s: Duration = Field(120.0, description="Seconds that a delivery by van takes.")
    drone_service_s: Duration = Field(
        default_factory=float, description="Seconds that a delivery by drone takes. Default: `service_s`."
    )
    serve_by: Annotated[ServeBy, Choice(ServeBy)] = Field("any", description="What may deliver the parcel.")
    skip_cost: Money | None = Field(
        None, description="Makes the customer optional, at this price in the day's currency. Default: required."
    )
    metadata: Metadata | None = Field(None, description=METADATA)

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
    setup_s: Duration = Field(0.0, description="Seconds from arrival until energy flows, when the van charges.")
    metadata: Metadata | None = Field(None, description=METADATA)


Node = Depot | Customer | Station
