import sys
from typing import TYPE_CHECKING, Annotated

import typer

from app.cli.files import Map, announce

if TYPE_CHECKING:
    from contextlib import AbstractContextManager

    from app.settings import Settings


def router(
    map_file: Map = None,
    host: Annotated[str, typer.Option(help="Address to listen on. It asks for no key.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65_535, help="Port to listen on; 0 picks a free one.")] = 5000,
) -> None:
    """Run only OSRM on a map, for APIs and workers to share through VOLTWING_OSRM_URL."""
    from app.logs import configure_logging
    from app.maps.cache import prepared_map
    from app.maps.server import OsrmServer, free_port, supervise
    from app.settings import load_settings
    from app.supervisor import Supervisor
    from solver.model.faults import refusal

    settings = load_settings(map=map_file)
    if settings.map is None:
        raise refusal("is required", "or set VOLTWING_MAP", "--map")
    port = free_port(host, port)
    with prepared_map(settings.map, announce, settings.van_profile) as prepared, Supervisor(patience_s=5) as supervisor:
        configure_logging(settings.log_level, settings.log_format)
        server = OsrmServer(prepared, host, port)
        supervise(server, supervisor)
        variables = " ".join(f"{name}={value}" for name, value in server.environment.items())
        announce(f"The router is ready. Use it with {variables}")
        supervisor.run()


def with_lasting_router(settings: "Settings") -> "AbstractContextManager[Settings]":
    """For a role that runs alone with VOLTWING_MAP. It gets a `voltwing router`, which restarts OSRM."""
    from app.maps.server import with_own_router

    command = [sys.executable, "-P", "-m", "app", "router", "--map", str(settings.map), "--port"]
    return with_own_router(settings, announce, lambda server: [*command, str(server.port)])
