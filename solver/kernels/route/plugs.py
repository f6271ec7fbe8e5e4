"""When a van can have a plug: within the charger's hours, and between the other routes' bookings (rule 12).

A route keeps its own bookings. The ledger is a copy of those of all routes, in time order for each plug.
"""

from enum import IntEnum

from solver.kernels.problem import NEVER, Charger
from solver.kernels.route.structs import Booking, Ledger, Route, Walk
from solver.native import kernel

OVERLAP_S = 1e-6  # a charge that was cut to end with its gap must still fit it


class PlugMode(IntEnum):
    """What a walk does at a charger with too few plugs."""

    QUEUE = 0  # behind the ledger's bookings
    BOOK = 1  # the same, and an exact walk writes its turns into the route
    KEEP = 2  # to the route's own bookings, whatever the ledger holds


@kernel
def clear_ledger(ledger: Ledger) -> None:
    for index in range(1, ledger.count + 1):
        ledger.first[ledger.entries[index].plug] = 0
    ledger.count = 0


@kernel
def enter(ledger: Ledger, booking: Booking, holder: int) -> None:
    before, after = 0, ledger.first[booking.plug]
    while after and ledger.entries[after].start < booking.start:
        before, after = after, ledger.entries[after].next
    ledger.count += 1
    ledger.entries[ledger.count] = booking
    ledger.entries[ledger.count].holder, ledger.entries[ledger.count].next = holder, after
    if before:
        ledger.entries[before].next = ledger.count
    else:
        ledger.first[booking.plug] = ledger.count


@kernel
def gap_on(ledger: Ledger, plug: int, holder: int, start: float, seconds: float) -> tuple[float, float]:
    """The start and end of the first gap from `start` on that is long enough. `holder`'s own bookings don't count."""
    index, start = ledger.first[plug], max(start, ledger.held_until[plug])
    while index:
        entry = ledger.entries[index]
        if entry.holder != holder and entry.end > start + OVERLAP_S:
            if entry.start >= start + seconds - OVERLAP_S:
                return start, entry.start
            start = entry.end
        index = entry.next
    return start, NEVER


@kernel
def first_gap(
    walk: Walk, charger: Charger, route: Route, index: int, arrival: float, seconds: float
) -> tuple[float, float, int]:
    """Returns the first gap for stop `index` on any plug, and that plug. The gap may run past closing time."""
    arrival = max(arrival, charger.opens)
    if charger.plugs == 0:
        return arrival, NEVER, 0
    if walk.plugs == PlugMode.KEEP:
        for number in range(route.booking_count):
            if route.bookings[number].stop == index:
                return max(arrival, route.bookings[number].start), route.bookings[number].end, 0
        return arrival, arrival, 0
    best_start, best_end, best = NEVER, NEVER, 0
    for plug in range(charger.first_plug, charger.first_plug + charger.plugs):
        walk.work += 8
        start, end = gap_on(walk.ledger, plug, route.holder, arrival, seconds)
        # An optimistic walk may yet charge for longer. An exact one takes the tightest gap, and leaves most to others.
        if start < best_start or (start == best_start and (end > best_end if walk.optimistic else end < best_end)):
            best_start, best_end, best = start, end, plug
    return best_start, best_end, best


@kernel
def take_plug(
    walk: Walk, charger: Charger, route: Route, index: int, ready: float, seconds: float
) -> tuple[float, float]:
    """When the van plugs in for so long, and how much longer it could stay. Running over is time warp."""
    start, end, plug = first_gap(walk, charger, route, index, ready, seconds)
    spare = min(end, charger.closes) - start - seconds
    route.unconfirmed |= walk.optimistic and charger.plugs > 0
    if route.stops[index].charge > 0:
        route.time_warp += max(0.0, -spare - 2 * OVERLAP_S)
        if charger.plugs and walk.plugs == PlugMode.BOOK and not walk.optimistic:
            booking = route.bookings[route.booking_count]
            booking.stop, booking.plug, booking.start, booking.end = index, plug, start, start + seconds
            booking.queued = start > max(ready, charger.opens)
            route.booking_count += 1
    return start, spare


@kernel
def latest_plug_in(walk: Walk, charger: Charger, route: Route, index: int, latest: float) -> float:
    """`latest` if the stop's charge would fit then; else the last moment of the gap that it has now."""
    stop = route.stops[index]
    plugged, latest = stop.start - charger.setup, min(latest, charger.closes - stop.busy)
    start, end, _ = first_gap(walk, charger, route, index, latest, stop.busy)
    if start > latest or end < latest + stop.busy:
        latest = min(latest, max(plugged, first_gap(walk, charger, route, index, plugged, 0.0)[1] - stop.busy))
    return max(latest, plugged) if plugged > stop.arrival + OVERLAP_S else latest
