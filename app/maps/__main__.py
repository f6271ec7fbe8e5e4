"""Fetches OSRM's programs ahead of their first use: for an image, or a machine that will be offline."""

import sys

from app.maps.programs import osrm_programs
from solver.model.faults import InputError

try:
    osrm_programs(print)
except InputError as error:
    sys.exit(f"error: {error}")
