"""A plan's risk on its own, without the rest of the plan."""

from pydantic import BaseModel, Field

from solver.model.day import Uncertainty
from solver.model.fields import Id
from solver.model.plan import Plan, Risk


class VisitRisk(BaseModel):
    """A customer with a window."""

    id: Id = Field(description="The customer's id, as the day gave it.")
    van: str = Field(description="The van that serves it, or whose drone does.")
    on_time: float = Field(description="The chance (0 to 1) that service starts within a window.")


class RouteRisk(BaseModel):
    """One van's day."""

    van: str = Field(description="The van's name in the plan.")
    stranded: float = Field(description="The chance (0 to 1) that the van runs flat.")
    stranded_before: int | None = Field(description="The stop that it most often fails to reach, if any.")
    overtime: float = Field(description="The chance (0 to 1) that it ends too late.")
    flat: list[float] = Field(description="For each of the route's `sorties`, the chance that the drone runs flat.")


class RiskReport(Risk):
    """The plan's `risk`, with the chances of each visit, route and sortie."""

    uncertainty: Uncertainty = Field(description="The spreads of the sampled days: the day's own, or the defaults.")
    visits: list[VisitRisk] = Field(description="Each visit that has a window.")
    routes: list[RouteRisk] = Field(description="One for each of the plan's `routes`, in their order.")


def risk_report(plan: Plan, risk: Risk, uncertainty: Uncertainty) -> RiskReport:
    visits = [
        VisitRisk(id=call.id, van=route.van, on_time=call.on_time)
        for route in plan.routes
        for call in route.calls
        if call.on_time is not None
    ]
    routes = [
        RouteRisk(
            van=route.van,
            stranded=route.stranded or 0.0,
            stranded_before=route.stranded_before,
            overtime=route.overtime or 0.0,
            flat=[sortie.flat or 0.0 for sortie in route.sorties],
        )
        for route in plan.routes
    ]
    return RiskReport(**dict(risk), uncertainty=uncertainty, visits=visits, routes=routes)
