"""The page's own files, which the live page serves and the report inlines."""

import base64
import hashlib
from pathlib import Path

STATIC = Path(__file__).parent / "static"


def read_static(name: str) -> str:
    return (STATIC / name).read_text(encoding="utf-8")


def digest(text: str) -> str:
    """SHA-256, as a Content-Security-Policy writes it."""
    return base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()
