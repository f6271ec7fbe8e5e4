"""How far a plan has come, as a dispatcher reports it."""

from typing import Annotated

from pydantic import Field

from solver.model.day.times import Moment
from solver.model.fields import Duration, Flag, Fraction, Id, Number, Part
from solver.model.plan.parts import VehicleName


class VanProgress(Part):
    """A van that is not on plan."""

    van: VehicleName = Field(
        description="Its name in `initial_plan`. A van with no route is called after its type and a number: `ev-3`."
    )
    last_stop: Annotated[int, Number(0, 10**9, whole=True)] = Field(
        0,
        description="The stop that it left last, or will leave next: a position in its route's `stops`, from 0. The "
        "work up to and including that stop counts as done. Not needed for a van that is not yet due to leave.",
    )
    departure: Moment | None = Field(None, description="When it left, or will leave, that stop. Default: as planned.")
    soc: Fraction | None = Field(None, description="Its charge then, as a fraction (0 to 1). Default: as planned.")
    drones: dict[str, Fraction] = Field(
        {}, description="By name, the charge (0 to 1) that a drone has aboard, or will have once it is recovered."
    )
    out_of_service: Flag = Field(False, description="True if it cannot go on. Its route then ends at that stop.")


class DayProgress(Part):
    """How far `initial_plan` has come. What is done stays as it is, and the new plan covers the whole day."""

    now: Moment = Field(description="The time of the re-plan. Nothing new starts before it.")
    late_s: Duration = Field(
        0.0, description="Seconds by which a customer who can no longer be served in time may be served late."
    )
    stations_out: list[Id] = Field([], description="The ids of the stations, or depots, that no longer charge.")
    vans: list[VanProgress] = Field([], description="The vans that are not on plan. All others are.")
