import json

import psutil
import pytest

from app.cli.streets import with_map_flag
from app.maps.server import free_port
from tests.service import VOLTWING, Api, Process, environment, eventually, example_day, is_gone, voltwing
from tests.town import FIELD, location, town_day


def saved(folder, day):
    (folder / "day.json").write_text(json.dumps(day))
    return folder / "day.json"


def test_a_map_file_is_all_that_a_plain_day_needs_for_streets(tmp_path, town):
    day, plan = saved(tmp_path, town_day([(14.5, 20), FIELD], travel=None)), tmp_path / "plan.json"

    solved = voltwing("solve", day, "--map", town, "-o", plan)
    report = voltwing("report", day, plan, "--map", town)

    assert solved.stderr.count(b"0.80 km from the nearest road") == 1 and b'--map makes it "map"' in solved.stderr
    path = json.loads(plan.read_text())["routes"][0]["stops"][1]["path"]
    assert json.dumps(path).encode() in report.stdout and b"It is 0.80 km" in report.stdout
    assert voltwing("check", day, plan, "--map", town).returncode == 0
    assert b"was made on a map" in voltwing("check", day, plan).stderr


@pytest.mark.parametrize(
    "day", [town_day(travel={"source": "direct"}), town_day([], travel={"distance_km": [[0]]}), example_day(), [1]]
)
def test_the_flag_leaves_a_day_that_says_otherwise(day, town):
    assert with_map_flag(day, town) is day


def test_a_day_that_asks_for_a_map_is_refused_without_one(tmp_path):
    result = voltwing("solve", saved(tmp_path, town_day()))

    assert result.returncode == 2 and b"travel.source" in result.stderr and b"--map" in result.stderr


def test_a_router_that_is_down_ends_the_command_with_the_cause(tmp_path):
    url = f"http://127.0.0.1:{free_port()}"
    result = voltwing("solve", saved(tmp_path, town_day()), osrm_url=url, osrm_patience_s=0.5)

    assert (result.returncode, result.stdout) == (4, b"") and b"Connection refused" in result.stderr


def test_a_study_asks_once_for_all_its_runs(tmp_path, relay):
    rows = [{"label": str(factor), "set": {"travel.duration_factor": factor}} for factor in (1, 100)]
    (tmp_path / "rows.json").write_text(json.dumps(rows))
    arguments = saved(tmp_path, town_day()), tmp_path / "rows.json", "--runs", 2, "--workers", 1

    study = json.loads(voltwing("study", *arguments, osrm_url=relay.url).stdout)

    assert relay.cells == 4 + 4**2 and [row["unassigned"] > 0 for row in study["rows"]] == [False, True]


def test_a_spreadsheet_and_a_map_become_a_report(tmp_path, town):
    day, orders, plan = saved(tmp_path, town_day([], travel=None)), tmp_path / "orders.csv", tmp_path / "plan.json"
    orders.write_text("id,lat,lon,kg\n007,{lat},{lon},2\n".format(**location(3.5, 8)))
    sources = "--orders", orders, "--map", town

    voltwing("solve", day, *sources, "-o", plan)

    assert voltwing("check", day, plan, *sources).returncode == 0
    assert b'"007"' in voltwing("report", day, plan, *sources).stdout


def test_the_api_and_a_worker_each_run_a_router_of_their_own_on_voltwing_map(tmp_path, town, valkey):
    env = environment(map=town, redis_url=valkey.url, port=(port := free_port()))
    api, worker = (Process([*VOLTWING, role], tmp_path / f"{role}.log", env=env) for role in ("api", "worker"))
    client = Api(f"http://127.0.0.1:{port}")
    api.wait_for(client.is_ready)
    routers = [child for role in (api, worker) for child in psutil.Process(role.popen.pid).children(recursive=True)]

    assert client.plan(client.solve(town_day()))["roads_id"]
    assert client.client.get("/v1/capabilities").json()["map_bounds"]
    api.stop(), worker.stop()
    eventually(lambda: all(map(is_gone, routers)))
