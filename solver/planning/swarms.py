"""Phases 1 to 3, driven by whales or by bees."""

from solver.planning.team import Team
from solver.planning.workspace import new_swarm
from solver.search import entries


def swarm(team: Team, share: float, size: int, bees: bool = False) -> None:
    """Each thread has a swarm of its own. At least one vector is decoded, whatever the budget."""
    swarms = [new_swarm(team.problem, size, team.arena) for _ in team.searches]
    start = team.budget.done

    def run_slice(work: int, iterations: int) -> None:
        done = min(1.0, (team.budget.done - start) / share)
        team.run(lambda t, count: entries.run_swarm(team.searches[t], swarms[t], bees, work, count, done), iterations)

    run_slice(1, 1)
    while team.budget.done < start + share:
        run_slice(*team.budget.next_slice(start + share)[1:])
