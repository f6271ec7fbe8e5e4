"""The WOA-ALNS article's experiments, repeated on generated days with its parameters, as tables beside its claims."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from itertools import pairwise

from benchmarks.days import Instance
from benchmarks.formats.parts import Json
from benchmarks.markdown import percent, percent_above, table
from solver.model.day import day_from
from solver.study.design import design_study
from solver.study.kinds import CHARGED, NO_DRONES, SWAPPED, variations_of
from solver.study.local import Runner
from solver.study.paths import with_field
from solver.study.request import Kind, Variation
from solver.study.rows import Row, Table

PEAK_HOURS = [{"time_window": hours, "min_departure_soc": 0.25} for hours in (["07:00", "09:00"], ["17:00", "19:00"])]
PEAK_FLOOR = {"fleet[*].min_departure_soc": 0.15, "fleet[*].peak_hours": PEAK_HOURS}
PEAK_VARIATIONS = [
    Variation(label="departure floor 15%, 25% at peak hours", set=PEAK_FLOOR),
    Variation(label="the same, charge limit 85%", set={**PEAK_FLOOR, "fleet[*].max_charge_soc": 0.85}),
]
# How many iterations of the default search take as long as one of each algorithm, on the generated days of 100.
ITERATION_COST = {"woa-alns": 1, "woa-alns-article": 20, "woa": 32, "abc": 32}

Results = Mapping[str, Table]  # by day


@dataclass(frozen=True)
class Experiments:
    runner: Runner
    days: dict[str, Json]

    def study(self, kind: Kind, runs: int, extra: Sequence[Variation] = ()) -> Results:
        def request(day: Json) -> Json:
            if not extra:
                return {"day": day, "kind": kind, "runs": runs}
            return {"day": day, "variations": [*variations_of(kind, day_from(day)), *extra], "runs": runs}

        return self._run(request)

    def algorithms(self, runs: int, iterations: int | None) -> Results:
        """With about the same processor time each."""
        if iterations is None:
            return self.study("algorithms", runs)
        variations = [
            Variation(label=name, set={"options.algorithm": name, "options.max_iterations": max(1, iterations // cost)})
            for name, cost in ITERATION_COST.items()
        ]
        return self._run(lambda day: {"day": day, "variations": variations, "runs": runs})

    def drones_at_wage(self, wage: float, runs: int) -> Results:
        """Leaves out the dearer drone alone, to save time."""

        def request(day: Json) -> Json:
            fleets = [fleet for fleet in variations_of("drones", day_from(day)) if fleet.label != "only B"]
            return {"day": with_field(day, "fleet[*].cost_per_hour", wage), "variations": fleets, "runs": runs}

        return self._run(request)

    def _run(self, request: Callable[[Json], Json]) -> Results:
        designs = [design_study(request(day)) for day in self.days.values()]
        for design in designs:  # all at once, so that no process idles between days
            self.runner.start(design)
        results = {name: self.runner.finish(design) for name, design in zip(self.days, designs, strict=True)}
        if errors := [f"{name}: {findings.error}" for name, findings in results.items() if findings.error]:
            raise RuntimeError("\n".join(errors))
        return results


def article_report(
    pool: Executor,
    days: Sequence[Instance],
    seconds: float,
    algorithm_runs: int,
    runs: int,
    wages: Sequence[float],
    iterations: int | None = None,
) -> Iterator[str]:
    """Markdown, a section at a time. `iterations` takes the place of `seconds`, and makes the figures repeatable."""
    limit = {"time_limit_s": seconds} if iterations is None else {"max_iterations": iterations}
    options = {**limit, "seed": 0, "threads": 1}
    by_its_rule = {
        instance.name: with_field(instance.day, "drones[*].same_stop_recovery", False) | {"options": options}
        for instance in days
    }
    lab = Experiments(Runner(pool), by_its_rule)

    algorithms = lab.algorithms(algorithm_runs, iterations)
    claims = [
        (f"{ours} against {rival}", claim, ours, rival)
        for ours in ("woa-alns-article", "woa-alns")
        for rival, claim in (("woa", "-19% to -30%"), ("abc", "-2.8% to -5.7%"))
    ]
    yield _section(f"Algorithms, {algorithm_runs} runs", _rows_table(algorithms), _claims_table(algorithms, claims))

    charging = lab.study("drone-charging", runs)
    claims = [("charging against swapping", "+5% to +6%", CHARGED, SWAPPED)]
    yield _section(f"Drone charging, {runs} runs", _rows_table(charging), _claims_table(charging, claims))

    vans = lab.study("van-thresholds", runs, PEAK_VARIATIONS)
    claim = "The article: a charge limit of 85% and a floor of 15% (25% at peak hours) are best."
    yield _section(f"Van thresholds, {runs} runs", claim, _sweep_table(vans), _verdicts(vans))

    drones = lab.study("drone-thresholds", runs)
    claim = "The article: a charge limit of 85% and a launch floor of 25% are best."
    yield _section(f"Drone thresholds, {runs} runs", claim, _sweep_table(drones), _verdicts(drones))

    fleets = lab.study("drones", runs)
    yield _section(f"Drones against none, {runs} runs", _rows_table(fleets), _verdicts(fleets))

    by_wage = {0.0: fleets} | {wage: lab.drones_at_wage(wage, runs) for wage in sorted(set(wages)) if wage > 0}
    yield _section(f"What drones add to the mean cost, by hourly wage, {runs} runs", _wages_table(by_wage))


def paying_wage(extra_cost_by_wage: dict[float, float]) -> str:
    """Where the drones' extra cost turns negative for good, by a straight line between the wages on either side."""
    points = sorted(extra_cost_by_wage.items())
    if points[-1][1] >= 0:
        return f"not up to {points[-1][0]:g}"
    for (low, loss), (high, gain) in reversed(list(pairwise(points))):
        if loss >= 0:
            return f"about {low + (high - low) * loss / (loss - gain):.0f}"
    return f"already at {points[0][0]:g}"


def _section(title: str, *parts: str) -> str:
    return "\n\n".join([f"### {title}", *parts]) + "\n"


def _in_order(result: Table) -> list[Row]:
    return sorted(result.rows, key=lambda row: row.position)


def _means(result: Table) -> dict[str, float]:
    """Of the rows that serve everyone in every run: the others' costs are not comparable."""
    return {row.label: row.mean_cost for row in result.rows if row.mean_cost is not None and not row.mean_unassigned}


def _rows_table(results: Results) -> str:
    columns = {
        "best": "best_cost",
        "mean": "mean_cost",
        "spread": "spread",
        "vans": "vans",
        "van charges": "van_charges",
        "drone charges": "drone_charges",
        "drone deliveries": "drone_deliveries",
        "mean unassigned": "mean_unassigned",
        "break-even drone price": "break_even_drone_cost",
    }
    rows = [(day, row) for day, result in results.items() for row in _in_order(result)]
    used = {title: field for title, field in columns.items() if any(getattr(r, field) is not None for _, r in rows)}
    cells = [[day, row.label, *(getattr(row, field) for field in used.values())] for day, row in rows]
    return table(["day", "variation", *used], cells)


def _claims_table(results: Results, claims: Sequence[tuple[str, str, str, str]]) -> str:
    def difference(result: Table, label: str, base: str) -> str:
        rows = {row.label: row for row in result.rows}
        return _difference([rows[label]], [rows[base]])

    rows = [
        [what, claim, *(difference(result, label, base) for result in results.values())]
        for what, claim, label, base in claims
    ]
    return table(["difference in mean cost (in best cost)", "the article", *results], rows)


def _difference(rows: Sequence[Row], bases: Sequence[Row]) -> str:
    """Both, because one unlucky seed with a van more moves the mean further than most variations do."""
    if any(row.mean_unassigned for row in (*rows, *bases)):
        return "incomplete plans"
    mean = percent_above(sum(row.mean_cost or 0 for row in rows), sum(row.mean_cost or 0 for row in bases))
    best = percent_above(sum(row.best_cost or 0 for row in rows), sum(row.best_cost or 0 for row in bases))
    return f"{percent(mean)} ({percent(best)})"


def _sweep_table(results: Results) -> str:
    lines = list(zip(*map(_in_order, results.values()), strict=True))
    rows = [
        [
            line[0].label,
            *(f"{row.mean_cost or 0:,.2f} ({row.best_cost or 0:,.2f})" for row in line),
            _difference(line, lines[0]),
            sum(row.van_charges or 0 for row in line),
            sum(row.drone_charges or 0 for row in line),
        ]
        for line in lines
    ]
    days = [f"{day}: mean (best)" for day in results]
    return table(["variation", *days, "all days, against the first row", "van charges", "drone charges"], rows)


def _verdicts(results: Results) -> str:
    return "\n".join(f"- {day}: {result.verdict}" for day, result in results.items())


def _wages_table(by_wage: dict[float, Results]) -> str:
    rows = []
    for day in by_wage[0]:
        means = {wage: _means(results[day]) for wage, results in by_wage.items()}
        for label in ("only A", "all drones"):
            extra = {wage: m[label] - m[NO_DRONES] for wage, m in means.items() if {label, NO_DRONES} <= set(m)}
            cells = [f"{extra[wage]:+,.2f}" if wage in extra else None for wage in by_wage]
            rows.append([day, label, *cells, paying_wage(extra) if extra else None])
    return table(["day", "drones", *(f"at {wage:g} an hour" for wage in by_wage), "wage from which they pay"], rows)
