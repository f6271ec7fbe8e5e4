import numpy as np
import pytest

from solver.native import Arena
from tests.solver.native.kernels import Box, Shelf, reshelve, weigh


@pytest.fixture
def shelf():
    arena = Arena()
    boxes = arena.array_of(Box, [Box(kg=10 * label, label=label) for label in range(4)])
    yield Shelf(boxes=boxes, table=arena.share(float, np.arange(12).reshape(4, 3)), in_hand=Box(label=9))


def test_python_and_kernels_see_the_same_memory(shelf):
    assert weigh(shelf, 2) == 21 + 8
    assert shelf.boxes.numpy()[2].tolist() == (True, 21, 2)
    assert shelf.table[2][2] == 8


def test_structs_are_copied_by_value_even_where_ranges_overlap(shelf):
    reshelve(shelf)
    assert [box.label for box in shelf.boxes] == [0, 9, 1, 1]
    assert shelf.in_hand.label == 0


def test_python_cannot_index_past_an_array(shelf):
    for index in (-1, 4):
        with pytest.raises(IndexError):
            shelf.boxes[index]
