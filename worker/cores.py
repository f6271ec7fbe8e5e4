"""How many cores this process may use. A container sees all of its host's, whatever its CPU quota."""

import contextlib
import os
from collections.abc import Iterator
from pathlib import Path

from solver.model.day import Day

PROC = Path("/proc/self")


def usable_cores() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, quota_cores() or cores)


def within_quota(day: Day, default_threads: int) -> Day:
    """The day with no more threads than the quota pays for, since the rest would only get them all throttled.

    A day with `max_iterations` keeps its threads: it is promised the same plan on any machine.
    """
    quota = quota_cores()
    if quota is None or day.options.max_iterations is not None or (day.options.threads or default_threads) <= quota:
        return day
    return day.model_copy(update={"options": day.options.model_copy(update={"threads": quota})})


def quota_cores() -> int | None:
    """The tightest quota of our cgroup and those above it, in whole cores and at least one."""
    quotas: list[float] = []
    with contextlib.suppress(OSError, ValueError):  # not Linux, or no cgroups
        quotas.extend(quota for group in _cpu_groups() if (quota := _quota_of(group)))
    return max(1, int(min(quotas))) if quotas else None


def _cpu_groups() -> Iterator[Path]:
    ours: dict[str, Path] = {}
    for line in (PROC / "cgroup").read_text().splitlines():
        _, controllers, path = line.split(":", 2)
        ours |= dict.fromkeys(controllers.split(","), Path(path))  # version 2 names no controller
    for line in (PROC / "mountinfo").read_text().splitlines():
        _, _, _, root, mount, *_, kind, _, options = line.split(" ")
        if kind == "cgroup2":
            controller = ""
        elif kind == "cgroup" and "cpu" in options.split(","):
            controller = "cpu"
        else:
            continue
        if controller in ours:
            # A container often has just its own group mounted, while the path is still the host's.
            group = ours[controller].relative_to(root) if ours[controller].is_relative_to(root) else Path()
            yield from (Path(mount, level) for level in (group, *group.parents))


def _quota_of(group: Path) -> float | None:
    for names in (["cpu.max"], ["cpu.cfs_quota_us", "cpu.cfs_period_us"]):
        with contextlib.suppress(OSError, ValueError):  # no quota is "max" in version 2, and -1 in version 1
            quota, period = (int(word) for name in names for word in (group / name).read_text().split())
            return quota / period if quota > 0 and period > 0 else None
    return None
