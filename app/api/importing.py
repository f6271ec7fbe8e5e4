"""Orders, stations and no-fly zones from a file."""

from dataclasses import asdict
from typing import IO, Annotated, Literal

from fastapi import APIRouter, Depends, Query, Response

from app.api.auth import Owner
from app.api.bodies import Body, Charset
from app.api.dependencies import Parts, Service
from app.api.problems import problems
from app.offload import importing
from solver.model.importing import KINDS, ZONES, Choices, Imported, Preview

_FILE = {
    "schema": {"type": "string", "format": "binary"},
    "example": "Order,Lat,Lon,Weight (kg)\n007,47.141,9.5209,2.5\n",
}
_FILE_BODY = {
    "requestBody": {
        "required": True,
        "description": "The file itself: a workbook, CSV, JSON, GeoJSON, KML or KMZ. Its content tells the format.",
        "content": {"application/octet-stream": _FILE},
    }
}
_PROBLEMS = problems(401, 403, 413, 415, 422, 503)

router = APIRouter(tags=["import"])


async def _choices(
    charset: Charset,
    kind: Annotated[
        str, Query(alias="as", description="What the file lists.", json_schema_extra={"enum": [*KINDS, ZONES]})
    ] = "customers",
    column: Annotated[
        tuple[str, ...], Query(description="`FIELD=HEADER` takes that column for that field; `FIELD=` takes none.")
    ] = (),
    default: Annotated[
        tuple[str, ...], Query(description="`FIELD=VALUE` stands in for an empty cell or a missing column.")
    ] = (),
    sheet: Annotated[str | None, Query(description="The workbook's sheet to read.")] = None,
    decimal: Annotated[
        Literal["point", "comma"] | None, Query(description="The decimal mark, for a number such as 1,250.")
    ] = None,
    encoding: Annotated[str | None, Query(description="A text file's code page, such as `cp1250`.")] = None,
    only: Annotated[
        tuple[str, ...],
        Query(description="`HEADER=A|B` keeps the rows with such a value; `HEADER!=A|B` keeps the others."),
    ] = (),
    merge: Annotated[
        Literal["sum", "once"] | None,
        Query(description="Rows with one id are one entry. Their amounts are added up, or counted once."),
    ] = None,
    near: Annotated[
        tuple[str, ...],
        Query(
            description="`LAT,LON` of a place of the day. Stations and zones far from the box round these are left out."
        ),
    ] = (),
    within_km: Annotated[float | None, Query(description="How far from that box, in km. Default: 30.")] = None,
    date: Annotated[
        str | None, Query(description="The day, such as `2027-05-14`, for opening hours and for zones that have ended.")
    ] = None,
) -> Choices:
    return Choices(kind, column, default, sheet, decimal, encoding or charset, only, merge, near, within_km, date)


Chosen = Annotated[Choices, Depends(_choices)]


@router.post("/v1/import", response_model=Imported, responses=_PROBLEMS, openapi_extra=_FILE_BODY)
async def import_list(owner: Owner, choices: Chosen, body: Body, service: Service) -> Response:
    """Reads a file of orders, stations or zones into a list of a day. It stores nothing. A bad row is a 422."""
    return await _read(body, choices, service, with_faults=False)


@router.post("/v1/import/preview", response_model=Preview, responses=_PROBLEMS, openapi_extra=_FILE_BODY)
async def preview_import(owner: Owner, choices: Chosen, body: Body, service: Service) -> Response:
    """The same for a form: the good rows, the faults of the others and the file's columns. A 422 if it has no table."""
    return await _read(body, choices, service, with_faults=True)


async def _read(body: IO[bytes], choices: Choices, service: Parts, with_faults: bool) -> Response:
    # Heavy whatever its size: a small workbook can unpack to a large one.
    (answer,) = await service.offload.run_heavy(
        importing.import_list, body, limits=service.limits, choices=asdict(choices), with_faults=with_faults
    )
    return Response(answer, media_type="application/json")
