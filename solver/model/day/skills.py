"""Which van types have the skills that each customer requires."""

from collections import defaultdict

import numpy as np
from numpy.typing import NDArray

from solver.model.day.model import Day


def skills_met(day: Day) -> NDArray[np.bool_]:
    """A row for each van type, and a column for each node."""
    requiring = defaultdict(list)
    for node, customer in enumerate(day.customers, start=1):
        requiring[frozenset(customer.requires)].append(node)
    met = np.ones((len(day.fleet), len(day.nodes)), np.bool_)
    for required, nodes in requiring.items():
        met[:, nodes] = [[required.issubset(van.skills)] for van in day.fleet]
    return met
