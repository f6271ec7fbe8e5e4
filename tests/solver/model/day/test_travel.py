import math

import pytest

from solver.model.day import day_json, read_day
from tests.solver.days import accepted, customer, refused


def test_a_gap_in_either_matrix_is_no_road_in_both():
    travel = accepted(travel={"distance_km": [[0, None], ["2.5", 0]], "duration_s": [[0, 9], [9, None]]}).travel
    assert travel.distance_km.tolist() == [[0, math.inf], [2.5, math.inf]]
    assert travel.duration_s.tolist() == [[0, math.inf], [9, math.inf]]


def test_a_cell_just_below_zero_is_zero():
    travel = accepted(travel={"distance_km": [[0, -0.0003], [2, -0.0]], "duration_s": [[0, -0.1], [9, 0]]}).travel
    assert (str(travel.distance_km.tolist()), travel.duration_s[0, 1]) == ("[[0.0, 0.0], [2.0, 0.0]]", 0)
    assert "metres" in refused(travel={"distance_km": [[0, -0.3], [2000, 0]]})["travel.distance_km[0][1]"].hint


@pytest.mark.parametrize("cell", [-1, 1e7, math.inf, math.nan, "", False])
def test_a_stand_in_for_no_road_is_refused_with_the_hint_to_use_null(cell):
    assert "use null" in refused(travel={"distance_km": [[0, cell], [1, 0]]})["travel.distance_km[0][1]"].hint


@pytest.mark.parametrize(
    ("matrix", "path", "words"),
    [
        ([[0, 1], [1]], "[1]", "row of 2 cells, not 1"),
        ([[0, 1], None], "[1]", "not null"),
        ([[0, 1, 2], [1, 0, 2]], "", "square"),
        ([0, 1], "", "flat list"),
        ("osrm", "", "list of rows"),
    ],
)
def test_a_matrix_of_the_wrong_shape(matrix, path, words):
    assert words in refused(travel={"distance_km": matrix})[f"travel.distance_km{path}"].message


def test_a_matrix_full_of_faults_does_not_drown_the_others():
    faults = refused(customers=[customer(i, 1) for i in range(49)], travel={"distance_km": [[-1] * 50] * 50})
    assert len(faults) == 21
    assert "first 20" in faults["travel.distance_km"].message


def test_a_map_needs_degrees_and_no_matrices():
    assert "x and y" in refused(travel={"source": "map"})["travel.source"].message
    assert "distance_km" in refused(travel={"source": "map", "distance_km": [[0, 1], [1, 0]]})["travel.source"].message


def test_a_day_on_a_map_reads_back():
    here = {"lat": 47.1, "lon": 9.5}
    travel = {"source": "Map", "duration_factor": 1.3, "max_snap_km": 0.2}
    day = accepted(depot={"location": here, "time_window": ["8:00", "17:00"]}, customers=[], travel=travel)
    again = read_day(day_json(day)).travel
    assert (again.source, again.duration_factor, again.max_snap_km) == ("map", 1.3, 0.2)
