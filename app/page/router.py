"""Serves the page. It holds no data and needs no key: the browser fetches jobs from /v1 like any other client."""

from dataclasses import asdict
from pathlib import Path

from fastapi import APIRouter, HTTPException, Response
from fastapi.responses import JSONResponse

from app.api.dependencies import Service
from app.page.example_days import EXAMPLES, example_days
from app.page.files import STATIC, digest, read_static
from app.page.tiles import OPENSTREETMAP, Tiles, tile_origin
from app.settings import Settings

# Named here because the system's own table may not know them, and browsers refuse a module of the wrong type.
MEDIA_TYPES = {".css": "text/css", ".js": "text/javascript", ".json": "application/json", ".svg": "image/svg+xml"}
HEADERS = {"Cache-Control": "no-cache", "X-Content-Type-Options": "nosniff"}  # an upgrade must not mix with old modules
POLICY = (
    "default-src 'none'; script-src 'self' 'sha256-{import_map}'; style-src 'self'; connect-src 'self'; "
    "img-src {images}; base-uri 'self'; form-action 'none'; frame-ancestors 'none'"
)
FILES: dict[str, Path] = {
    **{path.relative_to(STATIC).as_posix(): path for path in STATIC.rglob("*") if path.suffix in MEDIA_TYPES},
    **{f"examples/{path.name}": path for path in EXAMPLES.glob("*.json")},
}

router = APIRouter(include_in_schema=False)


@router.get("/")
def get_page(service: Service) -> Response:
    return _page("index.html", service.settings)


@router.get("/sheet")
def get_drivers_page(service: Service) -> Response:
    return _page("sheet.html", service.settings)


def _page(name: str, settings: Settings) -> Response:
    tiles = _tiles(settings)
    # Leaflet abandons a tile by pointing it at an empty data: image.
    images = f"'self' data: {tile_origin(tiles.url)}" if tiles else "'self'"
    page = read_static(name)
    if prefix := settings.root_path:
        # A proxy that strips the prefix hides whether the browser's address ends in the slash that relative links need.
        page = page.replace("<head>", f'<head><base href="{prefix}/" />', 1)
    import_map = page.partition('<script type="importmap">')[2].partition("</script>")[0]  # it has to be inline
    policy = POLICY.format(images=images, import_map=digest(import_map))
    headers = {"Content-Security-Policy": policy, "Referrer-Policy": "strict-origin"}
    return Response(page, media_type="text/html", headers=HEADERS | headers)


@router.get("/page/config.json")
def get_page_config(service: Service) -> Response:
    settings = service.settings
    config = {
        "needs_key": bool(settings.api_keys),
        "tiles": (tiles := _tiles(settings)) and asdict(tiles),
        "examples": [example.model_dump() for example in example_days()],
    }
    return JSONResponse(config, headers=HEADERS)


@router.get("/page/{name:path}")
def get_page_file(name: str) -> Response:
    if (path := FILES.get(name)) is None:
        raise HTTPException(404, "The page has no such file.")
    return Response(path.read_bytes(), media_type=MEDIA_TYPES[path.suffix], headers=HEADERS)


def _tiles(settings: Settings) -> Tiles | None:
    if settings.tile_url:
        return Tiles(settings.tile_url, settings.tile_attribution)
    return OPENSTREETMAP if settings.osm_tiles else None
