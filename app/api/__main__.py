"""Writes the OpenAPI document to a file, for `make openapi`."""

import json
import sys
from pathlib import Path

from app.api.factory import create_app
from app.settings import Settings

defaults = create_app(Settings.model_construct())
Path(sys.argv[1]).write_text(json.dumps(defaults.openapi(), indent=2) + "\n")
