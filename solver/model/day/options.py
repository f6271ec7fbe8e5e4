"""How long, and with what, a day is searched."""

from typing import Annotated, Literal, Self, get_args

from pydantic import Field, model_validator

from solver.model.fields import Choice, Fraction, Money, Number, Part, Share

Algorithm = Literal["woa-alns", "woa-alns-article", "woa", "abc", "exact"]
ALGORITHMS: tuple[Algorithm, ...] = get_args(Algorithm)
DEFAULT_TIME_LIMIT_S = 10.0


class Options(Part):
    """The search stops at whichever limit comes first, but always finishes its first plan."""

    time_limit_s: Annotated[float, Number(0.001, 1e9)] | None = Field(
        None,
        description="Seconds to search. Default: 10, or the service's maximum when only `max_iterations` is given.",
    )
    seed: Annotated[int, Number(0, 2**63 - 1, whole=True)] = Field(0, description="Starts the random numbers.")
    max_iterations: Annotated[int, Number(0, 10**15, whole=True)] | None = Field(
        None,
        description="Iterations to search. A search that ends this way gives the same plan for the same day, seed and "
        "threads. Default: no limit.",
    )
    threads: Annotated[int, Number(1, 64, whole=True)] | None = Field(
        None, description="Number of cores to search on. Default: the worker's setting."
    )
    algorithm: Annotated[Algorithm, Choice(Algorithm)] = Field(
        "woa-alns",
        description="`woa-alns` is the strongest. `woa-alns-article`, `woa` and `abc` are there to compare with; "
        "`exact` proves the optimum of a tiny day.",
    )
    balance: Fraction = Field(
        0.0,
        description="The share (0 to 1) by which the plan may cost more than the cheapest one found, in order to make "
        "the longest working day as short as it can be, then the second longest, and so on, with no more vans and "
        "nobody else left out.",
    )
    on_time: Annotated[float, Share(0.5, 0.999)] | None = Field(
        None,
        description="Asks for the cheapest plan in which each window holds with this chance (0.5 to 0.999), at most 1 "
        "route in 1,000 runs flat, and at most 1 sortie in 10,000. It implies `uncertainty`. Default: no slack.",
    )
    change_cost: Money = Field(
        0.0,
        description="What the search adds for each customer who gets another van than in `initial_plan`, in the day's "
        "currency. It is no part of the plan's cost.",
    )

    @model_validator(mode="after")
    def _some_limit(self) -> Self:
        if self.time_limit_s is None and self.max_iterations is None:
            self.time_limit_s = DEFAULT_TIME_LIMIT_S
        return self
