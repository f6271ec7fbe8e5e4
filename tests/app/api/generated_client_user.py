"""A user's program, run in the generator's environment beside the client: URL, then a file with a day."""

import json
import sys
from pathlib import Path

from voltwing_client import Client
from voltwing_client import models as m
from voltwing_client.api.check import check_plan
from voltwing_client.api.exports import get_geojson, get_stops_csv
from voltwing_client.api.jobs import get_job, post_job
from voltwing_client.api.results import get_day, get_plan

client = Client(sys.argv[1], raise_on_unexpected_status=True, httpx_args={"trust_env": False})


def solve(day):
    job = post_job.sync(client=client, body=day)
    assert isinstance(job, m.Job), job
    while not job.finished_at:
        job = get_job.sync(job.id, client=client, wait=30)
    return job.id, get_plan.sync(job.id, client=client)


def typed_day(weight_kg):
    van = m.VanTypeInput(id="ev", count=1, speed_kmh=40, capacity_kg=600, battery_kwh=60, kwh_per_km=0.3)
    return m.DayInput(
        depot=m.DepotInput(location=m.GeoPointInput(lat=31.23, lon=121.47), time_window=["08:00", "18:00"]),
        customers=[m.CustomerInput(id=7, location=m.GeoPointInput(lat=31.26, lng=121.52), weight_kg=weight_kg)],
        fleet=[van],
        options=m.OptionsInput(max_iterations=10),
    )


typed_id, typed_plan = solve(typed_day(weight_kg=2))
day = m.DayInput.from_dict(json.loads(Path(sys.argv[2]).read_bytes()))
job_id, plan = solve(day)
request = m.CheckRequestInput(day=day, plan=m.PlanInput.from_dict(plan.to_dict()))
seen = {
    "stops": [stop.id for stop in typed_plan.routes[0].stops],
    "geojson": get_geojson.sync(typed_id, client=client)["type"],
    "csv_rows": len(get_stops_csv.sync(typed_id, client=client).splitlines()),
    "refused": [error.path for error in post_job.sync(client=client, body=typed_day(weight_kg=-1)).errors],
    "sent": day.to_dict(),
    "job_id": job_id,
    "plan": plan.to_dict(),
    "day": get_day.sync(job_id, client=client).to_dict(),
    "valid": check_plan.sync(client=client, body=request).valid,
}
print(json.dumps(seen))
