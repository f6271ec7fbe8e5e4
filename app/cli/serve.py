from pathlib import Path
from typing import Annotated

import typer

from app.cli.api import Host, Port
from app.cli.files import Map, announce


def serve(
    host: Host = None,
    port: Port = None,
    data_dir: Annotated[Path | None, typer.Option(help="Where jobs are kept.", show_default="voltwing-data")] = None,
    workers: Annotated[int | None, typer.Option(help="Number of workers.", show_default="one a core, up to 4")] = None,
    map_file: Map = None,
) -> None:
    """Run the API, workers and an embedded Valkey; with VOLTWING_REDIS_URL, use that server instead."""
    from app.all_in_one import run_everything
    from app.settings import load_settings

    run_everything(load_settings(host=host, port=port, data_dir=data_dir, workers=workers, map=map_file), announce)
