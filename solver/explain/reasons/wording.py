"""The reasons that are about the whole fleet, or about this plan only, as sentences with the numbers."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from solver.model.day import Customer, Day, VanType
from solver.model.faults import quoted
from solver.model.plan import Reason

_MOST_NAMED = 5


class Explanation(NamedTuple):
    reason: Reason
    detail: str


class FleetReasons:
    def __init__(self, day: Day, among: Sequence[VanType] | None = None) -> None:
        self._day = day
        self._top_priority = max((one.priority for one in day.customers if one.skip_cost is None), default=0)
        self._currency = day.currency or ""
        self._vans = [van for van in (day.van_types if among is None else among) if van.count]
        self._count = sum(van.count for van in self._vans)
        self._most_kg = max((van.capacity_kg for van in self._vans), default=0)
        self._most_m3 = max((math.inf if v.capacity_m3 is None else v.capacity_m3 for v in self._vans), default=0)
        self._skill_sets = {frozenset(van.skills) for van in self._vans}
        self._skills = {skill for van in self._vans for skill in van.skills}

    def left_out(self, customer: Customer, vans_used: int, limits: str = "") -> Explanation:
        """Explains a customer whom another plan may be able to serve. `limits` says what is in the way here."""
        if customer.skip_cost is not None:
            price = f"{customer.skip_cost:,.2f} {self._currency}".rstrip()
            detail = f"It is optional, and the search found no way to fit it in for less than its skip_cost of {price}."
            return Explanation("skipped", detail)
        vans = f"{vans_used:,} of {self._count:,} van{'s' if self._count > 1 else ''}"
        detail = f"The search found no place for it ({_size(customer)}) in this plan, which uses {vans}."
        return Explanation("no_room", detail + limits + only_its_vans(customer) + self.outranked(customer))

    def outranked(self, customer: Customer) -> str:
        if customer.skip_cost is not None or customer.priority >= self._top_priority:
            return ""
        return f" Its priority is {customer.priority}, and customers with a higher one come first."

    def not_allowed(self, customer: Customer) -> Explanation:
        """Some van has room for it, but none of those has its skills and is among its `vans`."""
        if not customer.vans:
            return self.no_skill(customer)
        own = [van for van in self._vans if van.is_among(customer.vans)]
        only = only_its_vans(customer).lstrip()
        if not own:
            return Explanation("no_room", f"{only} No such van is on duty.")
        theirs = FleetReasons(self._day, own)
        why = theirs.no_skill(customer) if any(_has_room(van, customer) for van in own) else theirs.too_heavy(customer)
        return why._replace(detail=f"{only} Among those: {why.detail[0].lower()}{why.detail[1:]}")

    def too_heavy(self, customer: Customer) -> Explanation:
        for what, needed, most, unit in (
            ("It weighs", customer.weight_kg, self._most_kg, "kg"),
            ("Its pickup weighs", customer.pickup_kg, self._most_kg, "kg"),
            ("It takes", customer.volume_m3, self._most_m3, "m³"),
            ("Its pickup takes", customer.pickup_m3, self._most_m3, "m³"),
        ):
            if needed > most:
                detail = f"{what} {needed:,.10g} {unit}, and no van carries more than {most:,.10g} {unit}."
                return Explanation("too_heavy", detail)
        return Explanation("too_heavy", f"No van can take both its weight and its volume ({_size(customer)}).")

    def no_skill(self, customer: Customer) -> Explanation:
        required = list(dict.fromkeys(customer.requires))
        if unknown := [skill for skill in required if skill not in self._skills]:
            return Explanation("no_skill", f"It requires {_listed(unknown)}, which no van has.")
        if any(skills.issuperset(required) for skills in self._skill_sets):
            lack = f"no van that can take it ({_size(customer)}) has {'that' if len(required) == 1 else 'them all'}"
        else:
            lack = "no one van has them all"
        return Explanation("no_skill", f"It requires {_listed(required)}, and {lack}.")

    def no_drone(self, customer: Customer) -> Explanation:
        skilled = " and has its skills" if customer.requires else ""
        detail = f"Only a drone may serve it, and no van that can take {customer.weight_kg:,g} kg{skilled} has one."
        return Explanation("no_drone", detail)


def only_its_vans(customer: Customer) -> str:
    """A further sentence, if the customer names its vans."""
    names = [quoted(name) for name in customer.vans[:_MOST_NAMED]]
    if len(customer.vans) > _MOST_NAMED:
        names.append(f"{len(customer.vans) - _MOST_NAMED:,} more")
    return f" Its list of vans allows only {', '.join(names)}." if names else ""


def _has_room(van: VanType, customer: Customer) -> bool:
    has_volume = van.capacity_m3 is None or max(customer.volume_m3, customer.pickup_m3) <= van.capacity_m3
    return has_volume and max(customer.weight_kg, customer.pickup_kg) <= van.capacity_kg


def _size(customer: Customer) -> str:
    def load(kg: float, m3: float) -> str:
        return f"{kg:,g} kg and {m3:,g} m³" if m3 else f"{kg:,g} kg"

    pickup = f", with {load(customer.pickup_kg, customer.pickup_m3)} to collect" if customer.has_pickup else ""
    return load(customer.weight_kg, customer.volume_m3) + pickup


def _listed(skills: Sequence[str]) -> str:
    *others, last = map(quoted, skills)
    return f"the skills {', '.join(others)} and {last}" if others else f"the skill {last}"
