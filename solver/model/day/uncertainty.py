"""How far a day may differ from its forecast."""

import math

from pydantic import Field

from solver.model.fields import Fraction, Part

# With `options.on_time`, the shares of routes and of sorties that may run flat.
MOST_STRANDED, MOST_FLAT = 1e-3, 1e-4


class Uncertainty(Part):
    """Each figure is the standard deviation of a log-normal factor with mean 1. The defaults are assumptions."""

    day_sd: Fraction = Field(0.05, description="Of one factor for all of a van's driving times (0 to 1).")
    drive_sd: Fraction = Field(0.15, description="Of a factor for each leg's driving time, on top of that (0 to 1).")
    service_sd: Fraction = Field(0.25, description="Of a factor for the time of each delivery (0 to 1).")
    van_energy_sd: Fraction = Field(0.08, description="Of one factor for a van's consumption (0 to 1).")
    flight_sd: Fraction = Field(0.10, description="Of a factor for each sortie's flight time and energy (0 to 1).")


def log_normal(sd: float) -> tuple[float, float]:
    """The mean and the standard deviation of the logarithm of such a factor."""
    variance = math.log1p(sd**2)
    return -variance / 2, math.sqrt(variance)
