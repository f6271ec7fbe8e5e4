import os

import pytest

from solver.model.day import day_from
from tests.service import example_day
from worker import cores
from worker.cores import quota_cores, usable_cores, within_quota

V1, V2 = "cgroup cgroup rw,cpu,cpuacct", "cgroup2 cgroup2 rw"


@pytest.fixture
def machine(tmp_path, monkeypatch):
    """Of 64 cores, with the files that Linux would show."""
    monkeypatch.setattr(cores, "PROC", tmp_path)
    monkeypatch.setattr(os, "sched_getaffinity", lambda pid: range(64), raising=False)

    def lay_out(kind, ours, mounted, quotas):
        lines = f"5:cpuset:/other\n4:cpu,cpuacct:{ours}\n0::/\n" if kind == V1 else f"0::{ours}\n"
        (tmp_path / "cgroup").write_text(lines)
        (tmp_path / "mountinfo").write_text(
            f"1 0 0:1 / / rw - overlay overlay rw\n2 1 0:2 {mounted} {tmp_path}/fs rw shared:9 - {kind}\n"
        )
        for group, quota in quotas.items():
            folder = tmp_path / "fs" / group
            folder.mkdir(parents=True, exist_ok=True)
            files = {"cpu.cfs_quota_us": quota or -1, "cpu.cfs_period_us": 50_000}
            for name, text in (files if kind == V1 else {"cpu.max": f"{quota or 'max'} 50000"}).items():
                (folder / name).write_text(f"{text}\n")

    return lay_out


@pytest.mark.parametrize("kind", [V1, V2])
@pytest.mark.parametrize(
    ("ours", "mounted", "quotas", "expected"),
    [
        ("/", "/", {"": 100_000}, 2),
        ("/", "/", {"": 125_000}, 2),
        ("/", "/", {"": 5_000}, 1),
        ("/", "/", {"": None}, 64),
        ("/", "/", {"": 5_000_000}, 64),
        ("/", "/", {"": "garbage"}, 64),
        ("/docker/abc", "/docker/abc", {"": 150_000}, 3),
        ("/elsewhere", "/docker/abc", {"": 150_000}, 3),
        ("/pod/abc", "/", {"": None, "pod": 100_000, "pod/abc": 200_000, "other": 50_000}, 2),
        ("/pod/abc", "/", {"": None, "pod": None, "pod/abc": 200_000}, 4),
    ],
)
def test_cores_follow_the_tightest_quota(machine, kind, ours, mounted, quotas, expected):
    machine(kind, ours, mounted, quotas)

    assert usable_cores() == expected


def test_a_system_without_cgroups_has_no_quota(machine):
    assert (quota_cores(), usable_cores()) == (None, 64)


@pytest.mark.parametrize(
    ("options", "default", "expected"),
    [({"threads": 8}, 1, 2), ({"seed": 1}, 8, 2), ({"threads": 1}, 8, 1), ({"threads": 8, "max_iterations": 9}, 1, 8)],
)
def test_threads_keep_within_the_quota_unless_the_plan_must_be_reproducible(machine, options, default, expected):
    machine(V2, "/", "/", {"": 100_000})

    assert within_quota(day_from(example_day(**options)), default).options.threads == expected
