"""How the page is served: its policy, its files, and the two settings that change it."""

import http.server
import threading

import pytest
from playwright.sync_api import expect

from tests.service import ROOT, example_day


@pytest.fixture
def tile_server():
    asked = []

    class Tiles(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_response(200)
            self.send_header("Content-Type", "image/svg+xml")
            self.end_headers()
            self.wfile.write(b'<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"/>')

    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Tiles) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}", asked
        server.shutdown()


def test_the_policy_allows_only_our_own_files_and_the_tiles_on_offer(service):
    policy = service.client.get("/").headers["content-security-policy"]
    sources = {source for directive in policy.split("; ") for source in directive.split()[1:]}
    assert policy.startswith("default-src 'none'")
    assert {source for source in sources if not source.startswith("'")} == {"data:", "https://tile.openstreetmap.org"}
    assert "unsafe" not in policy
    assert "; img-src 'self' data: https://tile.openstreetmap.org; " in policy


def test_only_the_pages_files_and_the_examples_are_served(service):
    assert service.client.get("/page/examples/small.json").content == (ROOT / "examples/small.json").read_bytes()
    assert service.client.get("/page/js/main.js").headers["content-type"].startswith("text/javascript")
    assert service.client.get("/page/js/missing.js").status_code == 404
    assert service.client.get("/page/..%2Frouter.py").status_code == 404


def test_with_keys_and_a_tile_server(visit, start_service, tile_server):
    tiles, asked = tile_server
    credit = "© <b>Mock</b> maps"
    service = start_service(api_keys="first,second", tile_url=tiles + "/{z}/{x}/{y}.png", tile_attribution=credit)
    job_id = service.solve(example_day("city", max_iterations=1))
    page = visit(f"{service.url}/#/jobs/{job_id}", also=[tiles])

    expect(page.get_by_role("alert")).to_contain_text("An API key is needed")
    page.get_by_label("API key").fill("second")
    page.keyboard.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("no job with this id")
    page.get_by_label("API key").fill("first")
    page.keyboard.press("Enter")

    expect(page.locator(".leaflet-tile-loaded").first).to_be_visible()
    expect(page.locator(".leaflet-control-attribution")).to_have_text(credit)
    expect(page.get_by_role("switch")).to_have_count(0)
    assert asked
    with page.expect_download() as saving:
        page.get_by_role("button", name="GeoJSON").click()
    assert b"FeatureCollection" in saving.value.path().read_bytes()

    page.evaluate("sessionStorage.clear()")
    visit(f"{service.url}/sheet?job={job_id}&van=van-1")
    expect(page.get_by_role("alert")).to_contain_text("An API key is needed")
    page.get_by_label("API key").fill("first")
    page.keyboard.press("Enter")
    expect(page.locator(".run-sheet")).to_be_visible()
