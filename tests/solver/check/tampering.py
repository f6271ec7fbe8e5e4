import copy

from solver.check import check
from solver.model.day import day_from
from solver.model.plan import plan_from


def verdict_with(day, plan, changes):
    """`changes` gives new values by paths such as `day.fleet.0.count` and `plan.routes.0.van`."""
    both = copy.deepcopy({"day": day, "plan": plan})
    for path, value in changes.items():
        *steps, last = (int(step) if step.isdigit() else step for step in path.split("."))
        holder = both
        for step in steps:
            holder = holder[step]
        holder[last] = copy.deepcopy(value)
    return check(day_from(both["day"]), plan_from(both["plan"]))
