"""WOA-ALNS from start to finish."""

import random
from solver.planning import rules
from solver.planning.knobs import K
from solver.planning.swarms import swarm
from solver.planning.team import Team
from solver.search import entries


def log(team, what):
    if K["verbose"]:
        s = team.searches[0]
        c = s.current
        p = s.penalties
        print(
            f"{team.budget.done:.3f} {what} it={team.budget.iterations} best={team.best.cost:.2f}/{team.best.vans}/{team.best.missing} own={s.best.cost:.2f}/{s.best.missing} cur={c.cost:.2f} miss={c.missing} late={c.late:.0f} short={c.short:.1f} w={p.late / (s.second or 1):.2f} {p.short / s.unit:.2f} unit={s.unit:.3f}"
        )


def scale(team):
    for search in team.searches:
        rules.set_scale(search, team.best, False)
        rules.be_strict(search)


def reduce_fleet(team, share):
    end = team.budget.done + share
    rng = random.Random(1)
    while team.budget.done < end:
        team.start_from(team.best)
        vans = team.best.vans
        if not team.best.missing:
            if vans <= 1 or team.problem.nodes.numpy()["weight"].sum() > (vans - 1) * max(
                v.capacity for v in team.problem.vans
            ):
                return
            vans -= 1
        for s in team.searches:
            if not team.best.missing:
                slots = [i for i in range(s.current.slots) if s.current.routes[i].size]
                entries.remove_route(s, min(slots, key=lambda i: s.current.routes[i].customers))
            entries.copy_solution(s.best, s.current)
            rules.allow_vans(s, team.fleet, vans)
            s.until_complete = True
            if K["fleet_soft"]:
                rules.be_lenient(s)
            else:
                rules.set_prices(s, 3 * s.unit)
                s.urgency = K["urgency"] * s.unit
        ok = False
        for _ in team.cooling(end - team.budget.done, K["fleet_t"], K["fleet_t"] * (K["a24"] or 1)):
            if K["verbose"] > 1:
                log(team, "..")
            if team.leader().missing == 0:
                ok = True
                break
        log(team, f"fleet {vans} {ok}")
        for s in team.searches:
            s.until_complete = False
            rules.set_prices(s, team.required_price)
            rules.be_strict(s)
        if not ok:
            return


def woa_alns(team: Team) -> None:
    if not team.best.vans:
        swarm(team, 0.005, 8)
    log(team, "swarm")
    scale(team)
    for search in team.searches:
        rules.fill_wheel(search, False)
    team.start_from(team.best)
    team.anneal(0.02, 0.3, 0.03)
    scale(team)
    log(team, "descent")
    fixed = rules.fixed_cost(team.problem, team.best) > 0
    if fixed or team.best.missing:
        reduce_fleet(team, K["fleet"])
    for s in team.searches:
        rules.allow_vans(s, team.fleet, team.best.vans if fixed else None)
        if K["soft"]:
            rules.be_lenient(s)
    left = 1 - team.budget.done
    pool = []
    start = team.copy_of(team.best)
    for _ in range(int(K["founders"])):
        team.start_from(start)
        for i, _ in enumerate(team.cooling(left * K["found"] / K["founders"], K["hot"], K["cold"])):
            if K["verbose"] > 1 and i % 10 == 0:
                log(team, "..")
        log(team, "founder")
        pool += [team.copy_of(s.best) for s in team.searches]
    rng = random.Random(team.searches[0].chance.state)
    while True:
        parents = []
        for s in team.searches:
            a, b = rng.sample(pool, 2) if len(pool) > 1 else (pool[0], pool[0])
            parents.append((a, b))
            entries.copy_solution(s.current, a)
            entries.graft(s, b)
            entries.copy_solution(s.best, a)
            s.best.cost = 1e25
        team.anneal(K["child"], K["child_hot"], K["cold"])
        log(team, f"child {a.cost:.2f} {b.cost:.2f}")
        for s, (a, b) in zip(team.searches, parents):
            if entries.beats(s.best, a) and all(abs(s.best.cost - m.cost) > 1e-6 for m in pool):
                entries.copy_solution(a, s.best)
