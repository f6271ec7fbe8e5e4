"""How a plan was found."""

from pydantic import Field

from solver.model.plan.parts import Added, Many, PlanPart


class OperatorStats(PlanPart):
    """What one phase or operator of the search contributed."""

    name: str = Field(description="The phase or operator.")
    calls: int = Field(0, description="Number of times that it ran.")
    improvements: int = Field(0, description="Number of times that it improved on the current plan.")
    new_bests: int = Field(0, description="Number of times that it found the best plan of its run.")
    work_share: float = Field(0.0, description="Its share of the search's work, as a fraction (0 to 1).")
    gain: float = Field(0.0, description="What its new bests saved in all, in the day's currency.")


class Search(PlanPart):
    """The search that found the plan."""

    algorithm: str = Field(description="The day's `options.algorithm`.")
    seed: int = Field(0, description="The seed of the random numbers.")
    threads: int = Field(1, description="Number of threads that searched.")
    on_time: Added[float | None] = Field(
        None, description="The `options.on_time` that it planned for, or 0. Null in the plans of earlier versions."
    )
    balance: Added[float | None] = Field(None, description="The same for `options.balance`.")
    iterations: int = Field(0, description="Number of iterations done.")
    seconds: float = Field(0.0, description="How long it ran, in seconds.")
    preparing_s: Added[float | None] = Field(
        None, description="The part of `seconds` before the search began, for distances, drones' ways and proofs."
    )
    stopped_by: str | None = Field(
        None,
        description="Why it stopped: `time_limit`, `max_iterations`, `converged`, `optimal` or `cancelled`. It means "
        "nothing until the plan is `final`.",
    )
    bound: float | None = Field(
        None, description="From `exact`: no plan within `limits` costs less than this, in the day's currency."
    )
    proven_optimal: bool | None = Field(None, description="From `exact`: whether no plan within `limits` is better.")
    limits: dict[str, int | float] | None = Field(
        None, description="From `exact`: the limits under which the bound holds, such as the visits to a station."
    )
    operators: Many[OperatorStats] | None = Field(None, description="What each phase and operator contributed.")
