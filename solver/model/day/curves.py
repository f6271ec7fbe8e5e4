"""How a van's or a charger's power depends on the battery's level."""

from itertools import pairwise
from typing import Annotated

from pydantic import AfterValidator, Field

from solver.model.faults import refusal
from solver.model.fields import Fraction, Part, PositiveAmount


class CurveStep(Part):
    """The most power between the step before and this one's level."""

    up_to_soc: Fraction = Field(description="The level where the step ends, as a fraction of the battery (0 to 1).")
    kw: PositiveAmount = Field(description="The most power up to that level, in kW.")


def _rising(steps: list[CurveStep]) -> list[CurveStep]:
    for position, (before, step) in enumerate(pairwise(steps), start=1):
        if step.up_to_soc <= before.up_to_soc:
            message = f"is {step.up_to_soc:g}, which is not above the {before.up_to_soc:g} of the step before"
            raise refusal(message, "list the steps from the lowest level to the highest", f"[{position}].up_to_soc")
    return steps


ChargeCurve = Annotated[list[CurveStep], AfterValidator(_rising)]
CURVE = (
    "Steps with rising levels, each the most power up to its level; the last holds beyond it. A van charges at the "
    "lowest of its own and the charger's caps. Default: none."
)
