"""The plain loop's tuning values, which are compiled in as constants. Costs are in units (`Scale.unit`)."""

from typing import NamedTuple


class PlainRuinParams(NamedTuple):
    size: float = 10.0  # customers: more reach further, but fewer such moves are accepted
    longest_string: int = 10  # longer strings come from fewer tours
    splits: float = 0.5  # strings with a run spared in the middle
    spares_one_more: float = 0.85  # a longer run spared moves the two ends further apart
    walks_on: float = 0.4  # the next string starts near the end of the last, which lets room travel along a chain
    stays_near: float = 0.9  # the next seed is close to the last one, whose distances are still in the cache


class SpliceParams(NamedTuple):
    neighbours: int = 12  # that are looked at for a joint
    noise: float = 1.0  # on a joint's price: more varies the choice
    dearest: float = 3.0  # joint that is tried
    excess_parcels: float = 3.0  # that a tour may be left with, for the repair to move
    loosens: int = 5  # customers around a joint: more mend it better, and forget it more often
    spare_van: float = 0.7  # of the changes of van, that take a spare one and not a neighbour's


class PlaceParams(NamedTuple):
    fewest_neighbours: int = 12  # that are served, and looked at whatever the best place so far
    most_neighbours: int = 120
    reach: float = 1.5  # further neighbours count while this many times the way there is below the best price
    everywhere: float = 10.0  # repairs that look at every leg, for each `customers` iterations
    reviews_types: float = 0.7  # shrinks vans first, which finds smaller fleets but keeps tours from filling up again


class OptionalParams(NamedTuple):
    recalls: int = 40  # the most that get another try: more find groups that pay, but slow every iteration
    dearest_first: float = 0.4  # repairs that give the room to those who bring most
    generous: float = 0.5  # repairs that serve some at a loss, as several together may pay
    generosity: float = 3.0  # the most that is lost on one
    leads: float = 0.2  # of those repairs, whose first may cost what all bring: that opens a tour to a far group


RUIN, SPLICE, PLACES, OPTIONAL = PlainRuinParams(), SpliceParams(), PlaceParams(), OptionalParams()
