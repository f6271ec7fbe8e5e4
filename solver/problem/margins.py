"""Sums of floats may miss a bound that exact arithmetic meets. These are far inside the checker's tolerances."""

SLACK_S, SLACK_KG = 1e-5, 1e-7
PEAK_MARGIN_S = 0.02  # the checker's tolerance must not move a departure into a peak
