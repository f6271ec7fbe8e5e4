import socket

import pytest

from app.listener import listen, url_of
from app.settings import Settings
from solver.model.faults import InputError


@pytest.mark.parametrize("host", ["0.0.0.0", "::", "0", ""])
def test_no_listening_beyond_loopback_without_keys(host):
    with pytest.raises(InputError, match="VOLTWING_API_KEYS"):
        listen(Settings(host=host, port=0, api_keys=(), allow_anonymous=False))


@pytest.mark.parametrize("leave", [{"api_keys": "key"}, {"allow_anonymous": True}])
def test_keys_or_leave_lift_that(leave):
    with listen(Settings(host="0.0.0.0", port=0, **leave)) as listener:
        assert url_of(listener) == f"http://127.0.0.1:{listener.getsockname()[1]}"


def test_answers_are_not_held_back_for_an_acknowledgement():
    with listen(Settings(host="localhost", port=0)) as listener, socket.create_connection(listener.getsockname()):
        connection, _ = listener.accept()
        with connection:
            assert connection.getsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY)
