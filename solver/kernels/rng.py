"""Random numbers by splitmix64 (Steele, Lea and Flood, 2014). Each thread has a state of its own."""

from numpy import int64, uint64

from solver.native import Struct, kernel, struct

GOLDEN = uint64(0x9E3779B97F4A7C15)
FIRST_MIX = uint64(0xBF58476D1CE4E5B9)
SECOND_MIX = uint64(0x94D049BB133111EB)


@struct
class Rng(Struct):
    state: int


@kernel
def uniform(rng: Rng) -> float:
    """In [0, 1)."""
    bits = uint64(rng.state) + GOLDEN
    rng.state = int(int64(bits))
    bits = (bits ^ (bits >> uint64(30))) * FIRST_MIX
    bits = (bits ^ (bits >> uint64(27))) * SECOND_MIX
    return float(int64((bits ^ (bits >> uint64(31))) >> uint64(11))) * 2.0**-53


@kernel
def below(rng: Rng, end: int) -> int:
    return int(uniform(rng) * end)


@kernel
def happens(rng: Rng, probability: float) -> bool:
    return uniform(rng) < probability
