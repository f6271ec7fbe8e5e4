"""The package works once installed, away from the checkout. Its dependencies are borrowed, so no network is needed."""

import contextlib
import re
import shutil
import subprocess
import sys
import sysconfig
import tomllib
import venv

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.service import ROOT, Service, example_day

PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
OFFLINE = ["--no-deps", "--no-build-isolation", "--no-index"]


def install(source, folder):
    """Returns the `bin` folder of a new environment that has it."""
    venv.create(folder)
    (packages,) = folder.glob("lib/*/site-packages")
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    pip = [folder / "bin" / "python", *PIP[1:]]
    subprocess.run([*pip, "install", *OFFLINE, "--ignore-installed", source], cwd=folder, check=True)
    assert (packages / "solver" / "solve.py").exists()
    return folder / "bin"


def test_a_wheel_of_what_the_dockerfile_copies_runs_the_whole_service(tmp_path):
    source = tmp_path / "source"
    source.mkdir()
    for copy in re.findall(r"^COPY (?!--from)(.*) \S+$", (ROOT / "Dockerfile").read_text(), re.MULTILINE):
        for name in copy.split():
            assert f"!{name}\n" in (ROOT / ".dockerignore").read_text()
            if (ROOT / name).is_dir():
                shutil.copytree(ROOT / name, source / name, symlinks=True)
            else:
                shutil.copy(ROOT / name, source)
    subprocess.run([*PIP, "wheel", *OFFLINE, "--wheel-dir", tmp_path, source], check=True)
    shutil.rmtree(source)
    programs = install(next(tmp_path.glob("voltwing-*.whl")), tmp_path / "environment")

    with contextlib.closing(Service(tmp_path, command=[programs / "voltwing"])) as service:
        assert service.plan(service.solve(example_day()))["routes"]
        assert service.client.get("/").is_success and service.client.get("/docs").is_success
        for file in ("examples/city.json", "js/plan/view.js", "vendor/leaflet/leaflet.js"):
            assert service.client.get(f"/page/{file}").is_success


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="not a git checkout")
def test_installing_from_git(tmp_path):
    programs = install(f"git+{ROOT.as_uri()}", tmp_path / "environment")
    shutil.copy(ROOT / "examples" / "small.json", tmp_path)

    for arguments in ("solve small.json --time-limit 0.1 --output plan.json", "check small.json plan.json"):
        subprocess.run([programs / "voltwing", *arguments.split()], cwd=tmp_path, check=True)


@pytest.mark.parametrize("python", ["3.11", "3.12", "3.13", "3.14", "3.15"])
def test_every_dependency_has_one_pin_that_it_allows(python):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    lines = (ROOT / "constraints.txt").read_text().splitlines()
    assert [line for line in lines if not re.fullmatch(r"[\w.-]+==[\w.]+(; .+)?", line)] == []
    pinned = [
        pin for pin in map(Requirement, lines) if not pin.marker or pin.marker.evaluate({"python_version": python})
    ]
    pins = {canonicalize_name(pin.name): str(pin.specifier).removeprefix("==") for pin in pinned}
    assert len(pins) == len(pinned)

    for group in (project["dependencies"], *project["optional-dependencies"].values()):
        for requirement in map(Requirement, group):
            assert pins[canonicalize_name(requirement.name)] in requirement.specifier
