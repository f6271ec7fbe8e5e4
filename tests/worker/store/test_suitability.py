"""A server that answers but is of no use is named for what it is, and is not called unreachable."""

import contextlib
import socketserver
import threading
from types import SimpleNamespace

import pytest
from redis.exceptions import RedisError

from app.api.problems import explain_redis
from tests.service import Valkey, eventually, example_day
from tests.test_containers import free_port
from tests.worker.store.harness import Store
from worker.store.connection import connect
from worker.store.rights import require_rights

# As Redis 6.2.6 answered.
REDIS_6 = {
    b"HELLO": b"%3\r\n$7\r\nversion\r\n$5\r\n6.2.6\r\n$5\r\nproto\r\n:3\r\n$4\r\nmode\r\n$10\r\nstandalone\r\n",
    b"CLIENT": b"-ERR Unknown subcommand or wrong number of arguments for 'SETINFO'. Try CLIENT HELP.\r\n",
    b"EVAL": b"-ERR Error compiling script (new function): user_script:1: unexpected symbol near '#'\r\n",
}


class Redis6(socketserver.StreamRequestHandler):
    def handle(self):
        while header := self.rfile.readline():
            command, *arguments = [self._word() for _ in range(int(header[1:]))]
            is_old_script = command == b"EVAL" and not arguments[0].startswith(b"#!")
            self.wfile.write(b"*0\r\n" if is_old_script else REDIS_6[command])

    def _word(self):
        return self.rfile.read(int(self.rfile.readline()[1:]) + 2)[:-2]


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    options = ("--cluster-enabled", "yes", "--bind", "127.0.0.1", "--port", free_port(), "--cluster-port", free_port())
    with contextlib.closing(Valkey(tmp_path_factory.mktemp("cluster"), *map(str, options))) as server:
        yield server


def explanation(url):
    """What a post is told. A worker must say the same."""
    with pytest.raises(RedisError) as of_the_api:
        Store(SimpleNamespace(url=url)).add()
    with connect(url) as client, pytest.raises(RedisError) as of_a_worker:
        require_rights(client)
    assert explain_redis(of_a_worker.value) == explain_redis(of_the_api.value)
    return explain_redis(of_the_api.value)


def test_redis_6():
    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Redis6) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            said = explanation(f"redis://127.0.0.1:{server.server_address[1]}")
        finally:
            server.shutdown()

    assert said == "Redis 6.2.6 is too old. Voltwing needs Redis 7.2 or later, or Valkey."


@pytest.mark.parametrize("options", ["", "?db=1", "?protocol=2"])
def test_cluster_mode(cluster, options):
    assert "runs in cluster mode" in explanation(cluster.url + options)


def test_a_database_that_is_not_there_and_a_wrong_password(valkey):
    assert "no database with the number" in explanation(f"{valkey.url}?db=99")
    assert "user name or the password" in explanation(valkey.url.replace("://", "://nobody:wrong@"))


def test_the_service_says_it_in_its_answers_and_in_its_log(cluster, start_service):
    service = start_service(workers=0, redis_url=cluster.url)
    client = service.client

    for response in (client.get("/readyz"), client.post("/v1/jobs", json=example_day()), client.get("/v1/jobs")):
        assert response.status_code == 503 and "cluster mode" in response.json()["detail"]
    eventually(lambda: any("cluster mode" in line["message"] for line in service.logs(level="error")))
