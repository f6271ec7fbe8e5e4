"""Which of an owner's jobs a list shows, and the index of lifecycle.lua in which to look for them."""

import datetime as dt
from dataclasses import dataclass

from redis.asyncio import Redis

from worker.store.lifecycle import index_key, list_key
from worker.store.records import Status, StoredJob


@dataclass(frozen=True)
class JobFilter:
    """None lets any value pass."""

    status: Status | None = None
    studies: bool = True
    parent_id: str | None = None
    first_id: str | None = None
    name: str | None = None
    date: dt.date | None = None

    def matches(self, job: StoredJob) -> bool:
        if job.study_id and not self.studies:
            return False
        return (
            self.status in (None, job.status)
            and self.parent_id in (None, job.about.parent_id)
            and self.first_id in (None, job.first_id)
            and self.name in (None, job.about.name)
            and self.date in (None, job.about.date)
        )

    async def shortest_index(self, redis: Redis, owner: str) -> str:
        """Each filter has an index of its own, and every match is in all of them."""
        values = {"parent_id": self.parent_id, "first_id": self.first_id, "name": self.name, "date": self.date}
        keys = [index_key(owner, field, value) for field, value in values.items() if value is not None]
        keys.append(list_key(owner, "all" if self.studies else "daily", self.status or "any"))
        sizes = {key: await redis.zcard(key) for key in keys}
        return min(keys, key=lambda key: sizes[key])
