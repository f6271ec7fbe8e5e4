"""Seeded random days that mix real chargers into those of `random_fleet_day`, or into plain ones."""

import random

from tests.random_days import HOUR, random_day
from tests.random_fleet_days import random_fleet_day


def random_charger_day(seed, customers=12):
    day, rng = (random_fleet_day if seed % 3 else random_day)(seed, customers), random.Random(f"chargers-{seed}")
    return with_real_chargers(day, rng) | {"name": f"random-chargers-{seed}"}


def with_real_chargers(day, rng):
    """Batteries shrink, so that vans do meet at the plugs."""
    shares = {name: rng.choice([0, 0.5, 1, 1]) for name in ("charge_curve", "plugs", "time_window", "prices")}
    opens, closes = day["depot"]["time_window"]
    depots = [depot for depot in (day["depot"], *day.get("depots", [])) if "power_kw" in depot]
    for charger in (*day["stations"], *depots):
        if rng.random() < shares["charge_curve"]:
            charger["charge_curve"] = _curve(rng, charger["power_kw"])
        if rng.random() < shares["plugs"]:
            charger["plugs"] = rng.choice([1, 1, 1, 2])
        if rng.random() < shares["prices"]:
            charger |= {"price_per_kwh": rng.choice([None, 0.3, 0.7, 2]), "fee": rng.choice([0, 0, 0.5, 5])}
        if rng.random() < shares["time_window"] and charger not in depots:
            hours = [opens + rng.choice([0, 1, 3]) * HOUR, closes - rng.choice([0, 1, 3]) * HOUR]
            charger["time_window"] = [None if rng.random() < 0.2 else end for end in hours]
    for van in day["fleet"]:
        if rng.random() < shares["charge_curve"]:
            van["charge_curve"] = _curve(rng, rng.choice([20, 100]))
        if day["stations"]:
            van["battery_kwh"] = round(van["battery_kwh"] * rng.choice([0.5, 0.7, 1]), 2)
    return day


def _curve(rng, most_kw):
    """Most fall as the battery fills, but a cold battery starts slowly too."""
    levels = sorted(rng.sample(range(10, 101, 5), rng.choice([1, 2, 3, 6])))
    powers = [round(most_kw * rng.uniform(0.1, 1.2), 2) for _ in levels]
    if rng.random() < 0.8:
        powers.sort(reverse=True)
    return [{"up_to_soc": level / 100, "kw": kw} for level, kw in zip(levels, powers, strict=True)]
