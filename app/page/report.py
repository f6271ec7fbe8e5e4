"""A plan's page as one file that loads nothing else."""

import base64
import gzip
import html
import json
from collections.abc import Iterator
from functools import cache
from typing import Any

from app.exports.gpx import gpx_by_van
from app.page.files import STATIC, digest, read_static
from solver.model.day import Day
from solver.model.plan import Plan

MODULES = ["offline.js", "lib/*.js", "plan/**/*.js"]
OWN_STYLES = ("base", "plan", "sheet", "map", "timeline", "print")
STYLES = ["vendor/leaflet/leaflet.css", *(f"css/{name}.css" for name in OWN_STYLES)]
# Large, and the page reads neither.
NOT_SHOWN: dict[str, Any] = {"travel": True, "initial_plan": {"routes": {"__all__": {"stops": {"__all__": {"path"}}}}}}

TEMPLATE = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'nonce-{nonce}'; \
style-src 'sha256-{style_digest}'; img-src data:; base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title} · Voltwing</title>
<link rel="icon" href="{icon}">
<style>{style}</style>
</head>
<body>
<main><noscript>This report needs JavaScript.</noscript></main>
<script type="application/json" id="data">{data}</script>
<script nonce="{nonce}">{leaflet}</script>
<script nonce="{nonce}" type="importmap">{import_map}</script>
<script nonce="{nonce}" type="module">import "voltwing/offline.js";</script>
</body>
</html>
"""


def report_html(day: Day, plan: Plan) -> bytes:
    gpx = json.dumps([(van, _base64(gzip.compress(file, mtime=0))) for van, file in gpx_by_van(day, plan).items()])
    data = f'{{"day":{day.model_dump_json(exclude=NOT_SHOWN)},"plan":{plan.model_dump_json()},"gpx":{gpx}}}'
    # With no "<" left in it, nothing that a day says can close the element.
    data = data.replace("<", "\\u003c")
    # A nonce, unlike a hash, also covers what a script imports. No day can hold its own digest.
    nonce = digest(data)
    return TEMPLATE.format(title=html.escape(day.name or "Plan"), data=data, nonce=nonce, **_fixed_parts()).encode()


@cache
def _fixed_parts() -> dict[str, str]:
    style = "\n".join(map(read_static, STYLES))
    return {
        "icon": _data_url("image/svg+xml", read_static("icon.svg")),
        "style": style,
        "style_digest": digest(style),
        "leaflet": f"/*\n{read_static('vendor/leaflet/LICENSE')}*/\n{read_static('vendor/leaflet/leaflet.js')}",
        "import_map": json.dumps({"imports": dict(_modules())}, indent=1),
    }


def _modules() -> Iterator[tuple[str, str]]:
    """Each module's name and its source as an address, since a file opened from disk cannot import its neighbours."""
    for path in sorted(path for pattern in MODULES for path in (STATIC / "js").glob(pattern)):
        name = f"voltwing/{path.relative_to(STATIC / 'js').as_posix()}"
        yield name, _data_url("text/javascript", f"{path.read_text(encoding='utf-8')}//# sourceURL={name}")


def _data_url(media_type: str, text: str) -> str:
    return f"data:{media_type};base64,{_base64(text.encode())}"


def _base64(data: bytes) -> str:
    return base64.b64encode(data).decode()
