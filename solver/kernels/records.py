"""What each operator and phase has earned."""

from enum import IntEnum

from solver.native import Array, Struct, struct


class Phase(IntEnum):
    """The steps that are not on the wheel but are counted like its operators."""

    PHASE_1_VAN_ROUTES = 0
    PHASE_2_STATIONS = 1
    PHASE_3_DRONES = 2
    CROSSOVER = 3


@struct
class OperatorRecord(Struct):
    prior: float  # zero if it is not on the wheel
    edge: float  # where its slice of the wheel ends
    weight: float
    mean_work: float
    calls: int
    improvements: int
    new_bests: int
    work: int
    gain: float


@struct
class Wheel(Struct):
    operators: Array[OperatorRecord]  # in the order of operators.catalogue
    phases: Array[OperatorRecord]
