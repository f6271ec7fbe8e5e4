"""The runs behind the one table: which there are, making those that are missing, and their entries."""

from collections.abc import Collection, Sequence
from concurrent.futures import Executor, as_completed
from dataclasses import dataclass, replace

from benchmarks.days import Instance, Reference
from benchmarks.gaps import Entry
from benchmarks.results import Results, Run
from benchmarks.runs import stderr, with_options
from benchmarks.sets import DaySet
from benchmarks.solvers import OURS, Choice, Solver


@dataclass(frozen=True)
class Task:
    run: Run
    solver: Solver
    instance: Instance


@dataclass(frozen=True)
class Campaign:
    results: Results
    peers: Sequence[Solver]
    seeds: int
    peer_seeds: int
    long_seconds: float  # of the runs that give a set with no reference values its own
    long_seeds: int

    def missing(self, sets: Sequence[DaySet], chosen: Collection[Choice]) -> list[Task]:
        """Seed by seed, so that a measurement that is cut short has every day."""
        tasks = {
            run: Task(run, solver, instance)
            for day_set in sets
            for instance in day_set.days
            for solver in (OURS, *self.peers)
            if solver.choice in chosen
            for run in self._runs(day_set, instance, solver) + self._long_runs(day_set, instance, solver)
            if run not in self.results.scores
        }
        return sorted(tasks.values(), key=lambda task: task.run.seed)

    def measure(self, pool: Executor, tasks: Sequence[Task]) -> None:
        futures = {}
        for task in tasks:
            day = with_options(task.instance.day, task.run.seconds, task.run.seed)
            futures[pool.submit(task.solver.score, day, task.instance.reference.arcs)] = task.run
        for done, future in enumerate(as_completed(futures), 1):
            run = futures[future]
            try:
                score = future.result()
            except Exception as error:  # not kept, so the next call tries again; the other runs go on
                stderr.print(f"{done} of {len(tasks)}: {run.solver} failed on {run.set}/{run.day}: {error!r}")
                continue
            self.results.add(run, score)
            outcome = score.fault or f"{score.total:,.2f}"
            stderr.print(f"{done} of {len(tasks)}: {run.set}/{run.day}, {run.solver}, seed {run.seed}: {outcome}")

    def entries(self, day_set: DaySet, solver: Solver) -> tuple[list[Entry], int]:
        """An entry for each day that the solver can take, and how many runs they should have between them."""
        entries, wanted, known = [], 0, self.results.scores
        for instance in day_set.days:
            if runs := self._runs(day_set, instance, solver):
                scores = [known[run] for run in runs if run in known]
                entries.append(Entry(instance.name, solver.name, self._reference(day_set, instance), scores))
                wanted += len(runs)
        return entries, wanted

    def _runs(self, day_set: DaySet, instance: Instance, solver: Solver) -> list[Run]:
        if solver is not OURS and not solver.can_take(instance.parsed):
            return []
        seeds = solver.seeds(self.seeds if solver is OURS else self.peer_seeds)
        return [Run(day_set.name, instance.name, solver.name, day_set.seconds, seed) for seed in seeds]

    def _long_runs(self, day_set: DaySet, instance: Instance, solver: Solver) -> list[Run]:
        seeds = range(self.long_seeds if solver is OURS and not day_set.has_references else 0)
        return [Run(day_set.name, instance.name, solver.name, self.long_seconds, seed) for seed in seeds]

    def _reference(self, day_set: DaySet, instance: Instance) -> Reference:
        known = self.results.scores
        scores = [known[run] for run in self._long_runs(day_set, instance, OURS) if run in known]
        best = min((score for score in scores if not score.fault), key=lambda score: score.total, default=None)
        if best is None:
            return instance.reference
        fleet = instance.parsed.fleet
        if len(fleet) == 1 and best.fixed:  # otherwise the number of vans does not tell what they cost
            return replace(instance.reference, cost=best.running, vans=best.vans, service_cost=0.0)
        return replace(instance.reference, cost=best.total, vans=None, service_cost=0.0)
