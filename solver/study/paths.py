"""Sets a field of a day's JSON by a path such as `fleet[*].max_charge_soc` or `drones[id=A].fixed_cost`."""

import re
from collections.abc import Sequence
from typing import Any

from solver.model.faults import InputError, Notice, quoted, refusal
from solver.model.reading.matrices import LiftedRow
from solver.model.reading.validation import nearest

MAX_LENGTH = 300
MAX_STEPS = 8
SYNTAX = "paths look like options.algorithm, fleet[0].count, fleet[*].max_charge_soc or drones[id=A].fixed_cost"

_NAME = r"[^.\[\]]+"
_SELECTOR = r"\[(?:\*|[0-9]{1,9}|id=[^\]]+)\]"


class _NoEntriesError(InputError):
    """A list on the path is empty or absent. Under `[*]` that is a fault only if it holds for every entry."""


def with_field(day: dict[str, Any], path: str, value: object) -> dict[str, Any]:
    """A changed copy that shares everything off the path, large matrices included, with `day`."""
    steps = re.findall(f"{_SELECTOR}|{_NAME}", path) if len(path) <= MAX_LENGTH else []
    if not 0 < len(steps) <= MAX_STEPS or not re.fullmatch(rf"{_NAME}(?:\.{_NAME}|{_SELECTOR})*", path):
        raise refusal("is not a path to a field", SYNTAX)
    return _with_member(day, steps, value, "")


def _with(node: object, steps: Sequence[str], value: object, at: str) -> object:
    if not steps:
        return value
    if steps[0].startswith("["):
        return _with_entries(node, steps, value, at)
    return _with_member({} if node is None else node, steps, value, at)


def _with_member(node: object, steps: Sequence[str], value: object, at: str) -> dict[str, Any]:
    name, *rest = steps
    if isinstance(node, list):
        raise refusal(f"{at} is a list", f"write {at}[*].{name} for every entry, or {at}[0].{name} for the first")
    if not isinstance(node, dict):
        raise refusal(f"{at} is a single value, with no field {name}")
    here = f"{at}.{name}" if at else name
    if node.get(name) is None and rest and rest[0].startswith("["):
        hint = _did_you_mean(name, [key for key in node if key != name])
        raise _NoEntriesError([Notice("", f"the day has no {here}", hint)])
    return {**node, name: _with(node.get(name), rest, value, here)}


def _with_entries(node: object, steps: Sequence[str], value: object, at: str) -> list[object]:
    if isinstance(node, LiftedRow):
        node = node.cells()
    if not isinstance(node, list):
        raise refusal(f"{at} is not a list", SYNTAX)
    chosen = _select(node, steps[0][1:-1], at)
    changed = list(node)
    misses = []
    for index in chosen:
        try:
            changed[index] = _with(node[index], steps[1:], value, f"{at}[{index}]")
        except _NoEntriesError as miss:
            misses.append(miss)
    if len(misses) == len(chosen):
        raise misses[0]
    return changed


def _select(entries: list[object], selector: str, at: str) -> range:
    if not entries:
        raise _NoEntriesError([Notice("", f"{at} is empty, so this changes nothing")])
    if selector == "*":
        return range(len(entries))
    if selector.startswith("id="):
        wanted = selector.removeprefix("id=")
        ids = [str(entry.get("id")) if isinstance(entry, dict) else "" for entry in entries]
        if wanted not in ids:
            raise refusal(f"{at} has no entry with the id {quoted(wanted)}", _did_you_mean(wanted, ids))
        position = ids.index(wanted)
    else:
        position = int(selector)
        if position >= len(entries):
            raise refusal(f"{at} has no entry {position}", f"its positions run from 0 to {len(entries) - 1}")
    return range(position, position + 1)


def _did_you_mean(word: str, known: list[str]) -> str | None:
    meant = nearest(word, known)
    return meant and f"did you mean {quoted(meant)}?"
