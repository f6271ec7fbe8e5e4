"""The van's battery: driving, charging at stations, charging its drones, and the floors (rule 5)."""

import math

from solver.exact.clock import VanClock
from solver.exact.path import ByStop, Path, PossibleLeg, PossibleStop
from solver.exact.program import Linear, Program
from solver.exact.shift import Shift
from solver.travel.legs import HOUR_S

# A departure at a peak's first instant is inside it, and a linear program has no "strictly before".
_BEFORE_PEAK = 0.005 / HOUR_S


class VanBattery:
    def __init__(self, program: Program, shift: Shift, path: Path, clock: VanClock, given_to_drones: ByStop) -> None:
        self._program, self._shift, self._clock = program, shift, clock
        van, full = shift.van, shift.van.battery_kwh

        def departure_levels(leg: PossibleLeg) -> tuple[float, float]:
            floor = max(full * van.min_departure_soc, full * van.min_arrival_soc + leg.kwh)
            return floor, full * max(van.start_soc, van.max_charge_soc)

        arriving, leaving = path.carry(departure_levels, lambda leg: -leg.kwh)
        arriving[path.first] = Linear(full * van.start_soc)
        self.charge = {stop: self._charge(stop, arriving[stop]) for stop in path.stops if stop.node in shift.stations}
        for stop in path.stops[:-1]:
            program.require(leaving[stop] == arriving[stop] + self.charge.get(stop, 0.0) - given_to_drones[stop])
            self._keep_peak_reserves(stop, leaving[stop])
        program.require(given_to_drones[path.last] <= arriving[path.last])

    def _charge(self, stop: PossibleStop, arriving: Linear) -> Linear:
        program, van, station = self._program, self._shift.van, self._shift.stations[stop.node]
        limit = van.battery_kwh * van.max_charge_soc
        above_limit = max(van.battery_kwh * van.start_soc - limit, 0.0)
        charge = program.amount(limit, prefer_low=True)
        # Passing through without charging needs no set-up, and is allowed above the charge limit.
        plugged_in = stop.made
        if station.setup_s or above_limit:
            plugged_in = program.decision()
            program.require(plugged_in <= stop.made)
            program.require(charge <= limit * plugged_in)
        program.require(arriving + charge <= limit * stop.made + above_limit * (stop.made - plugged_in))
        hours = station.setup_s / HOUR_S * plugged_in + charge / min(station.power_kw, van.max_charge_kw or math.inf)
        program.require(self._clock.arrival[stop] + hours <= self._clock.departure[stop])
        return charge

    def _keep_peak_reserves(self, stop: PossibleStop, leaving: Linear) -> None:
        program, shift, departure = self._program, self._shift, self._clock.departure[stop]
        for peak in shift.van.peak_hours:
            begins, ends = map(shift.hours, peak.time_window)
            if ends <= max(begins, 0) or begins > shift.length:
                continue
            before = program.decision()
            after = program.decision()
            program.require(before + after <= stop.made)
            program.require(departure <= (begins - _BEFORE_PEAK) * before + shift.length * (stop.made - before))
            program.require(departure >= ends * after)
            program.require(leaving >= shift.van.battery_kwh * peak.min_departure_soc * (stop.made - before - after))
