"""What each release stored in Redis, what it answered about that, and its OpenAPI document. record.py makes them."""

import base64
import gzip
import json
import lzma
from functools import cache
from pathlib import Path

FOLDER = Path(__file__).parent
RELEASES = sorted(path.name.removesuffix(".json.xz") for path in FOLDER.glob("*.json.xz"))


@cache
def sample(release):
    return json.loads(lzma.decompress((FOLDER / f"{release}.json.xz").read_bytes()))


def restore(redis, keys):
    for key, value in keys["hashes"].items():
        redis.hset(key, mapping=value)
    for key, value in keys["sorted_sets"].items():
        redis.zadd(key, value)
    for key, value in keys["lists"].items():
        redis.rpush(key, *value)
    for key, value in keys["strings"].items():
        redis.set(key, value)
    for key, value in keys["gzipped"].items():
        redis.set(key, gzip.compress(value.encode()))
    for key, value in keys.get("base64", {}).items():
        redis.set(key, base64.b64decode(value))
