"""How far and how long it is for a van from one place to another."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Annotated, Any, Literal, Self, TypeGuard

import numpy as np
from pydantic import Field, GetCoreSchemaHandler, PrivateAttr, model_validator
from pydantic_core import CoreSchema, core_schema, to_json

from solver.model.day.raw import part
from solver.model.day.surveyed import Surveyed
from solver.model.faults import InputError, Notice, quoted, refusal
from solver.model.fields import Choice, Number, Part, Reader, Schema
from solver.model.location import Location
from solver.model.reading.field_hints import OSRM_TABLE
from solver.model.reading.matrices import LiftedRow
from solver.model.reading.numbers import NUMBER_TEXT, Floats, as_row

Source = Literal["direct", "map"]

MATRICES = ("distance_km", "duration_s")
CELL_LIMIT = 1e7
_FAULTS_LISTED = 20
_MANY_ROWS = 1000


def is_sequence(value: object) -> TypeGuard[Sequence[Any]]:
    return isinstance(value, list | tuple | LiftedRow) or (isinstance(value, np.ndarray) and value.ndim > 0)


@dataclass(frozen=True)
class _Matrix(Reader):
    least: float  # OSRM gives cells a little below zero between neighbours, and means 0

    def read(self, value: Any) -> Floats:
        if not is_sequence(value):
            is_osrm = isinstance(value, dict) and ("distances" in value or "durations" in value)
            raise refusal(f"must be a list of rows, not {quoted(value)}", OSRM_TABLE if is_osrm else None)
        if len(value) and not any(map(is_sequence, value)):
            raise refusal("must be a list of rows, not one flat list")
        widths = {len(cells) for cells in value if is_sequence(cells)}
        if len(widths) == 1 and len(value) not in widths:
            raise refusal(f"must be square, not {len(value):,} rows of {widths.pop():,} cells")
        matrix = np.empty((sum(_fits(cells, len(value)) for cells in value), len(value)))
        if faults := list(islice(_fill(matrix, value, self.least), _FAULTS_LISTED + 1)):
            if len(faults) > _FAULTS_LISTED:
                faults[-1] = Notice("", f"only its first {_FAULTS_LISTED} faults are listed")
            raise InputError(faults)
        return matrix

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        as_lists = core_schema.plain_serializer_function_ser_schema(_as_lists, when_used="json")
        return core_schema.no_info_plain_validator_function(self.read, serialization=as_lists)

    def accepted(self) -> Schema:
        return _matrix_of({"type": ["number", "string", "null"], "pattern": NUMBER_TEXT, "minimum": self.least})

    def returned(self) -> Schema:
        return _matrix_of({"type": ["number", "null"], "minimum": 0})


def _matrix_of(cell: Schema) -> Schema:
    return {"type": "array", "items": {"type": "array", "items": cell | {"exclusiveMaximum": CELL_LIMIT}}}


def without_large_matrices(day: dict[str, Any]) -> dict[str, Any] | None:
    """The day without the matrices whose cells can take seconds to read, or None if it has no such matrix."""
    travel = part(day, "travel")
    large = [name for name in MATRICES if is_sequence(rows := travel.get(name)) and len(rows) > _MANY_ROWS]
    return day | {"travel": travel | dict.fromkeys(large)} if large else None


def _fits(cells: object, size: int) -> bool:
    return is_sequence(cells) and len(cells) == size


def _row(cells: Sequence[Any] | LiftedRow) -> Floats:
    """An array has inf where JSON has null."""
    if isinstance(cells, LiftedRow):
        return cells.numbers()
    return np.asarray(cells, np.float64) if isinstance(cells, np.ndarray) else as_row(cells)


def _fill(matrix: Floats, given: Sequence[Any], least: float) -> Iterator[Notice]:
    """Reads the rows that fit into `matrix`, only for as long as the caller asks for further faults."""
    free_rows = iter(matrix)
    for i, cells in enumerate(given):
        if not _fits(cells, len(given)):
            found = f"{len(cells):,}" if is_sequence(cells) else quoted(cells)
            yield Notice(f"[{i}]", f"must be a row of {len(given):,} cells, not {found}")
            continue
        row = _row(cells)
        is_fine = (row >= least) & (row < CELL_LIMIT) | (row == np.inf)
        yield from (_cell_fault(i, j, cells[j], row[j]) for j in np.flatnonzero(~is_fine).tolist())
        next(free_rows)[:] = np.where(row <= 0, 0, row)


def _cell_fault(i: int, j: int, given: object, number: float) -> Notice:
    if np.isnan(number):
        message = "must be a finite number" + ("" if isinstance(given, np.floating) else f", not {quoted(given)}")
    else:
        message = f"must be at least 0 and under {CELL_LIMIT:,.0f}, not {quoted(float(number))}"
    hint = "use null where there is no road" + (", and check the unit: OSRM's is metres" if -1 < number < 0 else "")
    return Notice(f"[{i}][{j}]", message, hint)


def _as_lists(matrix: Floats) -> Any:
    return np.where(np.isinf(matrix), np.array(None), matrix).tolist()


def matrix_json(matrix: Floats) -> Iterator[bytes]:
    """The matrix as JSON, in pieces of a row, so that its cells are never all Python objects at once."""
    for i, row in enumerate(matrix):
        yield b"," if i else b"["
        yield to_json(row.tolist(), inf_nan_mode="null").replace(b".0,", b",")
    yield b"]"


Distances = Annotated[Floats, _Matrix(least=-0.01)]
Durations = Annotated[Floats, _Matrix(least=-0.5)]


class Travel(Part):
    """How vans get about. Drones take no roads."""

    source: Annotated[Source, Choice(Source)] = Field(
        "direct",
        description="`map`: distances and times come from the service's road router, which needs lat and lon and no "
        "matrices. `direct`: they come from the matrices here, or else from the direct distance.",
    )
    duration_factor: Annotated[float, Number(0.01, 100)] = Field(
        1.0, description="With a map: multiplies the router's driving times, which assume empty roads."
    )
    max_snap_km: Annotated[float, Number(0, 1000)] = Field(
        0.5,
        description="With a map: a place further than this from any road, in km, cannot be driven to. A drone may "
        "still serve it.",
    )
    road_factor: Annotated[float, Number(0.01, 100)] = Field(
        1.0, description="Road km for each km of direct distance. Not used with a map or with `distance_km`."
    )
    distance_km: Distances | None = Field(
        None,
        description="Road distance in km from each row's place to each column's, in the order depot, customers, "
        "stations, further depots. It may be asymmetric; `null` means no road. Default: the direct distance times "
        "`road_factor`.",
    )
    duration_s: Durations | None = Field(
        None,
        description="Driving time in seconds, laid out like `distance_km`, which it needs. Default: the distance at "
        "each van's speed.",
    )

    _surveyed: Surveyed = PrivateAttr(default_factory=Surveyed)

    @property
    def surveyed(self) -> Surveyed:
        return self._surveyed

    def with_surveyed(self, surveyed: Surveyed) -> Self:
        travel = self.model_copy()
        travel._surveyed = surveyed
        return travel

    def van_location(self, place: Location) -> Location:
        """Where a van that stops for a place stands, and so where its drones take off and land."""
        return self._surveyed.parked_at(place) or place

    @property
    def on_map(self) -> bool:
        return self.source == "map"

    def require_measured(self) -> None:
        """Stops a caller from taking a day on a map, with no matrices yet, for a day of straight lines."""
        if self.on_map and self.distance_km is None:
            raise refusal('is "map", but the roads have not been measured', "see solver.travel.survey", "travel.source")

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if self.on_map and (given := [name for name in MATRICES if getattr(self, name) is not None]):
            raise refusal(f'is "map", but {given[0]} is given too', "leave out one of them", "source")
        return self

    @model_validator(mode="after")
    def _share_the_gaps(self) -> Self:
        km, seconds = self.distance_km, self.duration_s
        if km is not None and seconds is not None and km.shape == seconds.shape:
            gaps = np.isinf(km) | np.isinf(seconds)
            km[gaps] = seconds[gaps] = np.inf
        return self

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Travel)
            and self.model_dump(exclude=set(MATRICES)) == other.model_dump(exclude=set(MATRICES))
            and all(np.array_equal(getattr(self, name), getattr(other, name)) for name in MATRICES)
        )


def travel_json(travel: Travel) -> Iterator[bytes]:
    """Yields the JSON in pieces. Matrices that a router filled in are no part of the day as it was written."""
    yield travel.model_dump_json(exclude=set(MATRICES)).encode().removesuffix(b"}")
    for name in MATRICES:
        matrix = None if travel.on_map else getattr(travel, name)
        yield f',"{name}":'.encode()
        yield from [b"null"] if matrix is None else matrix_json(matrix)
    yield b"}"
