"""osrm-routed on a prepared map."""

import contextlib
import os
import socket
import subprocess
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial

from pydantic import SecretStr

from app.maps.cache import PreparedMap, prepared_map
from app.settings import PREFIX, Settings
from app.supervisor import Child, Supervisor
from solver.model.faults import InputError, refusal
from solver.travel.errands import AT_A_TIME
from solver.travel.osrm import LARGEST_TABLE_SIZE
from worker.cores import usable_cores
from worker.processes import die_with

LOOPBACK = "127.0.0.1"
_GRACE_S = 0.5


def free_port(host: str = LOOPBACK, port: int = 0) -> int:
    """`port` if it is free; for 0, any that is."""
    try:
        with socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET) as probe:
            return int(probe.getsockname()[1])
    except OSError as error:
        raise refusal(f"the router cannot listen on {host}, port {port}: {error.strerror}") from None


@dataclass(frozen=True)
class OsrmServer:
    map: PreparedMap
    host: str = LOOPBACK
    port: int = field(default_factory=free_port)
    table_size: int = LARGEST_TABLE_SIZE

    @property
    def url(self) -> str:
        return f"http://[{self.host}]:{self.port}" if ":" in self.host else f"http://{self.host}:{self.port}"

    @property
    def command(self) -> list[str]:
        # At the default verbosity it logs every request, and so every customer's coordinates.
        options = f"--ip {self.host} --port {self.port} --threads {min(usable_cores(), 2 * AT_A_TIME)} -l WARNING"
        return [
            self.map.programs["routed"],
            str(self.map.graph),
            *options.split(),
            "--max-table-size",
            str(self.table_size),
        ]

    @property
    def environment(self) -> dict[str, str]:
        """Makes a child process use this server."""
        bounds = ",".join(map(str, self.map.bounds))
        settings = {"OSRM_URL": self.url, "OSRM_TABLE_SIZE": str(self.table_size), "MAP_BOUNDS": bounds}
        return {PREFIX + name: value for name, value in settings.items()}

    def listens(self) -> bool:
        with contextlib.suppress(OSError), socket.create_connection((self.host, self.port), timeout=1):
            return True
        return False


def supervise(server: OsrmServer, supervisor: Supervisor) -> None:
    """Returns once it listens."""
    deaths: list[int] = []
    supervisor.start(Child("osrm", server.command, on_death=deaths.append))
    supervisor.run(until=lambda: bool(deaths) or server.listens())
    if deaths:
        raise _did_not_start(server)


@contextlib.contextmanager
def with_own_router(
    settings: Settings,
    announce: Callable[[str], None],
    command: Callable[[OsrmServer], list[str]] = lambda server: server.command,
    table_size: int = LARGEST_TABLE_SIZE,
) -> Iterator[Settings]:
    """If the settings name a map file: runs a router on it, and gives settings that point to that."""
    if settings.own_map is None:
        yield settings
        return
    with prepared_map(settings.own_map, announce, settings.van_profile) as prepared:
        server = OsrmServer(prepared, table_size=table_size)
        # In a session of its own, so that it is still there to draw the plan that Ctrl-C keeps.
        tied = partial(die_with, os.getpid())
        process = subprocess.Popen(command(server), stdout=2, start_new_session=True, preexec_fn=tied)
        try:
            while not server.listens():
                if process.poll() is not None:
                    raise _did_not_start(server)
                time.sleep(0.02)
            found = {"osrm_url": SecretStr(server.url), "osrm_table_size": table_size, "map_bounds": prepared.bounds}
            yield settings.model_copy(update=found)
        finally:
            process.terminate()
            with contextlib.suppress(subprocess.TimeoutExpired):
                process.wait(_GRACE_S)
            process.kill()


def _did_not_start(server: OsrmServer) -> InputError:
    return refusal("OSRM did not start", f"if its messages blame the map's files, delete {server.map.graph.parent}")
