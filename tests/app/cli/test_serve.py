import contextlib
import signal
from concurrent.futures import ThreadPoolExecutor

from tests.service import Service, eventually, example_day, is_gone, voltwing


def assert_one_line(done, words):
    assert done.returncode == 2
    (line,) = done.stderr.decode().splitlines()
    assert words in line


def test_a_second_serve_on_the_same_folder(service):
    assert_one_line(voltwing("serve", "--port", 0, "--data-dir", service.data_dir), "another voltwing serve is using")


def test_a_port_in_use(service, tmp_path):
    port = service.url.rsplit(":", 1)[1]

    assert_one_line(voltwing("serve", "--port", port, "--data-dir", tmp_path), f"port {port} is in use")


def test_a_role_with_no_redis_url():
    assert_one_line(voltwing("worker"), "VOLTWING_REDIS_URL")


def test_ctrl_c_stops_everything_and_jobs_are_there_after_a_restart(start_service):
    service = start_service()
    finished = service.solve(example_day())
    plan = service.plan(finished)
    running = service.post(example_day("city", time_limit_s=15))
    family = service.family()
    with ThreadPoolExecutor(1) as pool:
        long_poll = pool.submit(service.job, running, wait=60)
        service.searching(running)

        assert service.stop(signal.SIGINT) == 0

    assert long_poll.result()["finished_at"] is None
    eventually(lambda: all(map(is_gone, family)))
    assert "Traceback" not in service.output and not service.logs(level="error")
    assert f"{service.url}/v1/jobs" in service.output  # the curl line
    service = start_service(workers=0)
    assert service.plan(finished) == plan
    assert service.job(running)["status"] == "queued"


def test_an_awkward_folder_works_and_a_killed_serve_leaves_no_orphan(tmp_path):
    folder = tmp_path / ("a 'long' name? #%20" * 6)
    (folder / "app").mkdir(parents=True)
    (folder / "app" / "__init__.py").write_text("raise SystemExit('not this one')")
    with contextlib.closing(Service(folder, workers=0)) as service:
        service.post(example_day())
        family = service.family()

        service.stop(signal.SIGKILL)

        assert len(family) >= 3
        eventually(lambda: all(map(is_gone, family)))
