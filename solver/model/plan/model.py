"""The plan as a whole."""

import datetime as dt
from typing import Literal

from pydantic import Field

from solver.model.faults import Notice
from solver.model.fields import Id, Label, Metadata
from solver.model.location import Location
from solver.model.plan.cost import Cost
from solver.model.plan.parts import Added, Many, PlanPart, Shown
from solver.model.plan.risk import Risk
from solver.model.plan.route import Route
from solver.model.plan.search import Search
from solver.model.plan.under_way import UnderWay, VanChange
from solver.model.reading import MAX_BODY_BYTES, read_json, validate

Reason = Literal[
    "too_heavy", "no_drone", "no_road", "window_unreachable", "out_of_range", "skipped", "no_room", "no_skill"
]


class Unassigned(PlanPart):
    """A customer that the plan does not serve."""

    id: Id = Field(description="The customer's id, as the day gave it.")
    reason: Shown[Reason] = Field(
        "no_room",
        description="`skipped` (optional, and left out) and `no_room` (it did not fit) are about this plan. The others "
        "are proven: no plan for this day can serve the customer.",
    )
    detail: Shown[str] = Field("", description="The reason as a sentence, with the numbers.")
    location: Shown[Location | None] = Field(None, description="Its location, in degrees or km as in the day.")
    metadata: Shown[Metadata | None] = Field(None, description="Its metadata, untouched.")


class Balance(PlanPart):
    """What `options.balance` bought, and at what price."""

    cheapest_cost: float = Field(description="The cost of the cheapest plan found, in the day's currency.")
    cheapest_longest_day_s: float = Field(description="The longest working day in that plan, in seconds.")
    extra_cost: float = Field(description="How much more this plan costs, in the day's currency.")
    extra_share: float = Field(description="`extra_cost` as a fraction of `cheapest_cost`.")


class Summary(PlanPart):
    """The plan in a few numbers."""

    customers: int = Field(0, description="Number of customers in the day.")
    served: int = Field(0, description="Number of customers served.")
    unassigned: int = Field(0, description="Number of customers not served, optional ones included.")
    required_unassigned: int = Field(0, description="Number of customers not served that have no `skip_cost`.")
    vans: int = Field(0, description="Number of vans with a route.")
    drones: int = Field(0, description="Number of drones that fly.")
    van_deliveries: int = Field(0, description="Number of customers served by a van.")
    drone_deliveries: int = Field(0, description="Number of customers served by a drone.")
    sorties: int = Field(0, description="Number of drone flights.")
    van_charges: int = Field(0, description="Number of times that a van charges at a station or depot.")
    drone_charges: int = Field(0, description="Number of times that a drone charges from its van.")
    van_distance_km: float = Field(0.0, description="Distance driven, in km.")
    drone_distance_km: float = Field(0.0, description="Distance flown, in km.")
    van_energy_kwh: float = Field(0.0, description="Energy used in driving, in kWh.")
    drone_energy_kwh: float = Field(0.0, description="Energy used on sorties, in kWh.")
    van_charge_kwh: float = Field(0.0, description="Energy taken from stations and depots, in kWh.")
    drone_charge_kwh: float = Field(0.0, description="Energy that vans give to drones, in kWh.")
    start_s: float | None = Field(None, description="The first route's start, in seconds since the day's midnight.")
    end_s: float | None = Field(None, description="The last route's end, in seconds since the day's midnight.")
    start: str | None = Field(None, description="`start_s` as clock text.")
    end: str | None = Field(None, description="`end_s` as clock text.")
    longest_day_s: Added[float | None] = Field(None, description="The longest `working_s` of any route, in seconds.")
    queue_s: Added[float] = Field(0.0, description="Seconds that vans wait for a charger to open or for a plug.")
    balance: Added[Balance | None] = Field(None, description="What balancing cost, if `options.balance` asked for it.")


class Plan(PlanPart):
    """Routes for a day. In a plan that is sent in, only the fields that the rules read are needed."""

    name: Shown[str | None] = Field(None, description="The day's name.")
    currency: Shown[str | None] = Field(None, description="The day's label for the unit of all costs.")
    date: Shown[dt.date | None] = Field(None, description="The date whose midnight the times count from.")
    timezone: Shown[str | None] = Field(None, description="The time zone of the clock text.")
    final: Shown[bool] = Field(True, description="False for the best plan so far of a search that is still running.")
    summary: Shown[Summary] = Field(default_factory=Summary, description="Counts and totals over all routes.")
    cost: Cost = Field(default_factory=Cost, description="What the plan costs, in the day's currency.")
    risk: Added[Shown[Risk | None]] = Field(None, description="With `uncertainty`: how it fares on sampled days.")
    routes: Many[Route] = Field(description="One for each van that is used.")
    unassigned: Many[Unassigned] = Field([], description="The customers that are not served, and why.")
    warnings: Shown[Many[Notice]] = Field(
        [], description="What looks doubtful in the day, its `initial_plan` or this plan."
    )
    search: Shown[Search] = Field(
        default_factory=lambda: Search(algorithm="unknown"), description="How the plan was found."
    )
    roads_id: Added[Shown[Label | None]] = Field(
        None, description="With a map: names the roads it was made on, so that a check or a re-plan sees the same ones."
    )
    under_way: Added[UnderWay | None] = Field(None, description="If the day has `progress`: the state it was made in.")
    changes: Added[Shown[Many[VanChange]]] = Field(
        [], description="If the day has an `initial_plan`: each van whose day differs from the one it had there."
    )
    metadata: Shown[Metadata | None] = Field(None, description="The day's metadata, untouched.")


def read_plan(data: bytes, max_bytes: int = MAX_BODY_BYTES, charset: str | None = None) -> Plan:
    return plan_from(read_json(data, max_bytes, charset))


def plan_from(value: object) -> Plan:
    return validate(Plan, value)
