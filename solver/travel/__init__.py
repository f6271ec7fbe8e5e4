"""How far and how long it is from one place to another."""

from solver.travel.connection import Connection, RouterError
from solver.travel.osrm import Bounds, Router
from solver.travel.roads import Roads
from solver.travel.streets import Streets
from solver.travel.survey import no_router, survey

__all__ = ["Bounds", "Connection", "Roads", "Router", "RouterError", "Streets", "no_router", "survey"]
