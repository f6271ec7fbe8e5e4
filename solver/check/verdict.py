"""What the checker says."""

from enum import IntEnum
from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

from solver.model.faults import quoted
from solver.model.plan import Cost

Unit = Literal["s", "kWh", "kg", "m3", "km", "currency", "count"]


class Rule(IntEnum):
    """1 once, 2 route, 3 load, 4 windows, 5 van battery, 6 sortie, 7 meeting, 8 drone battery, 9 cost,
    10 trips, 11 breaks, 12 stations, 13 zones, 14 flight, 15 waypoints, 16 under way, 17 wishes.
    """

    ONCE = 1
    ROUTE = 2
    LOAD = 3
    WINDOWS = 4
    VAN_BATTERY = 5
    SORTIE = 6
    MEETING = 7
    DRONE_BATTERY = 8
    COST = 9
    TRIPS = 10
    BREAKS = 11
    STATIONS = 12
    ZONES = 13
    FLIGHT = 14
    WAYPOINTS = 15
    UNDER_WAY = 16
    WISHES = 17


class Violation(BaseModel):
    """One broken rule."""

    model_config = ConfigDict(json_schema_serialization_defaults_required=True)

    rule: Rule = Field(description="The number of the rule.")
    name: str = Field(description="The name of the rule, such as `van_battery`.")
    message: str = Field(description="What is wrong.")
    van: str | None = Field(None, description="The van whose route breaks it, if it is about one.")
    drone: str | None = Field(None, description="The drone whose sortie breaks it, if it is about one.")
    stop: int | None = Field(None, description="Position in the route's `stops`, from 0; for a sortie, its launch.")
    id: str | int | None = Field(None, description="The place or customer concerned.")
    amount: float | None = Field(None, description="By how much it is broken, in `unit`, where that can be measured.")
    unit: Unit | None = Field(None, description="The unit of `amount`.")

    def __str__(self) -> str:
        labels = {"van": self.van, "drone": self.drone, "stop": self.stop, "at": self.id}
        where = "".join(f" {label} {quoted(value)}" for label, value in labels.items() if value is not None)
        unit = "" if self.unit in ("currency", "count") else f" {self.unit}"
        amount = "" if self.amount is None else f" (by {self.amount:.6g}{unit})"
        return f"rule {self.rule} ({self.name}){where}: {self.message}{amount}"


class Verdict(BaseModel):
    """Whether a plan keeps every rule."""

    valid: bool = Field(description="True if there are no violations.")
    cost: Cost = Field(
        description="The cost as recomputed, in the day's currency. A route or sortie that names something the day "
        "does not have adds nothing."
    )
    violations: list[Violation] = Field(description="Every broken rule.")
