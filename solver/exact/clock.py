"""When the van reaches and leaves its stops (rules 2 and 4)."""

from solver.exact.path import ByStop, Path, PossibleLeg
from solver.exact.program import Program
from solver.exact.shift import Shift


class VanClock:
    """The route begins with the shift: hours are paid from then, and the van may wait at any stop."""

    def __init__(self, program: Program, shift: Shift, path: Path) -> None:
        def departure_window(leg: PossibleLeg) -> tuple[float, float]:
            origin, target = leg.origin.node, leg.target.node
            return shift.window(origin)[0] + shift.van_service(origin), shift.window(target)[1] - leg.hours

        self.arrival, leaving = path.carry(departure_window, lambda leg: leg.hours)
        self.departure = {stop: program.amount(shift.length, prefer_low=True) for stop in path.stops}
        self.service_start: ByStop = {}
        for stop in path.stops:
            if stop is not path.last:
                program.require(self.departure[stop] == leaving[stop])
            program.require(self.arrival[stop] <= self.departure[stop])
            if stop.node in shift.customers:
                opens, closes = shift.window(stop.node)
                start = self.service_start[stop] = program.amount(closes, prefer_low=True)
                program.require(start >= self.arrival[stop])
                program.require(start >= opens * stop.made)
                program.require(start <= closes * stop.made)
                program.require(start + shift.van_service(stop.node) * stop.made <= self.departure[stop])
        program.pay(shift.van.cost_per_hour * self.departure[path.last])
