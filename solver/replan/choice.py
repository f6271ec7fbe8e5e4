"""Which vans carry on as planned, and which take the routes that the search has found."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from solver.model.day import Day
from solver.model.plan import Route
from solver.problem.must_use import must_use_at_work
from solver.replan.carrying_on import CarriedOn

WORTH_A_CHANGE = 0.005  # A smaller saving is no reason to give a driver news.


class Merit(NamedTuple):
    """Of some routes together. Lower is better."""

    served: tuple[int, ...]  # negated: two counts of required customers for each priority, from the highest down
    late: int  # by more than their own max_late_s
    at_work: int  # negated: the `must_use` vehicles that serve somebody
    cost: float  # with the prices of changes, and less those of the optional customers who are served


class Judge:
    def __init__(self, day: Day) -> None:
        self._day = day
        self._customers = {str(customer.id): customer for customer in day.customers}
        self._priorities = sorted({customer.priority for customer in day.customers}, reverse=True)
        routes = day.initial_plan.routes if day.initial_plan else []
        self._earlier_vans = {name: route.van for route in routes for name in self._served_by(route)}

    def _served_by(self, route: Route) -> list[str]:
        return [name for call in route.calls if (name := str(call.id)) in self._customers]

    def too_late_on(self, route: Route) -> list[str]:
        """Lateness within a customer's own `max_late_s` only has a price."""
        late = ((self._customers.get(str(call.id)), call.late_s) for call in route.calls if call.late_s)
        return [str(customer.id) for customer, late_s in late if customer and customer.is_too_late(late_s)]

    def merit(self, routes: Sequence[Route]) -> Merit:
        earlier, required, late, cost = Counter[int](), Counter[int](), 0, 0.0
        for route in routes:
            late += len(self.too_late_on(route))
            cost += route.cost.total
            for name in self._served_by(route):
                skip_cost = self._customers[name].skip_cost
                if skip_cost is not None:
                    cost -= skip_cost
                else:
                    priority = self._customers[name].priority
                    required[priority] += 1
                    earlier[priority] += name in self._earlier_vans
                if self._earlier_vans.get(name, route.van) != route.van:
                    cost += self._day.options.change_cost
        # Those whom the earlier plan serves come before any number of others in a day under way, and else win a tie.
        counts = (earlier, required) if self._day.progress else (required, earlier)
        served = tuple(-count[priority] for priority in self._priorities for count in counts)
        return Merit(served, late, -must_use_at_work(self._day, routes), cost)

    def prefers_carrying_on(self, searched: list[Route], carried: list[CarriedOn]) -> bool:
        new = self.merit(searched)
        old = self.merit([one.route for one in carried])
        if new[:-1] != old[:-1]:
            return old < new
        # Even days and margins are worth their cost, unless the routes were made for them and are still as they were.
        options = self._day.options
        if (options.balance or options.on_time) and not (
            self._has_same_aims and all(one.is_untouched for one in carried)
        ):
            return False
        return old.cost < new.cost + WORTH_A_CHANGE

    @property
    def _has_same_aims(self) -> bool:
        plan = self._day.initial_plan
        options = self._day.options
        if plan is None:
            return False
        on_time = plan.search.on_time
        balance = plan.search.balance
        if on_time is None or balance is None:  # an earlier version has made the plan, and has left only these signs
            on_time = options.on_time if plan.risk else None
            balance = options.balance if plan.summary.balance or plan.under_way else None
        return (on_time or 0.0) >= (options.on_time or 0.0) and (balance or 0.0) >= options.balance

    def vans_to_carry_on(
        self, searched: Mapping[str, Route], carried: Mapping[str, CarriedOn], refused: Collection[str | None]
    ) -> set[str]:
        """Vans that trade customers decide together. Those whose new routes are `refused` have no choice."""
        names = set[str]()
        for group in self._groups(searched, carried):
            new = [searched[name] for name in group if name in searched]
            old = [carried[name] for name in group if name in carried]
            if not group.isdisjoint(refused) or self.prefers_carrying_on(new, old):
                names |= group
        return names

    def _groups(self, searched: Mapping[str, Route], carried: Mapping[str, CarriedOn]) -> Iterator[set[str]]:
        holders = {name: van for van, one in carried.items() for name in self._served_by(one.route)}
        partners = defaultdict[str, set[str]](set)
        for van, route in searched.items():
            for holder in {holders.get(name, van) for name in self._served_by(route)}:
                partners[van].add(holder)
                partners[holder].add(van)
        left = {*searched, *carried}
        while left:
            group = set[str]()
            frontier = {min(left)}
            while frontier:
                group |= frontier
                frontier = {partner for van in frontier for partner in partners[van]} - group
            left -= group
            yield group
