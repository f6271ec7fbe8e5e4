"""How fast a van charges at a station or a depot, and what that costs. The checker works both out for itself."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from solver.model.day import CurveStep, Depot, Station, VanType

Charger = Station | Depot  # a depot only if it has a power_kw


class PowerStage(NamedTuple):
    """A range of the battery's level over which the power stays the same."""

    from_kwh: float
    to_kwh: float
    kw: float

    @property
    def seconds(self) -> float:
        return (self.to_kwh - self.from_kwh) / self.kw * 3600


def stages(van: VanType, charger: Charger, from_kwh: float, to_kwh: float) -> Iterator[PowerStage]:
    """The charge from one level to the other, cut wherever the power changes."""
    curves = [curve for curve in (van.charge_curve, charger.charge_curve) if curve]
    most_kw = min(charger.power_kw or math.inf, van.max_charge_kw or math.inf)
    bends = {step.up_to_soc * van.battery_kwh for curve in curves for step in curve}
    stage = None
    for end_kwh in [*sorted(bend for bend in bends if from_kwh < bend < to_kwh), to_kwh]:
        kw = min([most_kw, *(_cap_kw(curve, van.battery_kwh, end_kwh) for curve in curves)])
        if stage and stage.kw != kw:
            yield stage
            from_kwh = stage.to_kwh
        stage = PowerStage(from_kwh, end_kwh, kw)
    if stage:
        yield stage


def charging_s(van: VanType, charger: Charger, from_kwh: float, kwh: float) -> float:
    """Seconds for which energy flows, to add `kwh` to a battery that holds `from_kwh`. The setup comes before."""
    return math.fsum(stage.seconds for stage in stages(van, charger, from_kwh, from_kwh + kwh))


def surcharge_per_kwh(van: VanType, charger: Charger) -> float:
    """Driving is priced at the van's `cost_per_kwh` already, so a charge adds only what it costs beyond that."""
    return max(0.0, (charger.price_per_kwh or 0.0) - van.cost_per_kwh)


def _cap_kw(curve: list[CurveStep], battery_kwh: float, just_below_kwh: float) -> float:
    return next((step for step in curve if just_below_kwh <= step.up_to_soc * battery_kwh), curve[-1]).kw
