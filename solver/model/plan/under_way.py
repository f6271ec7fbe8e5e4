"""What a re-plan says beyond its routes."""

from pydantic import Field

from solver.model.fields import Fraction, Id, TypeId
from solver.model.plan.parts import Added, Figure, Many, PlanPart, Position, VehicleName


class VanState(PlanPart):
    """What is known of a van and cannot be read from its route. The next re-plan goes on from it."""

    van: VehicleName = Field(description="The van's name.")
    van_type: TypeId = Field(description="The id of its type.")
    stop: Position | None = Field(None, description="The position of its last fixed stop. Null if it has not left.")
    aboard: Many[Id] = Field([], description="The customers whose parcels are in it, unassigned ones included.")
    drones: dict[str, Fraction] = Field({}, description="By name, the charges that were reported for its drones.")
    ready_s: Figure | None = Field(
        None, description="When it was said to leave its depot or that stop, in seconds since midnight."
    )
    soc: Fraction | None = Field(None, description="If it has not left: the charge reported, as a fraction (0 to 1).")
    reported_home: Added[bool] = Field(
        False, description="True if that stop ended its route, and it was reported there."
    )
    out_of_service: bool = Field(False, description="True if it does not go on.")


class UnderWay(PlanPart):
    """The state of the day that a plan was made in."""

    now_s: Figure = Field(description="The day's `progress.now`, in seconds since its midnight.")
    now: str = Field("", description="`now_s` as clock text.")
    vans: Many[VanState] = Field([], description="The vans that have left, and those that were reported.")


class VanChange(PlanPart):
    """How one driver's day differs from that in `initial_plan`."""

    van: VehicleName = Field(description="The van's name.")
    gained: Many[Id] = Field([], description="The customers that it serves now and did not before.")
    lost: Many[Id] = Field([], description="The customers that it no longer serves, cancelled ones included.")
    switched: Many[Id] = Field([], description="Those that pass from the van to a drone, or the other way.")
    reordered: bool = Field(False, description="True if the van stops at the customers it keeps in another order.")
    charges_added: Many[Id] = Field([], description="The places where it charges now and did not before.")
    charges_dropped: Many[Id] = Field([], description="The places where it no longer charges.")
    earlier_end_s: float | None = Field(
        None, description="When its route ended before, in seconds since midnight. Null if it had none."
    )
    end_s: float | None = Field(
        None, description="When its route ends now, in seconds since midnight. Null if it has none."
    )
