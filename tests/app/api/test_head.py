from tests.service import example_day


def test_head_is_get_without_the_body(service):
    job = f"/v1/jobs/{service.solve(example_day())}"

    # All on one connection, where a stray body would spoil the next answer.
    for path in ("/healthz", "/readyz", "/", "/docs", "/page/icon.svg", job, f"{job}/stops.csv", "/v1/jobs/none"):
        head, get = service.client.head(path), service.client.get(path)
        assert (head.status_code, head.content) == (get.status_code, b"")
        assert (head.headers["Content-Type"], int(head.headers["Content-Length"])) == (
            get.headers["Content-Type"],
            len(get.content),
        )
    assert service.client.head(f"{job}/cancel").status_code == 405
