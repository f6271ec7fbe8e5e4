"""A plan's page as one file that loads nothing else."""

import base64
import hashlib
import html
from functools import cache
from pathlib import Path

from app.page.bundle import bundle
from solver.model.day import Day
from solver.model.plan import Plan

STATIC = Path(__file__).parent / "static"
STYLES = ["vendor/leaflet/leaflet.css", *(f"css/{name}.css" for name in ("base", "plan", "map", "timeline", "print"))]
NOT_SHOWN = {"travel", "initial_plan"}  # large, and the page reads neither

TEMPLATE = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title} · Voltwing</title>
<link rel="icon" href="data:image/svg+xml;base64,{icon}">
<style>{style}</style>
</head>
<body>
<main><noscript>This report needs JavaScript.</noscript></main>
<script type="application/json" id="data">{data}</script>
<script>{leaflet}</script>
<script>{script}</script>
</body>
</html>
"""


def report_html(day: Day, plan: Plan) -> bytes:
    data = f'{{"day":{day.model_dump_json(exclude=NOT_SHOWN)},"plan":{plan.model_dump_json()}}}'
    # With no "<" left in it, nothing that a day says can close the element.
    data = data.replace("<", "\\u003c")
    return TEMPLATE.format(title=html.escape(day.name or "Plan"), data=data, **_fixed_parts()).encode()


@cache
def _fixed_parts() -> dict[str, str]:
    style = "\n".join(map(_read, STYLES))
    leaflet = f"/*\n{_read('vendor/leaflet/LICENSE')}*/\n{_read('vendor/leaflet/leaflet.js')}"
    script = bundle(STATIC / "js", "offline.js")
    policy = (
        f"default-src 'none'; script-src {_hash(leaflet)} {_hash(script)}; style-src {_hash(style)}; "
        "img-src data:; base-uri 'none'; form-action 'none'"
    )
    icon = base64.b64encode(_read("icon.svg").encode()).decode()
    return {"policy": policy, "icon": icon, "style": style, "leaflet": leaflet, "script": script}


def _read(name: str) -> str:
    return (STATIC / name).read_text(encoding="utf-8")


def _hash(source: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(source.encode()).digest()).decode()}'"
