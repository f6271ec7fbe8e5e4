"""The assignment problem on a sparse table, by shortest augmenting paths (the Hungarian method)."""

import heapq
from collections import defaultdict
from collections.abc import Mapping, Sequence


def heaviest_matching(weights: Sequence[Mapping[int, int]]) -> dict[int, int]:
    """Row to column, each used at most once, with the greatest sum of `weights[row][column]`. Columns count from 0."""
    # A row that stays unmatched takes a column of its own, below 0, that is worth nothing.
    worth = [{**row, -1 - number: 0} for number, row in enumerate(weights)]
    price: defaultdict[int, int] = defaultdict(int)
    column_of: dict[int, int] = {}
    row_of: dict[int, int] = {}
    for newcomer in range(len(worth)):
        column, reached_from = _cheapest_chain(newcomer, worth, price, row_of)
        while True:
            row_of[column] = row = reached_from[column]
            column_of[row], column = column, column_of.get(row, 0)
            if row == newcomer:
                break
    return {row: column for row, column in column_of.items() if column >= 0}


def _cheapest_chain(
    newcomer: int, worth: list[dict[int, int]], price: defaultdict[int, int], row_of: dict[int, int]
) -> tuple[int, dict[int, int]]:
    """The free column that ends the cheapest chain of displaced rows, and the row that takes each column on it.

    Prices then rise so that every row again holds its best buy, so that no step of a later chain is a gain.
    """
    queue = [(price[c] - value, c in row_of, c, newcomer) for c, value in worth[newcomer].items()]
    heapq.heapify(queue)
    losses: dict[int, int] = {}
    reached_from: dict[int, int] = {}
    while True:
        loss, is_held, column, row = heapq.heappop(queue)
        if column in losses:
            continue
        losses[column], reached_from[column] = loss, row
        if not is_held:
            break
        holder = row_of[column]
        displaced = loss + worth[holder][column] - price[column]
        for other, value in worth[holder].items():
            if other not in losses:
                heapq.heappush(queue, (displaced - value + price[other], other in row_of, other, holder))
    for passed, earlier_loss in losses.items():
        price[passed] += loss - earlier_loss
    return column, reached_from
