"""The few figures that a study keeps of each run's plan."""

from pydantic import BaseModel, Field

from solver.model.day import Day
from solver.model.plan import Plan, Risk


class Outcome(BaseModel):
    """One finished run."""

    seed: int = Field(description="The run's seed.")
    job_id: str | None = Field(None, description="The job that holds its plan. Null with no server.")
    cost: float = Field(description="Total cost, in the day's currency.")
    drone_fixed: float = Field(description="The drones' fixed cost, which is part of `cost`, in the day's currency.")
    vans: int = Field(description="Vans with a route.")
    drones_aboard: int = Field(description="Drones on those vans, flown or not.")
    van_charges: int = Field(description="Times that a van charges.")
    drone_charges: int = Field(description="Times that a van charges a drone.")
    drone_deliveries: int = Field(description="Customers served by drone.")
    unassigned: int = Field(description="Required customers left unassigned.")
    longest_day_s: float | None = Field(None, description="The longest working day of any van, in seconds.")
    risk: Risk | None = Field(None, description="The plan's `risk`, if its day has `uncertainty`.")


def outcome_of(day: Day, plan: Plan) -> Outcome:
    return Outcome(
        seed=day.options.seed,
        cost=plan.cost.total,
        drone_fixed=plan.cost.drone_fixed,
        drones_aboard=sum(sum(day.van_type_of(route).drones.values()) for route in plan.routes),
        unassigned=plan.summary.required_unassigned,
        risk=plan.risk,
        **plan.summary.model_dump(
            include={"vans", "van_charges", "drone_charges", "drone_deliveries", "longest_day_s"}
        ),
    )
