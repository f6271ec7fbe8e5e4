"""The rest of the day, as a day of its own for the search."""

from collections.abc import Collection
from dataclasses import replace
from typing import Any

import numpy as np

from solver.model.day import Customer, FurtherDepot, Node, Station, Travel, span
from solver.model.day.route_progress import needs_loading
from solver.model.day.travel import MATRICES
from solver.model.plan import Plan, Route
from solver.problem.under_way import DroneStart, ResidualDay, Resumption, VanStart
from solver.replan.day_state import DayState, PlugBookings
from solver.replan.edits import customers_of
from solver.replan.virtual_vans import ROUNDING_KWH, VirtualVan

_NO_ID = ""  # A stand-in is known by its node, and no place of a day can have this id.


class ResidualProblem:
    """`nodes` has, for each node of the smaller day, the node of the whole day that it is or stands for."""

    def __init__(self, state: DayState, vans: list[VirtualVan], plugs: PlugBookings) -> None:
        self.state, self.vans = state, vans
        self.holders = {node: van for van in vans for node in van.parcels}
        served = {node for van in vans if van.handover for node in customers_of(van.handover.route)}
        self.customers = [node for node in range(1, 1 + len(state.day.customers)) if node not in served]
        self._stations = [node for node in state.chargers if isinstance(state.nodes[node], Station)]
        self._depots = list(range(len(state.nodes) - len(state.day.depots), len(state.nodes)))
        self.nodes = [0, *self.customers, *self._stations, *self._depots]
        self.number_of = {node: number for number, node in enumerate(self.nodes)}
        self._stand_ins: dict[int, VirtualVan] = {}
        self._resumption = Resumption(
            starts={str(kind): self._start(van) for kind, van in enumerate(vans)},
            at_the_depot=[self.number_of[node] for node in self.customers if self.is_at_the_depot(node)],
            earlier_vans=self._earlier_vans(),
            plugs_held_until={self.number_of[node]: plugs.held_until(node) for node in state.chargers},
        )
        self._travel = self._smaller_travel()
        self._earlier_plan = self._rest_of_earlier_plan()

    def is_at_the_depot(self, node: int) -> bool:
        return node not in self.holders and needs_loading(self.state.day.customers[node - 1])

    @property
    def allowed_vans(self) -> dict[int, list[int]]:
        """A parcel that is aboard stays on its van, and one at the depot needs a van that can still load."""
        own = {id(van): [kind] for kind, van in enumerate(self.vans)}
        loading = [kind for kind, van in enumerate(self.vans) if van.can_load]
        allowed = {self.number_of[node]: own[id(van)] for node, van in self.holders.items() if node in self.number_of}
        allowed |= dict.fromkeys(self._resumption.at_the_depot, loading)
        for node in self.customers:  # the smaller day's van types have other ids, so its customers name no vans
            if names := self.state.day.customers[node - 1].vans:
                kinds = allowed.get(self.number_of[node], range(len(self.vans)))
                allowed[self.number_of[node]] = [kind for kind in kinds if self.vans[kind].type.is_among(names)]
        return allowed

    @property
    def outranking(self) -> list[int]:
        """Under way, those whom the earlier plan serves come before any number of others of their priority."""
        plan = self.state.day.initial_plan
        served = (
            {str(call.id) for route in plan.routes for call in route.calls} if plan and self.state.day.progress else ()
        )
        return [self.number_of[node] for node in self.customers if str(self.state.nodes[node].id) in served]

    def day(self, tolerated: Collection[int], excused_vans: Collection[str]) -> ResidualDay:
        """The customers at the nodes `tolerated` may be served late, and the vans of these names get no work."""
        state = self.state
        whole = self.state.day
        fleet = [
            van.type.model_copy(update={"id": str(kind), "count": 0 if van.name in excused_vans else van.type.count})
            for kind, van in enumerate(self.vans)
        ]
        parts: dict[str, Any] = {name: getattr(whole, name) for name in type(whole).model_fields} | {
            "depot": self._depot(0),
            "customers": [self._customer(node, node in tolerated) for node in self.customers],
            "stations": [state.nodes[node] for node in self._stations],
            "depots": [*map(self._depot, self._depots), *map(self._stand_in, self._stand_ins)],
            "fleet": fleet,
            "vehicles": [],
            "travel": self._travel,
            "initial_plan": self._earlier_plan,
        }
        return ResidualDay.resumed(parts, self._resumption)

    def _start(self, van: VirtualVan) -> VanStart:
        """In the smaller day's nodes. A van that is away from its depot gets a stand-in for the place where it is."""
        depots = {
            name: self.number_of[getattr(van.start, name)] for name in ("start_depot", "reload_depot", "end_depot")
        }
        start = replace(van.start, **depots)  # type: ignore[arg-type]
        if van.handover and van.is_away and van.type.count:
            start.start_depot = len(self.nodes)
            self._stand_ins[start.start_depot] = van
            self.nodes.append(van.handover.so_far.last.node)
        if van.drones is not None:
            start.drones = {}
            for slot, (kwh, ready_s) in van.drones.items():
                is_swapped = self.state.day.drones[slot[0]].recharge == "swap"
                start.drones[slot] = DroneStart(kwh if is_swapped else kwh + ROUNDING_KWH, ready_s)
        return start

    def _earlier_vans(self) -> dict[int, int]:
        state = self.state
        plan = self.state.day.initial_plan
        kinds = {van.name: kind for kind, van in enumerate(self.vans)}
        earlier = {}
        for route in plan.routes if plan and state.day.options.change_cost else []:
            for node in (state.node_of.get(str(call.id), 0) for call in route.calls):
                if state.customer(node) and node in self.number_of:
                    earlier[self.number_of[node]] = kinds.get(route.van, -1)
        return earlier

    def _depot(self, node: int) -> Node:
        place = self.state.nodes[node]
        return place if node in self.state.chargers else place.model_copy(update={"power_kw": None})

    def _stand_in(self, number: int) -> FurtherDepot:
        location = self.state.nodes[self.nodes[number]].location
        hours = span(self._stand_ins[number].type.shift)
        return FurtherDepot.model_construct(id=_NO_ID, location=location, time_window=hours)

    def _customer(self, node: int, is_tolerated: bool) -> Customer:
        customer = self.state.day.customers[node - 1]
        if customer.vans:
            customer = customer.model_copy(update={"vans": []})
        if is_tolerated:
            customer = tolerant(customer, self.state.progress.late_s)
        return customer.model_copy(update={"ready_time": None}) if node in self.holders else customer

    def _smaller_travel(self) -> Travel:
        travel = self.state.day.travel
        given = {name: matrix for name in MATRICES if (matrix := getattr(travel, name)) is not None}
        smaller = {name: matrix[np.ix_(self.nodes, self.nodes)] for name, matrix in given.items()}
        for number, van in self._stand_ins.items():
            for matrix in smaller.values() if van.joins_station else ():
                matrix[number, self.number_of[self.nodes[number]]] = 0
        return travel.model_copy(update=smaller)

    def _rest_of_earlier_plan(self) -> Plan:
        """Each route from its van's handover."""
        day = self.state.day
        own = {van.name: kind for kind, van in enumerate(self.vans) if van.name}
        alike: dict[int | None, int] = {van.kind: kind for kind, van in enumerate(self.vans) if van.name is None}
        routes = []
        for route in day.initial_plan.routes if day.initial_plan else []:
            if (kind := own.get(route.van, alike.get(day.kind_of(route.van, route.van_type)))) is not None:
                routes.append(_rest_of(route, self.vans[kind]).model_copy(update={"van_type": str(kind), "breaks": []}))
        return Plan.model_construct(routes=routes)


def _rest_of(route: Route, van: VirtualVan) -> Route:
    if van.handover is None:
        return route
    cut = van.handover.planned_at
    taken = customers_of(van.handover.route)
    node_of = van.handover.van.state.node_of
    to_fly = [
        one for one in route.sorties if one.launch_stop >= cut and node_of.get(str(one.visits[0].id)) not in taken
    ]
    first = route.stops[cut].model_copy(update={"kind": "depot"})
    if van.joins_station and first.charge_kwh > 0:
        cut -= 1  # the station stays, as the stop after the stand-in
    moved = [
        one.model_copy(update={"launch_stop": one.launch_stop - cut, "recovery_stop": one.recovery_stop - cut})
        for one in to_fly
    ]
    return route.model_copy(update={"stops": [first, *route.stops[cut + 1 :]], "sorties": moved})


def tolerant(customer: Customer, late_s: float) -> Customer:
    """It may be late by the larger of `late_s` and its own `max_late_s`, at its own price."""
    if customer.max_late_s or customer.late_cost_per_hour:
        return customer.model_copy(update={"max_late_s": max(late_s, customer.max_late_s)})
    windows = [(opens_s, closes_s + late_s) for opens_s, closes_s in customer.windows]
    return customer.model_copy(update={"time_window": None, "time_windows": windows or None})
