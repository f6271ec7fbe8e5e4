from benchmarks.streets import streets_table


def test_each_size_gets_a_row_with_its_times(town):
    header, _, row = streets_table(town, [300], runs=1).splitlines()

    places, *figures = row.strip("| ").split(" | ")
    assert "Wall time" in header and places == "300" and all(float(figure) > 0 for figure in figures)
