"""Each run's result, kept in a file of JSON lines so that a long measurement can be split and resumed."""

import json
from collections.abc import Callable
from dataclasses import asdict, dataclass
from pathlib import Path

from benchmarks.formats import FormatError
from benchmarks.runs import Score


@dataclass(frozen=True)
class Run:
    set: str
    day: str
    solver: str
    seconds: float
    seed: int


class Results:
    def __init__(self, path: Path) -> None:
        self._path = path
        self.scores: dict[Run, Score] = {}
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch()  # a file that cannot be written is better found before the first run than after it
        for number, line in enumerate(path.read_bytes().splitlines(), 1):
            try:
                record = json.loads(line)
                self.scores[Run(**record["run"])] = Score(**record["score"])
            except (KeyError, TypeError, ValueError) as error:
                raise FormatError(f"{path}, line {number}: not the result of a run") from error

    def add(self, run: Run, score: Score) -> None:
        self.scores[run] = score
        with self._path.open("a") as file:
            file.write(_line(run, score))

    def forget(self, is_stale: Callable[[Run], bool]) -> None:
        self.scores = {run: score for run, score in self.scores.items() if not is_stale(run)}
        draft = self._path.with_name(f"{self._path.name}.new")
        draft.write_text("".join(_line(run, score) for run, score in self.scores.items()))
        draft.replace(self._path)


def _line(run: Run, score: Score) -> str:
    return json.dumps({"run": asdict(run), "score": asdict(score)}) + "\n"
