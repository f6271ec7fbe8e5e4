"""What a caller asks of a study."""

from typing import Annotated, Any, Literal, get_args

from pydantic import Field

from solver.model.day import Day
from solver.model.fields import Choice, Name, Number, Part

MAX_RUNS = 100
MAX_VARIATIONS = 50
MAX_CHANGES = 1000

Kind = Literal["algorithms", "drone-charging", "van-thresholds", "drone-thresholds", "drones", "en-route", "on-time"]
KINDS: tuple[Kind, ...] = get_args(Kind)


class Variation(Part):
    """The day with some of its fields changed."""

    label: Annotated[str, Name(longest=250)] = Field(description="Names the row. Unique within the study.")
    set: dict[str, Any] = Field(
        {},
        max_length=MAX_CHANGES,
        description="New values by path, such as `fleet[*].max_charge_soc`, `fleet[0].count` or "
        "`drones[id=A].fixed_cost`, applied in order. Empty for the day as it is.",
    )


class StudyRequest(Part):
    """One day, and either a ready-made `kind` or `variations` of your own."""

    day: Day = Field(description="A day, as for a job. Its `options` hold for every run.")
    kind: Annotated[Kind, Choice(Kind)] | None = Field(None, description="A ready-made list of variations.")
    variations: list[Variation] | None = Field(
        None, min_length=1, max_length=MAX_VARIATIONS, description="The rows to compare, instead of a `kind`."
    )
    runs: Annotated[int, Number(1, MAX_RUNS, whole=True)] = Field(
        5, description="Number of runs of each variation, with seeds counted up from the day's."
    )
