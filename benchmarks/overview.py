"""The one table: a row for each set, with ours and each peer's gaps."""

from collections.abc import Sequence
from statistics import fmean

from benchmarks.campaign import Campaign
from benchmarks.gaps import Entry
from benchmarks.markdown import NOTHING, percent, percent_above, table
from benchmarks.sets import DaySet
from benchmarks.solvers import OURS


def overview_table(campaign: Campaign, sets: Sequence[DaySet]) -> str:
    header = ["set", "days", "seconds", "mean gap", "worst day", "spread over seeds: mean, most", "extra vans"]
    header += [column for peer in campaign.peers for column in (peer.name, "its worst day")]
    return table(header, (_row(campaign, day_set) for day_set in sets))


def _row(campaign: Campaign, day_set: DaySet) -> list[object]:
    name = day_set.name if day_set.has_references else f"{day_set.name}, against our {campaign.long_seconds:g} s"
    ours, wanted = campaign.entries(day_set, OURS)
    days = len(day_set.days)
    row: list[object] = [name, days, f"{day_set.seconds:g}", *gap_cells(ours, wanted, days)]
    row += [spread_cell(ours), extra_vans_cell(ours)]
    return row + [cell for peer in campaign.peers for cell in gap_cells(*campaign.entries(day_set, peer), days)]


def gap_cells(entries: Sequence[Entry], wanted: int, days: int) -> list[str]:
    """The mean and the worst of the days' gaps. The mean says what it leaves out."""
    made = sum(len(entry.scores) for entry in entries)
    if not made:
        return ["not run" if wanted else NOTHING, NOTHING]
    gaps = [fmean(entry.gaps) for entry in entries if entry.gaps]
    incomplete = made - sum(len(entry.complete) for entry in entries)
    notes = [f"on {len(gaps)} of {days} days"] * (0 < len(gaps) < days)
    notes += [f"{incomplete} of {made} runs incomplete"] * bool(incomplete)
    notes += [f"{wanted - made} of {wanted} runs not made"] * (made < wanted)
    mean = percent(fmean(gaps) if gaps else None)
    return [f"{mean} ({'; '.join(notes)})" if notes else mean, percent(max(gaps, default=None))]


def spread_cell(entries: Sequence[Entry]) -> str:
    costs = [[entry.cost(score) for score in entry.complete] for entry in entries]
    spreads = [percent_above(max(day), min(day)) for day in costs if len(day) > 1]
    return f"{fmean(spreads):.2f}%, {max(spreads):.2f}%" if spreads else NOTHING


def extra_vans_cell(entries: Sequence[Entry]) -> str:
    extra = [vans for entry in entries if entry.reference.vans is not None for vans in entry.extra_vans]
    if not extra:
        return NOTHING
    more, fewer = sum(vans > 0 for vans in extra), sum(vans < 0 for vans in extra)
    return f"in {more} of {len(extra)} runs" + (f"; fewer in {fewer}" if fewer else "")
