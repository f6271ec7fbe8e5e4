"""A helper process. Each message, either way, is a line of JSON followed by documents of the `sizes` that it names."""

import json
import os
import sys
from typing import Any

import app.offload.work  # noqa: F401 (loaded before the first task needs it)
from app.offload.tasks import error_to_json, function_named
from worker.processes import die_with

NICENESS = 5  # polls come first when cores are short


def serve() -> None:
    source = sys.stdin.buffer
    sink = sys.stdout.buffer
    sys.stdout = sys.stderr
    while line := source.readline():
        request = json.loads(line)
        documents = [source.read(size) for size in request["sizes"]]
        answer: dict[str, Any] = {}
        try:
            documents = function_named(request["task"])(*documents, **request["arguments"])
        except Exception as error:
            answer = {"error": error_to_json(error)}
            documents = []
        sink.write(json.dumps({**answer, "sizes": [len(document) for document in documents]}).encode() + b"\n")
        sink.writelines(documents)
        sink.flush()


if __name__ == "__main__":
    die_with(int(sys.argv[1]))
    os.nice(NICENESS)
    serve()
