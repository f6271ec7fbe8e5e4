"""Runs a task in a thread when its documents are small, and in a helper process when they are not."""

import asyncio
import contextlib
import io
import json
import os
import sys
import zlib
from asyncio.subprocess import PIPE, Process
from collections.abc import Sequence
from typing import IO, Any

from app.offload.tasks import ProblemError, Task, error_from_json, name_of

SMALL_BYTES = 32 << 10  # parsed within a few milliseconds
LARGE_BYTES = 1 << 20  # after this much a helper is replaced, which returns its memory to the system
CHUNK_BYTES = 256 << 10
GZIP_MAGIC = b"\x1f\x8b"

Document = bytes | IO[bytes]


class Offload:
    def __init__(self, helpers: int) -> None:
        # Large documents leave one helper's place free, so that everyday ones never wait behind them.
        self._places = asyncio.Semaphore(helpers + 1)
        self._large_places = asyncio.Semaphore(helpers)
        self._idle: list[Process] = []

    async def run(self, task: Task, *documents: Document, **arguments: Any) -> list[bytes]:
        files = _as_files(documents)
        weight = sum(map(_weight, files))
        if weight <= SMALL_BYTES:
            return await asyncio.to_thread(task, *(file.read() for file in files), **arguments)
        return await self._run_apart(task, files, arguments, large=weight > LARGE_BYTES)

    async def run_heavy(self, task: Task, *documents: Document, **arguments: Any) -> list[bytes]:
        """For a task that can make much work of a small document: it never takes the everyday ones' place."""
        files = _as_files(documents)
        large = sum(map(_weight, files)) > SMALL_BYTES
        async with contextlib.nullcontext() if large else self._large_places:
            return await self._run_apart(task, files, arguments, large)

    async def _run_apart(
        self, task: Task, files: Sequence[IO[bytes]], arguments: dict[str, Any], large: bool
    ) -> list[bytes]:
        async with self._large_places if large else contextlib.nullcontext(), self._places:
            answer, results = await self._in_helper({"task": name_of(task), "arguments": arguments}, files, large)
        if "error" in answer:
            raise error_from_json(answer["error"])
        return results

    async def keep_one_warm(self) -> None:
        if not self._idle:
            self._idle.append(await _spawn())

    async def close(self) -> None:
        while self._idle:
            await _end(self._idle.pop())

    async def _in_helper(
        self, request: dict[str, Any], files: Sequence[IO[bytes]], large: bool
    ) -> tuple[dict[str, Any], list[bytes]]:
        self._idle = [helper for helper in self._idle if helper.returncode is None]
        helper = self._idle.pop() if self._idle else await _spawn()
        reusable = False
        try:
            if large:
                await self.keep_one_warm()
            outcome = await _exchange(helper, request, files)
            reusable = not large
            return outcome
        except (ConnectionError, asyncio.IncompleteReadError) as error:
            detail = "The process that read this document ended early. The server may be short of memory."
            raise ProblemError(503, detail, {"Retry-After": "5"}) from error
        finally:
            if reusable:
                self._idle.append(helper)
            else:
                await _end(helper)


def _as_files(documents: Sequence[Document]) -> list[IO[bytes]]:
    return [io.BytesIO(document) if isinstance(document, bytes) else document for document in documents]


def _size(file: IO[bytes]) -> int:
    size = file.seek(0, os.SEEK_END)
    file.seek(0)
    return size


def _weight(file: IO[bytes]) -> int:
    """The size once unpacked, as far as it matters: a small gzip file can hold a large document."""
    size = _size(file)
    start = file.read(LARGE_BYTES if size <= LARGE_BYTES else 0)
    file.seek(0)
    if not start.startswith(GZIP_MAGIC):
        return size
    inflater = zlib.decompressobj(wbits=31)
    with contextlib.suppress(zlib.error):
        size = len(inflater.decompress(start, LARGE_BYTES + 1))
    return LARGE_BYTES + 1 if inflater.unused_data else size  # further members may follow the first


async def _spawn() -> Process:
    command = (sys.executable, "-P", "-m", "app.offload.helper", str(os.getpid()))
    # Linux may share out cores by session, and a busy helper in ours would use up the turns that polls need.
    return await asyncio.create_subprocess_exec(
        *command, stdin=PIPE, stdout=PIPE, limit=1 << 24, start_new_session=True
    )


async def _end(helper: Process) -> None:
    with contextlib.suppress(ProcessLookupError):
        helper.kill()
    await helper.wait()


async def _exchange(
    helper: Process, request: dict[str, Any], files: Sequence[IO[bytes]]
) -> tuple[dict[str, Any], list[bytes]]:
    assert helper.stdin and helper.stdout
    helper.stdin.write(json.dumps({**request, "sizes": [_size(file) for file in files]}).encode() + b"\n")
    for file in files:
        while chunk := file.read(CHUNK_BYTES):
            helper.stdin.write(chunk)
            await helper.stdin.drain()
    answer = json.loads(await helper.stdout.readuntil(b"\n"))
    return answer, [await helper.stdout.readexactly(size) for size in answer["sizes"]]
