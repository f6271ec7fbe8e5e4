"""Turns a map file into the graph that osrm-routed serves."""

import math
import os
import re
import subprocess
import tarfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

from app.maps.profile import VanProfile
from app.maps.programs import Programs
from app.maps.source import MapFile
from solver.model.faults import InputError, refusal
from solver.travel import Bounds
from solver.travel.osrm import OWN_PROFILE
from worker.cores import usable_cores
from worker.processes import describe_exit, die_with

GRAPH = "map.osrm"
_REPORT_EVERY_S = 5
_MARGIN_DEG = 0.005  # houses lie beside the outermost road


def prepare(
    source: MapFile, van: VanProfile, folder: Path, programs: Programs, announce: Callable[[str], None]
) -> Bounds:
    link = folder / f"map{source.suffix}"
    link.symlink_to(source.path.absolute())
    profile = folder / "van.lua"
    profile.write_text(f"package.path = [==[{programs.car_profile.parent}/?.lua]==]\n{van.lua}")
    extract = [programs["extract"], "--profile", profile.name, "--data_version", OWN_PROFILE, link.name]
    steps = {
        "1 of 2, reading the roads": extract,
        "2 of 2, finding the quick ways": [programs["contract"], GRAPH],
    }
    for name, command in steps.items():
        announce(f"  Step {name}")
        log = folder / "preparation.log"
        if code := _run([*command, "--threads", str(usable_cores())], log, announce):
            raise _failure(source, code, log)
    link.unlink()
    return _bounds(folder)


def _run(command: list[str], log: Path, announce: Callable[[str], None]) -> int:
    began = time.monotonic()
    tied = partial(die_with, os.getpid())
    with log.open("wb") as output:
        process = subprocess.Popen(command, cwd=log.parent, stdout=output, stderr=output, preexec_fn=tied)
    try:
        while True:
            try:
                return process.wait(_REPORT_EVERY_S)
            except subprocess.TimeoutExpired:
                announce(f"    {time.monotonic() - began:,.0f} s: {_last_words(log)}")
    finally:
        process.kill()
        process.wait()


def _last_words(log: Path) -> str:
    """OSRM's latest message, with how far it has come since."""
    message = re.split(r"\[\w+\] (?=[^.\s])", log.read_text(errors="replace"))[-1]
    return " ".join([message.partition("\n")[0].strip(), *re.findall(r"\n *(\d+%)", message)[-1:]])


def _failure(source: MapFile, code: int, log: Path) -> InputError:
    said = log.read_text(errors="replace")
    if "no edges remaining" in said.lower():
        return refusal("has no road that a van may use", "use an extract that keeps the highways", str(source.path))
    if code == -9 or "bad_alloc" in said:
        return refusal("could not be prepared: memory ran out", "cut out a smaller area", str(source.path))
    cause = f"OSRM {describe_exit(code)}: {_last_words(log)}"
    return refusal(f"could not be prepared. {cause}", "the file may be cut short, or the disk full", str(source.path))


def _bounds(folder: Path) -> Bounds:
    """Of the roads themselves, since a map file's header may give none, or those of a larger file."""
    with tarfile.open(folder / f"{GRAPH}.nbg_nodes") as archive:
        member = archive.getmember("/common/nbn_data/coordinates")
    points = np.memmap(folder / f"{GRAPH}.nbg_nodes", "<i4", "r", member.offset_data, (member.size // 8, 2))
    west, south = (math.floor((micro / 1e6 - _MARGIN_DEG) * 1000) / 1000 for micro in points.min(axis=0).tolist())
    east, north = (math.ceil((micro / 1e6 + _MARGIN_DEG) * 1000) / 1000 for micro in points.max(axis=0).tolist())
    return max(west, -180), max(south, -90), min(east, 180), min(north, 90)
