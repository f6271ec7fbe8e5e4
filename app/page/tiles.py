"""The tile server behind the map: the operator's, or OpenStreetMap's once the user turns it on."""

import re
from dataclasses import dataclass

TEMPLATE = re.compile(r"(?P<scheme>https?://)(?P<shard>\{s\}\.)?(?P<host>[A-Za-z0-9.-]+(?::\d+)?)/\S*")
PLACEHOLDER = re.compile(r"\{([^}]*)\}")
EXAMPLE = "https://tiles.example.com/{z}/{x}/{y}.png"


@dataclass(frozen=True)
class Tiles:
    url: str
    attribution: str = ""
    openstreetmap: bool = False  # the page then has a switch, and their own credit


OPENSTREETMAP = Tiles("https://tile.openstreetmap.org/{z}/{x}/{y}.png", openstreetmap=True)


def tile_origin(url: str) -> str:
    """The source that the Content-Security-Policy must allow for this tile address."""
    found = TEMPLATE.fullmatch(url)
    names = {"y" if name == "-y" else name for name in PLACEHOLDER.findall(url)}
    if not found or names - {"s", "r"} != {"z", "x", "y"}:
        raise ValueError(f"must be an http or https address with {{z}}, {{x}} and {{y}} in it, such as {EXAMPLE}")
    return f"{found['scheme']}{'*.' if found['shard'] else ''}{found['host']}"
