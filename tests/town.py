"""A made-up town as an OpenStreetMap file, days in it, and a relay to stand between Voltwing and its real OSRM.

Places are given in blocks east and north of the town's corner; a block is 200 m. A river runs between the avenues 11
and 12, with one bridge on street 0. Street 5 is one-way, eastwards. ISLAND and ISLET have a road each, and no bridge.
"""

import contextlib
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from itertools import count, product
from urllib.parse import parse_qs

import urllib3

from solver.model.day import day_from

SIZE = 24
AVENUES = (3, 4, 11, 12, 23)
BLOCK_KM = 0.2
ISLAND, ISLET, FIELD, ABROAD = (30.5, 10), (10.5, 24.5), (27, 20), (100, 10)


def location(east, north):
    return {"lat": round(47 + north * 0.001799, 6), "lon": round(9 + east * 0.00263, 6)}


def write_town(path, highway="residential", more_ways=(), barriers=None):
    """`more_ways` are pairs of points and tags, and `barriers` has tags by point."""
    import osmium  # here, so that tests with no map do not wait for it

    streets = [[(east, north) for east in half] for north in range(SIZE) for half in (range(12), range(12, SIZE))]
    avenues = [[(east, north) for north in range(SIZE)] for east in AVENUES]
    # OSRM tells a network from an island by its having 1,000 pieces, and dead ends are the quickest to prepare.
    lots = product(sorted(set(range(SIZE)) - set(AVENUES)), range(SIZE - 1))
    drives = [[(east, north), (east, north + 0.2)] for east, north in lots]
    ways = [*streets, *avenues, *drives, [(11, 0), (12, 0)], [(30, 10), (31, 10), (32, 10)], [(10, 24.5), (11, 24.5)]]
    tagged = [(way, {"oneway": "yes" if all(north == 5 for _, north in way) else "no"}) for way in ways]
    tagged += more_ways
    ids = dict(zip(sorted({point for way, _ in tagged for point in way}), count(1)))
    with osmium.SimpleWriter(path) as writer:
        for point, number in ids.items():
            lon_lat = tuple(location(*point).values())[::-1]
            writer.add_node(osmium.osm.mutable.Node(id=number, location=lon_lat, tags=(barriers or {}).get(point, {})))
        for number, (way, own_tags) in enumerate(tagged, 1):
            tags = {"highway": highway, **own_tags}
            writer.add_way(osmium.osm.mutable.Way(id=number, nodes=[ids[point] for point in way], tags=tags))
    return path


def write_town_with_obstacles(path):
    """Further ways over the river, each of which bars some van, and dead ends east of the town."""
    fast = {"highway": "primary", "oneway": "no"}
    ways = [
        ([(3, 2), (3.5, 2.5), (11.5, 2.5)], fast),
        ([(11.5, 2.5), (22.5, 2.5), (23, 2)], fast | {"highway": "motorway"}),
        ([(3, 20), (3.5, 20.5), (8, 20.5)], fast),
        ([(8, 20.5), (18, 20.5)], fast | {"tunnel": "yes"}),
        ([(18, 20.5), (22.5, 20.5), (23, 20)], fast),
        ([(12, 22), (12.5, 22.5), (22.5, 22.5), (23, 22)], {"bridge": "viaduct"}),
        *(([(11, north), (11.5, north), (12, north)], {}) for north in (6, 8, 18)),
        ([(11, 10), (12, 10)], {"maxheight": "2.2"}),
        ([(11, 12), (12, 12)], {"maxweight": "2.8"}),
        ([(11, 14), (12, 14)], {"maxheight": "3"}),
        ([(11, 16), (12, 16)], {"maxweight": "3.5"}),
        ([(23, 6), (24, 6), (27, 6)], {}),
        ([(23, 14), (27, 14)], {"highway": "pedestrian", "motor_vehicle": "delivery"}),
        ([(23, 18), (27, 18)], {"highway": "pedestrian"}),
    ]
    barriers = {
        (11.5, 6): {"barrier": "gate", "locked": "yes", "access": "yes"},
        (11.5, 8): {"barrier": "gate", "access": "private"},
        (11.5, 18): {"barrier": "height_restrictor", "maxheight": "2.1", "access": "yes"},
        (24, 6): {"barrier": "gate", "access": "private"},
    }
    return write_town(path, more_ways=ways, barriers=barriers)


def doorsteps(number):
    """That many different places on the town's streets, in no order."""
    places = [(east + 0.5, north) for east, north in product(range(SIZE - 1), range(SIZE)) if east != 11]
    return [places[i * 197 % len(places)] for i in range(1, number + 1)]


def town_day(places=((3.5, 8), (14.5, 20), (20.5, 3)), depot=(1.5, 1), **fields):
    """As JSON. The customers are c1, c2 and so on."""
    return {
        "depot": {"location": location(*depot), "time_window": ["08:00", "18:00"]},
        "customers": [{"id": f"c{i}", "location": location(*at), "weight_kg": 1} for i, at in enumerate(places, 1)],
        "fleet": [{"id": "van", "count": 2, "capacity_kg": 500, "battery_kwh": 60, "kwh_per_km": 0.2, "speed_kmh": 30}],
        "travel": {"source": "map"},
        "options": {"max_iterations": 50},
    } | fields


def accepted_town_day(*places, **fields):
    return day_from(town_day(*places, **fields))


class Relay(contextlib.AbstractContextManager):
    """Passes requests on to OSRM and notes them. `tamper(request, status, body)` may change or hold up an answer.

    It returns a status, a body, and any headers as pairs.
    """

    def __init__(self, osrm_url):
        self.reset()
        relay, pool = self, urllib3.PoolManager(maxsize=8)

        class Handler(BaseHTTPRequestHandler):
            def do_GET(self):
                relay.requests.append(self.path)
                relay.headers = self.headers
                answer = pool.request("GET", osrm_url + self.path)
                status, body, *headers = relay.tamper(self.path, answer.status, answer.data)
                with contextlib.suppress(OSError):  # the caller has given up
                    self.send_response(status)
                    for name, value in headers:
                        self.send_header(name, value)
                    self.end_headers()
                    self.wfile.write(body)

            def log_message(self, *_):
                pass

        self._server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self._server.server_port}"
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()

    def reset(self):
        self.requests = []
        self.tamper = lambda request, status, body: (status, body)

    def go_down(self):
        self.tamper = lambda *_: (503, b"")

    @property
    def cells(self):
        """How many cells of the matrices were asked for."""
        queries = [parse_qs(path.partition("?")[2]) for path in self.requests if path.startswith("/table")]
        sizes = [[len(query[side][0].split(";")) for side in ("sources", "destinations")] for query in queries]
        return sum(rows * columns for rows, columns in sizes)

    def __exit__(self, *_):
        self._server.shutdown()
        self._server.server_close()
