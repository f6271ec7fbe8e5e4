import pytest

from benchmarks.article import paying_wage


@pytest.mark.parametrize(
    ("extra_cost_by_wage", "answer"),
    [
        ({0: 90, 20: 30, 40: -10}, "about 35"),
        ({0: 90, 20: -1, 40: 10, 80: -30}, "about 50"),
        ({0: 90, 20: 30}, "not up to 20"),
        ({0: -5, 20: -30}, "already at 0"),
    ],
)
def test_drones_pay_from_the_last_change_of_sign(extra_cost_by_wage, answer):
    assert paying_wage(extra_cost_by_wage) == answer
