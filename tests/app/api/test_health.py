from prometheus_client.parser import text_string_to_metric_families

from tests.service import eventually, example_day


def test_ready_with_a_worker(service):
    assert service.client.get("/readyz").json() == {"status": "ready", "workers": 1, "warnings": []}


def test_metrics_count_outcomes_and_solve_times(service):
    service.solve(example_day())  # and whatever was queued before it
    before = service.metrics()
    service.solve(example_day())
    after = service.metrics()

    for name in ('jobs_total{outcome="succeeded"}', "jobs_accepted_total", 'solve_seconds_bucket{le="+Inf"}'):
        assert after[f"voltwing_{name}"] == before[f"voltwing_{name}"] + 1
    assert after["voltwing_solve_seconds_sum"] > before["voltwing_solve_seconds_sum"]
    kinds = {family.name: family.type for family in text_string_to_metric_families(service.client.get("/metrics").text)}
    assert (kinds["voltwing_solve_seconds"], kinds["voltwing_workers"]) == ("histogram", "gauge")


def test_with_no_worker_jobs_are_accepted_and_wait(start_service):
    service = start_service(workers=0)
    job_id, _ = service.post(example_day()), service.post(example_day())

    readiness, metrics = service.client.get("/readyz"), service.metrics()

    assert readiness.status_code == 503 and "No worker" in readiness.json()["detail"]
    assert service.job(job_id)["waiting"] == {"reason": "no_worker", "message": readiness.json()["detail"]}
    assert (metrics["voltwing_queue_depth"], metrics["voltwing_workers"]) == (2, 0)
    assert 0 < metrics["voltwing_queue_age_seconds"] < 300


def test_a_full_redis_is_a_503_that_passes(start_service, valkey):
    service = start_service(redis_url=valkey.url)
    old = service.solve(example_day())
    valkey.redis.config_set("maxmemory", 1)

    for response in (service.client.post("/v1/jobs", json=example_day()), service.client.get("/readyz")):
        assert (response.status_code, response.headers["Retry-After"]) == (503, "5")
        assert "Redis is full" in response.json()["detail"]
    assert service.plan(old)["final"]
    assert service.client.delete(f"/v1/jobs/{old}").status_code == 204
    eventually(lambda: service.logs("waiting for Redis"))

    valkey.redis.config_set("maxmemory", 0)
    service.solve(example_day())

    valkey.redis.config_set("appendonly", "no")
    assert "appendonly yes" in service.client.get("/readyz").json()["warnings"][0]
