"""What sampled days say about a plan."""

from pydantic import Field

from solver.model.plan.parts import PlanPart


class Risk(PlanPart):
    """How often things go wrong when the plan is driven on days that differ from the forecast. All from 0 to 1."""

    late: float = Field(description="The share of windows missed.")
    worst_late: float = Field(description="The same for the customer who is late most often.")
    stranded: float = Field(description="The share of routes on which the van runs flat.")
    flat: float = Field(description="The share of sorties on which the drone runs flat.")
    overtime: float = Field(
        description="The share of routes that end after their shift and its `max_overtime_s`, their depot's hours or "
        "`max_duration_s`."
    )
    days: int = Field(0, description="Number of days sampled.")
