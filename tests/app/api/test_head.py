import pytest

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


@pytest.mark.parametrize(
    ("path", "allowed"),
    [
        ("/v1/jobs", "GET, HEAD, POST"),
        ("/v1/jobs/some-id", "GET, HEAD, DELETE"),
        ("/v1/jobs/some-id/cancel", "POST"),
        ("/v1/studies", "GET, HEAD, POST"),
        ("/v1/studies/some-id", "GET, HEAD, DELETE"),
        ("/healthz", "GET, HEAD"),
        ("/openapi.json", "GET, HEAD"),
        ("/page/icon.svg", "GET, HEAD"),
        ("/static-offline-docs/favicon.png", "GET, HEAD"),
    ],
)
def test_a_405_names_every_method_of_the_address(service, path, allowed):
    response = service.client.put(path)

    assert (response.status_code, response.headers["Allow"]) == (405, allowed)
