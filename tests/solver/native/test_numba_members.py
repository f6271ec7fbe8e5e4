"""`solver/native` relies on private members of numba. If numba renames one, our override silently does nothing."""

import inspect
import re
from pathlib import Path

import numba
import pytest
from numba.core import caching, codegen, registry

from solver.native import cache, jit

OVERRIDDEN = {
    jit.LinkOnlyLibrary: {"_optimize_functions", "_optimize_final_module", "_finalize_final_module"},
    jit.WholeProgramLibrary: {"_optimize_final_module"},
    cache.Storage: {"_locator_classes"},
    cache.KernelCache: {"_impl_class"},
}
USED = {
    "library": {"_linking_libraries", "_final_module", "_finalized", "_codegen", "_get_compiled_object"},
    "codegen": {"_data_layout", "_function_pass_manager", "_tm"},
    "dispatcher": {"_cache"},
    "cache": {"_cache_file", "_impl", "_index_key"},
    "caching": {"_CacheLocator"},
}
OUR_OWN = {"_stem", "_path", "_function", "_compiled"}


def nothing():
    return None


def private(names):
    return {name for name in names if re.fullmatch(r"_[A-Za-z]\w*", name) and name != "_abc_impl"}


@pytest.mark.parametrize("ours", OVERRIDDEN, ids=lambda ours: ours.__name__)
def test_numba_has_each_private_member_that_we_override(ours):
    assert private(vars(ours)) == OVERRIDDEN[ours]
    for name in OVERRIDDEN[ours]:
        own, numbas = getattr(ours, name), getattr(ours.__base__, name)
        if inspect.isfunction(own):
            assert len(inspect.signature(own).parameters) == len(inspect.signature(numbas).parameters), name


def test_numba_has_each_private_member_that_we_use():
    generator = registry.cpu_target.target_context.codegen()
    owners = {
        "library": codegen.JITCodeLibrary(generator, "any"),
        "codegen": generator,
        "dispatcher": numba.njit(nothing),
        "cache": caching.FunctionCache(nothing),
        "caching": caching,
    }
    assert [(owner, name) for owner, names in USED.items() for name in names if not hasattr(owners[owner], name)] == []


def test_the_lists_name_every_private_member_in_the_source():
    source = Path(jit.__file__).read_text() + Path(cache.__file__).read_text()
    assert private(re.findall(r"\.(_\w+)", source)) - OUR_OWN == set().union(*USED.values())
