"""What a plan or a route costs."""

from pydantic import Field

from solver.model.plan.parts import Added, Figure, PlanPart


class Cost(PlanPart):
    """A cost and its parts, in the day's currency."""

    total: Figure = Field(0.0, description="The sum of the other parts, in the day's currency.")
    van_fixed: Figure = Field(0.0, description="`fixed_cost` of each van with a route, in the day's currency.")
    van_energy: Figure = Field(0.0, description="Driving kWh times `cost_per_kwh`, in the day's currency.")
    drone_fixed: Figure = Field(
        0.0, description="`fixed_cost` of each drone on a van with a route, flown or not, in the day's currency."
    )
    drone_energy: Figure = Field(0.0, description="Sortie kWh times `cost_per_kwh`, in the day's currency.")
    distance: Figure = Field(0.0, description="Van and drone km times `cost_per_km`, in the day's currency.")
    time: Figure = Field(0.0, description="Hours times `cost_per_hour`, in the day's currency.")
    skipped: Figure = Field(0.0, description="`skip_cost` of the optional customers left out, in the day's currency.")
    charging: Added[Figure] = Field(
        0.0,
        description="Each charge's `fee`, and its kWh times what `price_per_kwh` exceeds the van's `cost_per_kwh` by, "
        "in the day's currency.",
    )
    lateness: Added[Figure] = Field(
        0.0, description="Hours after a window's end times `late_cost_per_hour`, in the day's currency."
    )
    overtime: Added[Figure] = Field(
        0.0, description="Hours after a shift's end times `overtime_cost_per_hour`, in the day's currency."
    )
