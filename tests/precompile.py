"""`python -m tests.precompile`: the solver's kernels, and those that tests wrap for themselves.

Most of the time that an entry takes goes into the kernels that it calls, which one process compiles only once.
"""

from importlib import import_module
from pathlib import Path

from solver.native.jit import Entry
from solver.solve import warm_up

ROOT = Path(__file__).parents[1]


def entries_of_tests():
    for path in sorted(ROOT.glob("tests/solver/kernels/**/test_*.py")):
        module = import_module(".".join(path.relative_to(ROOT).with_suffix("").parts))
        for value in vars(module).values():
            yield from (one for one in (value if isinstance(value, list) else [value]) if isinstance(one, Entry))


if __name__ == "__main__":
    warm_up(print)
    for one in entries_of_tests():
        one.load()
