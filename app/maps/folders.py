"""Where OSRM's programs and prepared maps are kept."""

import os
import tempfile
from pathlib import Path


def cache_root() -> Path:
    users = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))
    return Path(os.environ.get("VOLTWING_CACHE_DIR") or users / "voltwing").absolute()


def is_writable(folder: Path) -> bool:
    """Makes it if it is missing."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return False
    return True
