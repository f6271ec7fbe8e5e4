"""A job's plan as files to hand out."""

from typing import Annotated, Any, Literal

from fastapi import APIRouter, Query, Response

from app.api.dependencies import Planned, PlannedVans
from app.api.problems import problems
from app.exports.geojson import plan_geojson
from app.exports.gpx import plan_gpx
from app.exports.stops_csv import stops_csv, stops_csv_with_semicolons
from app.page.report import report_html

GEOJSON, GPX, CSV, HTML = "application/geo+json", "application/gpx+xml", "text/csv", "text/html"

Delimiter = Annotated[
    Literal["comma", "semicolon"],
    Query(description="`semicolon` also writes decimal commas, as Excel expects in much of Europe and South America."),
]

router = APIRouter(
    prefix="/v1/jobs/{id}",
    tags=["exports"],
    responses=problems(401, 404, 409, 422, 503),
    default_response_class=Response,
)


def _gives(media_type: str, json_type: str = "string") -> dict[int | str, dict[str, Any]]:
    return {200: {"description": "The file.", "content": {media_type: {"schema": {"type": json_type}}}}}


def _download(planned: Planned, content: bytes, media_type: str, name: str) -> Response:
    disposition = f'attachment; filename="{planned.job.id}-{name}"'  # the id is ours; the day's name is the user's
    headers = {"Content-Disposition": disposition, "X-Content-Type-Options": "nosniff"}
    return Response(content, media_type=media_type, headers=headers)


@router.get("/plan.geojson", responses=_gives(GEOJSON, "object"))
async def get_geojson(planned: PlannedVans) -> Response:
    """Routes, sorties, visits and unassigned customers as RFC 7946 GeoJSON. A day in x and y has none: 422."""
    return _download(planned, await planned.render(plan_geojson), GEOJSON, "plan.geojson")


@router.get("/plan.gpx", responses=_gives(GPX))
async def get_gpx(planned: PlannedVans) -> Response:
    """The stops in order and the streets driven, as GPX 1.1 for a navigation app. A day in x and y has none: 422."""
    return _download(planned, await planned.render(plan_gpx), GPX, "plan.gpx")


@router.get("/stops.csv", responses=_gives(CSV))
async def get_stops_csv(planned: PlannedVans, delimiter: Delimiter = "comma") -> Response:
    """One row for each visit of a van or a drone, in UTF-8 with a byte-order mark."""
    content = await planned.render(stops_csv if delimiter == "comma" else stops_csv_with_semicolons)
    return _download(planned, content, CSV, "stops.csv")


@router.get("/report.html", responses=_gives(HTML))
async def get_report(planned: PlannedVans) -> Response:
    """The plan's page as one file that works offline, as `voltwing report` writes it."""
    return _download(planned, await planned.render(report_html), HTML, "report.html")
