import json
import threading
import time
from email.utils import formatdate

import pytest

from app.maps.server import free_port
from solver.travel import Connection, Router, RouterError, survey
from tests.town import accepted_town_day


def failure(url, patience_s=0.3):
    with pytest.raises(RouterError) as failed:
        survey(accepted_town_day(), Router(Connection(url, patience_s)))
    return str(failed.value)


def test_a_router_that_comes_back_is_waited_for(router, relay):
    relay.tamper = lambda request, *answer: (502, b"") if len(relay.requests) <= 3 else answer

    assert survey(accepted_town_day(), router).tenths.min() == 0


def test_a_router_that_asks_for_a_pause_gets_it(router, relay):
    asked_at = []

    def busy_at_first(request, *answer):
        asked_at.append(time.monotonic())
        return (429, b"", ("Retry-After", "1")) if len(asked_at) == 1 else answer

    relay.tamper = busy_at_first

    assert survey(accepted_town_day(), router).tenths.min() == 0
    assert asked_at[1] - asked_at[0] >= 1


@pytest.mark.parametrize("pause", [lambda: "3600", lambda: formatdate(time.time() + 3600, usegmt=True)])
def test_a_pause_beyond_the_patience_ends_the_asking(relay, pause):
    relay.tamper = lambda *_: (503, b"", ("Retry-After", pause()))

    assert "asked for a pause of 3," in failure(relay.url, patience_s=5)
    assert len(relay.requests) == 1


def test_a_retry_after_that_cannot_be_read_is_passed_over(router, relay):
    relay.tamper = lambda request, *answer: (429, b"", ("Retry-After", "soon")) if len(relay.requests) == 1 else answer

    assert survey(accepted_town_day(), router).tenths.min() == 0


def test_a_router_that_is_down_is_named_as_the_cause_and_its_address_is_not():
    message = failure(f"http://user:secret@127.0.0.1:{free_port()}/?key=secret")

    assert "Connection refused" in message and "secret" not in message and "127.0.0.1" not in message


def test_a_router_that_hangs_is_asked_again_and_given_up(relay):
    over = threading.Event()
    relay.tamper = lambda request, *answer: over.wait() and answer

    assert "timed out" in failure(relay.url)
    over.set()


def test_a_password_and_a_key_in_the_address_are_sent(relay):
    relay.tamper = lambda *_: (401, b"Who?")

    assert "HTTP status 401" in failure(relay.url.replace("//", "//me:p%40ss@") + "/osrm/?key=7", patience_s=5)
    assert relay.headers["Authorization"] == "Basic bWU6cEBzcw=="
    assert relay.requests[0].startswith("/osrm/table/") and relay.requests[0].endswith("&key=7")


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda answer: "<html>", "not OSRM's"),
        (lambda answer: {"code": "InvalidOptions", "message": "No."}, '"InvalidOptions": "No."'),
        (lambda answer: {name: part for name, part in answer.items() if name != "distances"}, "no distances"),
        (lambda answer: answer | {"distances": [[1]], "durations": [[1]]}, "size"),
        (lambda answer: answer | {"durations": "soon"}, "laid out"),
        (lambda answer: answer | {"destinations": [{"distance": None, "location": [9, 47]}] * 4}, "laid out"),
        (lambda answer: answer | {"durations": [[-1000] * 4] * 4}, "negative"),
        (lambda answer: answer | {"distances": [[1e300] * 4] * 4}, "immense"),
        (lambda answer: answer | {"distances": [[3] * 4] * 4}, "shorter than straight"),
        (lambda answer: answer | {"durations": [[0] * 4] * 4}, "no time"),
    ],
)
def test_nonsense_is_refused(relay, change, words):
    relay.tamper = lambda request, status, body: (status, json.dumps(change(json.loads(body))).encode())

    assert words in failure(relay.url, patience_s=5)
