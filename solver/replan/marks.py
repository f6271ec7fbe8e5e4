"""Writing into a re-plan what is fixed, who is late, and what the next re-plan must know."""

from solver.model.day.standing import Standing
from solver.model.plan import Plan, Route, UnderWay, VanState
from solver.replan.rest import Rest


def mark(rest: Rest, plan: Plan, halts: set[str]) -> None:
    scene, routes = rest.scene, {route.van: route for route in plan.routes}
    states = list(rest.held)
    for crew in rest.crews:
        if crew.start and crew.name in routes:
            route, standing = routes[crew.name], crew.start.drive.standing
            route.out_of_service, last = crew.name in halts, _mark_fixed(route, standing)
            if standing.is_out:
                parcels = (node for node in map(scene.node_of.get, standing.aboard) if node and scene.customer(node))
                aboard = [scene.nodes[node].id for node in sorted(parcels)]
                known: dict[str, object] = {"stop": last, "aboard": aboard, "drones": standing.drone_socs}
                if standing.report and standing.done == standing.reached and not route.out_of_service:
                    known["ready_s"] = route.stops[last].departure_s
                state = {"van": route.van, "van_type": route.van_type, "out_of_service": route.out_of_service}
                states.append(VanState.model_validate(state | known))
    plan.under_way = UnderWay(now_s=scene.now, now=scene.text(scene.now), vans=states)


def _mark_fixed(route: Route, standing: Standing) -> int:
    """Returns the position of the last fixed stop."""
    last = standing.done
    if standing.reached > standing.done:
        last = next(at for at in range(last + 1, len(route.stops)) if route.stops[at].kind != "waypoint")
    for stop in route.stops[: last + 1]:
        stop.fixed = True
    flown = {str(sortie.visits[0].id) for sortie in standing.flown}
    for sortie in route.sorties:
        sortie.fixed = str(sortie.visits[0].id) in flown
        for visit in sortie.visits:
            visit.fixed = sortie.fixed
    return last
