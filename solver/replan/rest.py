"""The rest of the day, as a day of its own for the search."""

from collections import Counter
from collections.abc import Collection
from dataclasses import replace
from typing import Any

import numpy as np

from solver.model.day import Customer, DroneType, FurtherDepot, Node, Station, Travel, VanType, span
from solver.model.day.standing import Standing, held_vans, needs_loading
from solver.model.day.travel import MATRICES
from solver.model.plan import Plan, Route
from solver.problem.under_way import RestOfDay, Resumption
from solver.replan.crews import ROUNDING_KWH, Crew, at_the_depot, served_by, under_way
from solver.replan.meeting import Start
from solver.replan.scene import Scene
from solver.replan.squadron import Slot

# Skills that no user can write, as theirs are never empty and have a limit.
_LOADS, _LONG = "", " " * 1000


class Rest:
    """`nodes` has, for each node of the smaller day, the node of the whole day that it is or stands for."""

    def __init__(self, scene: Scene, standings: list[Standing], starts: list[Start]) -> None:
        self.scene, day = scene, scene.day
        self.held = held_vans(day, standings)
        self.crews = self._crews(starts)
        self.holders = {node: crew for crew in self.crews for node in crew.parcels}
        served = {node for start in starts for node in served_by(start.drive)}
        self.customers = [node for node in range(1, 1 + len(day.customers)) if node not in served]
        self._stations = [node for node in scene.chargers if isinstance(scene.nodes[node], Station)]
        self._depots = list(range(len(scene.nodes) - len(day.depots), len(scene.nodes)))
        self._away = [crew for crew in self.crews if crew.is_away and crew.van.count]
        self.nodes = [0, *self.customers, *self._stations, *self._depots]
        self.number_of = {node: number for number, node in enumerate(self.nodes)}
        self.nodes += [crew.start.drive.stop.node for crew in self._away if crew.start]
        self.drones: list[DroneType] = list(day.drones)
        self.slots: dict[int, Slot] = {}  # for each type that is added to those, which drone of its van it is
        self._resumption = Resumption()
        self._fleet = [self._van_type(number, crew) for number, crew in enumerate(self.crews)]
        self._travel, self._earlier = self._smaller_travel(), self._earlier_plan()
        self._note_customers_and_plugs()

    def _crews(self, starts: list[Start]) -> list[Crew]:
        scene, day = self.scene, self.scene.day
        kinds = {van.id: kind for kind, van in enumerate(day.fleet)}
        crews = [under_way(scene, start) for start in starts]
        spare = Counter({kind: van.count for kind, van in enumerate(day.fleet)})
        spare.subtract(crew.kind for crew in crews)
        own = [(state.van, state.van_type, state) for state in self.held]
        routes = day.initial_plan.routes if day.initial_plan and day.options.change_cost else []
        for name, type_id, state in [*own, *((route.van, route.van_type, None) for route in routes)]:
            if type_id in kinds and spare[kinds[type_id]] > 0 and all(crew.name != name for crew in crews):
                spare[kinds[type_id]] -= 1
                crews.append(
                    at_the_depot(scene, kinds[type_id], int(not (state and state.out_of_service)), name, state)
                )
        return crews + [at_the_depot(scene, kind, count) for kind, count in spare.items()]

    def _van_type(self, number: int, crew: Crew) -> VanType:
        scene, van = self.scene, crew.van.model_copy(update={"id": str(number)})
        van.start_depot, van.end_depot = (scene.nodes[node].id for node in scene.day.depots_of(crew.van))
        if crew.is_away and van.count:
            van.start_depot = _stand_in(crew)
        van.skills = [*van.skills, _LONG + (crew.name or ""), *[_LOADS] * crew.can_load]
        outset = replace(crew.outset, reload_depot=self.number_of[crew.outset.reload_depot], drones_ready_s={})
        self._resumption.outsets[van.id] = outset
        if crew.drones is not None:
            if not (crew.start and crew.start.drive.standing.is_out):
                van.fixed_cost += sum(one.fixed_cost * van.drones.get(one.id, 0) for one in scene.day.drones)
            van.drones = {}
            for slot, state in crew.drones.items():
                drone, name = scene.day.drones[slot[0]], f"{_LONG}{len(self.drones)}"
                soc = drone.start_soc if drone.recharge == "swap" else (state.kwh + ROUNDING_KWH) / drone.battery_kwh
                van.drones[name], self.slots[len(self.drones)] = 1, slot
                outset.drones_ready_s[len(self.drones)] = max(state.from_s, -1e9)
                self.drones.append(drone.model_copy(update={"id": name, "start_soc": soc, "fixed_cost": 0.0}))
        elif crew.start:
            van.drones = {}
        return van

    def _note_customers_and_plugs(self) -> None:
        scene, plan, numbers = self.scene, self.scene.day.initial_plan, self.number_of
        self._resumption.at_the_depot = [numbers[node] for node in self.customers if self.is_at_the_depot(node)]
        self._resumption.plugs_held_until = {numbers[node]: scene.plugs_held_until(node) for node in scene.chargers}
        kinds = {crew.name: number for number, crew in enumerate(self.crews)}
        for route in plan.routes if plan and scene.day.options.change_cost else []:
            nodes = (scene.node_of.get(str(call.id), 0) for call in route.calls)
            had = (numbers[node] for node in nodes if scene.customer(node) and node in numbers)
            self._resumption.earlier_vans |= dict.fromkeys(had, kinds.get(route.van, -1))

    def is_at_the_depot(self, node: int) -> bool:
        return node not in self.holders and needs_loading(self.scene.day.customers[node - 1])

    def day(self, tolerated: Collection[int]) -> RestOfDay:
        """The customers at the nodes `tolerated` may be served late."""
        scene, whole = self.scene, self.scene.day
        parts: dict[str, Any] = {name: getattr(whole, name) for name in type(whole).model_fields} | {
            "depot": self._place(0),
            "customers": [self._customer(node, node in tolerated) for node in self.customers],
            "stations": [scene.nodes[node] for node in self._stations],
            "depots": [*map(self._place, self._depots), *map(self._stand_in, self._away)],
            "fleet": self._fleet,
            "drones": self.drones,
            "travel": self._travel,
            "initial_plan": self._earlier,
        }
        day = RestOfDay.model_construct(**parts)
        day._resumption = self._resumption
        return day

    def _place(self, node: int) -> Node:
        place = self.scene.nodes[node]
        return place if node in self.scene.chargers else place.model_copy(update={"power_kw": None})

    def _stand_in(self, crew: Crew) -> FurtherDepot:
        assert crew.start
        location, hours = self.scene.nodes[crew.start.drive.stop.node].location, span(crew.van.shift)
        return FurtherDepot.model_construct(id=_stand_in(crew), location=location, time_window=hours)

    def _customer(self, node: int, is_tolerated: bool) -> Customer:
        customer = self.scene.day.customers[node - 1]
        if is_tolerated:
            customer = tolerant(customer, self.scene.progress.late_s)
        if crew := self.holders.get(node):
            return customer.model_copy(
                update={"requires": [*customer.requires, f"{_LONG}{crew.name}"], "ready_time": None}
            )
        if needs_loading(customer):
            return customer.model_copy(update={"requires": [*customer.requires, _LOADS]})
        return customer

    def _smaller_travel(self) -> Travel:
        travel = self.scene.day.travel
        given = {name: matrix for name in MATRICES if (matrix := getattr(travel, name)) is not None}
        smaller = {name: matrix[np.ix_(self.nodes, self.nodes)] for name, matrix in given.items()}
        for number, crew in enumerate(self._away, len(self.nodes) - len(self._away)):
            for matrix in smaller.values() if crew.joins_station else ():
                matrix[number, self.number_of[self.nodes[number]]] = 0
        return travel.model_copy(update=smaller)

    def _earlier_plan(self) -> Plan:
        """Each route from where its van's search begins."""
        day, own = self.scene.day, {crew.name: number for number, crew in enumerate(self.crews) if crew.name}
        alike = {day.fleet[crew.kind].id: number for number, crew in enumerate(self.crews) if crew.name is None}
        routes = []
        for route in day.initial_plan.routes if day.initial_plan else []:
            if (number := own.get(route.van, alike.get(route.van_type))) is not None and self._fleet[number].count:
                routes.append(self._rest_of(route, self.crews[number], self._fleet[number]))
        return Plan.model_construct(routes=routes)

    def _rest_of(self, route: Route, crew: Crew, van: VanType) -> Route:
        stops, sorties, cut = route.stops, route.sorties, 0
        if crew.start:
            standing, cut = crew.start.drive.standing, crew.start.planned_at
            first = stops[cut].model_copy(update={"kind": "depot", "id": van.start_depot})
            cut -= crew.joins_station and stops[cut].charge_kwh > 0
            stops = [first, *stops[cut + 1 :]]
            to_fly = (one for one in sorties if not any(one is flown for flown in standing.flown))
            sorties = [one for one in to_fly if one.launch_stop >= crew.start.planned_at]
        names = {self.slots[kind]: self.drones[kind].id for kind in self._resumption.outsets[van.id].drones_ready_s}
        slots = crew.start.drive.slots if crew.start else {f"{self.drones[k].id}-{n}": (k, n) for k, n in names}
        moved = []
        for sortie in sorties:
            update: dict[str, object] = {"launch_stop": sortie.launch_stop - cut}
            update["recovery_stop"] = sortie.recovery_stop - cut
            if crew.drones is not None:
                update["drone_type"] = names.get(slots.get(sortie.drone, (-1, -1)), "")
            moved.append(sortie.model_copy(update=update))
        return route.model_copy(update={"van_type": van.id, "stops": stops, "sorties": moved, "breaks": []})


def _stand_in(crew: Crew) -> str:
    return f"{_LONG}{crew.name}"


def tolerant(customer: Customer, late_s: float) -> Customer:
    windows = [(opens_s, closes_s + late_s) for opens_s, closes_s in customer.windows]
    return customer.model_copy(update={"time_window": None, "time_windows": windows or None})
