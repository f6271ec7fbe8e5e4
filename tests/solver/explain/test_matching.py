import random
from itertools import permutations

from solver.explain.matching import heaviest_matching


def test_no_other_matching_is_heavier():
    rng = random.Random(0)
    for _ in range(300):
        rows, share = rng.randint(1, 5), rng.random()
        weights = [{column: rng.randint(1, 9) for column in range(5) if rng.random() < share} for _ in range(rows)]
        matching = heaviest_matching(weights)
        best = max(sum(row.get(c, 0) for row, c in zip(weights, p, strict=True)) for p in permutations(range(5), rows))
        assert len(set(matching.values())) == len(matching)
        assert sum(weights[row][column] for row, column in matching.items()) == best
