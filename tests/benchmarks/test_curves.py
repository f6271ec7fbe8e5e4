from itertools import pairwise

from matplotlib.image import imread

from benchmarks.curves import plot_curves, record_curve
from benchmarks.generate import Layout, generate


def test_a_curve_only_falls():
    curve = record_curve({**generate(30, Layout.MIXED), "options": {"max_iterations": 5000}})

    assert len(curve) > 1
    assert all(a.seconds < b.seconds and a.cost >= b.cost - 1e-6 for a, b in pairwise(curve))


def test_the_picture_is_written(pool, two_customers, tmp_path):
    plot_curves(pool, two_customers, 0.02, 1, tmp_path / "curves.png")
    assert imread(tmp_path / "curves.png").shape[:2] == (462, 880)
