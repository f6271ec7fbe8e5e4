"""Which van types may serve each customer, by the skills that it requires and the vans that it names."""

from collections import defaultdict

import numpy as np
from numpy.typing import NDArray

from solver.model.day.model import Day


def may_serve(day: Day) -> NDArray[np.bool_]:
    """A row for each of `van_types`, and a column for each node."""
    asking = defaultdict(list)
    for node, customer in enumerate(day.customers, start=1):
        asking[frozenset(customer.requires), frozenset(customer.vans)].append(node)
    met = np.ones((len(day.van_types), len(day.nodes)), np.bool_)
    for (required, vans), nodes in asking.items():
        met[:, nodes] = [[required.issubset(van.skills) and van.is_among(vans)] for van in day.van_types]
    return met
