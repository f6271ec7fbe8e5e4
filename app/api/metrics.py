"""Prometheus metrics. They are counted in Redis, so they survive restarts and cover every machine."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate

from prometheus_client import Metric, generate_latest
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, HistogramMetricFamily
from prometheus_client.utils import floatToGoString

from worker.store.lifecycle import SOLVE_BUCKETS_S
from worker.store.vitals import Activity, Storage


@dataclass
class _Snapshot:
    vitals: tuple[Storage, Activity] | None

    def collect(self) -> Iterator[Metric]:
        yield GaugeMetricFamily("voltwing_redis_up", "Whether Redis answers.", self.vitals is not None)
        if self.vitals:
            yield from _gauges(*self.vitals)
            yield from _counters(self.vitals[1].counters)


def exposition(vitals: tuple[Storage, Activity] | None) -> bytes:
    return generate_latest(_Snapshot(vitals))


def _gauges(state: Storage, now: Activity) -> Iterator[Metric]:
    yield GaugeMetricFamily("voltwing_redis_used_bytes", "Memory that Redis uses.", state.used_bytes)
    yield GaugeMetricFamily("voltwing_redis_max_bytes", "Its limit, or 0 for none.", state.max_bytes)
    yield GaugeMetricFamily("voltwing_queue_depth", "Jobs waiting for a worker.", now.queued)
    yield GaugeMetricFamily("voltwing_queue_age_seconds", "Age of the oldest waiting job.", now.oldest_queued_s)
    yield GaugeMetricFamily("voltwing_jobs_running", "Jobs being solved.", now.running)
    yield GaugeMetricFamily("voltwing_workers", "Workers that are warm, busy or not.", now.workers)


def _counters(counts: dict[str, float]) -> Iterator[Metric]:
    yield CounterMetricFamily("voltwing_jobs_accepted", "Jobs accepted.", counts.get("accepted", 0))
    yield CounterMetricFamily("voltwing_attempts_lost", "Attempts cut short by a crash.", counts.get("crashes", 0))
    ended = CounterMetricFamily("voltwing_jobs", "Jobs that have ended.", labels=["outcome"])
    for outcome in ("succeeded", "failed", "cancelled"):
        ended.add_metric([outcome], counts.get(outcome, 0))
    yield ended
    totals = accumulate(counts.get(f"solve_bucket:{bound}", 0) for bound in SOLVE_BUCKETS_S)
    buckets = list(zip(map(floatToGoString, SOLVE_BUCKETS_S), totals, strict=True))
    yield HistogramMetricFamily(
        "voltwing_solve_seconds", "Time that a worker spent on a job.", buckets, counts.get("solve_seconds", 0)
    )
