"""The stations that are worth a look on a leg."""

from solver.kernels.insertion.structs import Inserter
from solver.kernels.legs import km_into, leg_km
from solver.kernels.problem import NEVER
from solver.native import Array, kernel

# How a leg's stations are picked: the weights of the km to one, the km from it, and its drawback.
LEANINGS = ((1.0, 1.0, 0.0), (1.0, 0.3, 0.0), (0.3, 1.0, 0.0), (1.0, 1.0, 1.0), (1.0, 1.0, 0.0))


@kernel
def stations_between(inserter: Inserter, start: int, end: int) -> Array[int]:
    """The few stations worth a look on a leg, remembered once they are found."""
    problem = inserter.problem
    leg = start * len(problem.nodes) + end + 1
    row = leg & (len(inserter.known_legs) - 1)
    found = inserter.leg_stations[row]
    if inserter.known_legs[row] != leg:
        inserter.known_legs[row] = leg
        inserter.walk.work += 4 * len(found) * problem.stations
        for pick in range(len(found)):
            there, onward, drawback = LEANINGS[pick]
            least = NEVER
            for station in range(problem.first_station, problem.first_station + problem.stations):
                score = there * leg_km(problem, start, station) + onward * km_into(problem, end)[station]
                score += drawback * problem.drawbacks[station - problem.first_station]
                for earlier in range(pick):
                    score += NEVER * (found[earlier] == station)
                if score < least:
                    found[pick], least = station, score
    return found
