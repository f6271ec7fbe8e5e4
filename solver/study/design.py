"""From a request to the days that a study solves, with every fault found before the first run."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from pydantic import BaseModel

from solver.model.day import Day, Limits, day_digest, day_from, day_json, day_warnings
from solver.model.faults import MAX_NOTICES, InputError, Notice, path_of, quoted, refusal
from solver.model.reading import validate
from solver.study.kinds import variations_of
from solver.study.paths import with_field
from solver.study.request import KINDS, Kind, StudyRequest, Variation

SEED_RANGE = 2**63
LONGEST_VALUE_SHOWN = 1000

_DEFAULT_LIMITS = Limits()


class Arm(BaseModel):
    """An accepted variation."""

    variation: Variation  # to show: a long value is only described
    first_seed: int
    threads: int | None
    sha256: str  # of its day


class Outline(BaseModel):
    """All that is kept of a study besides its runs. The service stores it: add only optional fields."""

    name: str | None
    currency: str | None
    kind: Kind | None
    runs: int
    arms: list[Arm]
    warnings: list[Notice]

    def seeds(self, arm: Arm) -> list[int]:
        return [(arm.first_seed + run) % SEED_RANGE for run in range(self.runs)]


@dataclass(frozen=True)
class Design:
    outline: Outline
    # Each arm's day as JSON values, which share their matrices where accepted days would each have a copy.
    days: list[dict[str, Any]]
    limits: Limits


def design_study(value: Any, limits: Limits = _DEFAULT_LIMITS, max_bytes: int | None = None) -> Design:
    """`value` is a StudyRequest as JSON. `max_bytes` bounds the days of all its runs together.

    Variations change the day as it was sent, so a default that follows another field still does.
    """
    request = validate(StudyRequest, value, limits)
    arms = []
    days = []
    faults = []
    warnings = [warning.under("day") for warning in day_warnings(request.day)]
    size = 0
    for position, variation in enumerate(_variations(request)):
        try:
            changed = _changed(value["day"], variation)
            day = day_from(changed, limits)
        except InputError as error:
            if request.kind:  # a threshold may not suit this day, which is no fault of the caller's
                warnings.append(Notice("kind", f"{quoted(variation.label)} is left out: {error.errors[0]}"))
            else:
                faults += [fault.under(f"variations[{position}].set") for fault in error.errors]
            continue
        document = day_json(day)
        size += len(document) * request.runs
        if max_bytes is not None and size > max_bytes:
            message = f"the days of all runs together have at least {size:,} bytes; the limit is {max_bytes:,}"
            raise refusal(message, "use fewer runs or variations", "runs")
        digest = day_digest(day, document)
        arms.append(
            Arm(variation=_to_show(variation), first_seed=day.options.seed, threads=day.options.threads, sha256=digest)
        )
        days.append(changed)
    if request.kind and request.day.options.balance:
        warnings.append(Notice("day.options.balance", "is set to 0, as this kind of study compares the cheapest plans"))
    if faults or (request.kind and len(arms) < 2):
        raise InputError(faults[:MAX_NOTICES] or warnings)
    outline = Outline(
        name=request.day.name,
        currency=request.day.currency,
        kind=request.kind,
        runs=request.runs,
        arms=arms,
        warnings=[*warnings, *_twins(arms)],
    )
    return Design(outline, days, limits)


def with_seed(day: Day, seed: int) -> Day:
    return day.model_copy(update={"options": day.options.model_copy(update={"seed": seed})})


def _variations(request: StudyRequest) -> list[Variation]:
    if request.kind and request.variations:
        raise refusal("cannot be given together with kind", "leave one of the two out", "variations")
    if request.variations:
        labels = [variation.label for variation in request.variations]
        if repeats := [
            Notice(f"variations[{position}].label", f"is already the label of variations[{labels.index(label)}]")
            for position, label in enumerate(labels)
            if labels.index(label) < position
        ]:
            raise InputError(repeats)
        return request.variations
    if request.kind is None:
        raise refusal("is required, unless there are variations", f"the kinds are {', '.join(KINDS)}", "kind")
    try:
        return variations_of(request.kind, request.day)
    except InputError as error:
        raise InputError(fault.under("day") for fault in error.errors) from None


def _changed(day: dict[str, Any], variation: Variation) -> dict[str, Any]:
    faults = []
    for path, value in variation.set.items():
        try:
            day = with_field(day, path, value)
        except InputError as error:
            faults += [fault.under(path_of([path])) for fault in error.errors]
    if faults:
        raise InputError(faults)
    return day


def _to_show(variation: Variation) -> Variation:
    def shown(value: object) -> object:
        try:
            return value if len(json.dumps(value, allow_nan=False)) <= LONGEST_VALUE_SHOWN else quoted(value)
        except (TypeError, ValueError):
            return quoted(value)

    return Variation(label=variation.label, set={path: shown(value) for path, value in variation.set.items()})


def _twins(arms: list[Arm]) -> Iterator[Notice]:
    first_with: dict[str, str] = {}
    for arm in arms:
        label = arm.variation.label
        if (twin := first_with.setdefault(arm.sha256, label)) != label:
            yield Notice("variations", f"{quoted(label)} gives the same day as {quoted(twin)}")
