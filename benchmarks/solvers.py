"""The solvers that the benchmarks compare."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from importlib.metadata import PackageNotFoundError, version
from typing import Protocol

from benchmarks.formats.parts import Json
from benchmarks.peer import peer_can_take, score_with_pyvrp
from benchmarks.peer_vroom import score_with_vroom, vroom_can_take
from benchmarks.runs import Score, score, stderr
from solver.model.day import Day


class Choice(StrEnum):
    VOLTWING = "voltwing"
    PYVRP = "pyvrp"
    VROOM = "vroom"


class Scorer(Protocol):
    def __call__(self, value: Json, arcs: str | None = None) -> Score: ...


@dataclass(frozen=True)
class Solver:
    choice: Choice
    name: str
    score: Scorer
    can_take: Callable[[Day], bool] = lambda day: True
    has_seed: bool = True

    def seeds(self, wanted: int) -> range:
        return range(wanted if self.has_seed else 1)


OURS = Solver(Choice.VOLTWING, "Voltwing", score)


def installed_peers() -> list[Solver]:
    """Each named with its version. One that is missing is reported and left out."""
    peers = []
    if release := _release("pyvrp", "PyVRP", "benchmarks"):
        peers.append(Solver(Choice.PYVRP, release, score_with_pyvrp, peer_can_take))
    if release := _release("pyvroom", "VROOM", "vroom"):
        peers.append(Solver(Choice.VROOM, release, score_with_vroom, vroom_can_take, has_seed=False))
    return peers


def _release(package: str, name: str, extra: str) -> str | None:
    try:
        return f"{name} {version(package)}"
    except PackageNotFoundError:
        stderr.print(f'Going on without {name}, which is not installed: pip install ".[{extra}]"')
        return None
