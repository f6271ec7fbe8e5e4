"""The jit decorators. They take a function's types from its annotations and compile on first use."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from types import SimpleNamespace
from typing import Any, cast, get_type_hints

import numba
from llvmlite import binding
from numba.core import codegen, compiler

from solver.native.cache import KernelCache, cache_folder
from solver.native.lowering import Function, numba_type

OPTIONS = {
    "_nrt": False,
    "error_model": "numpy",
    "fastmath": {"nnan", "nsz"},
    "no_cfunc_wrapper": True,
    "no_rewrites": True,
}


class LinkOnlyLibrary(codegen.JITCodeLibrary):
    """Skips linking, optimising and emitting machine code, which numba would repeat for every caller up the chain."""

    _linking_libraries: list[Any]
    codegen = SimpleNamespace(set_env=lambda name, environment: None)

    def finalize(self) -> None:
        self.callees, self._linking_libraries = list(self._linking_libraries), []
        super().finalize()

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout
        for function in module.functions:
            if not function.is_declaration:
                passes, builder = self._codegen._function_pass_manager()
                passes.run(function, builder)

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True

    def get_pointer_to_function(self, name: str) -> int:
        return 0


def callees_first(libraries: list[Any], found: dict[Any, None]) -> dict[Any, None]:
    for library in libraries:
        if library not in found:
            callees_first(getattr(library, "callees", []), found)[library] = None
    return found


class WholeProgramLibrary(codegen.JITCodeLibrary):
    """Tells LLVM that nobody else calls the kernels linked in, which lets it inline and reshape them."""

    _linking_libraries: list[Any]

    def finalize(self) -> None:
        # Callers first, as a function is linked in only if something already refers to it.
        self._linking_libraries = list(callees_first(self._linking_libraries, {}))[::-1]
        super().finalize()

    def _optimize_final_module(self) -> None:
        for function in self._final_module.functions:
            if function.linkage == binding.Linkage.linkonce_odr:
                function.linkage = binding.Linkage.internal
        # Most loops run over a few stops or drones. Setting up a vectorised or unrolled loop costs more than it saves.
        options = binding.create_pipeline_tuning_options(speed_level=3)
        options.loop_vectorization = options.loop_interleaving = options.loop_unrolling = False
        options.slp_vectorization = False
        builder = binding.create_pass_builder(self._codegen._tm, options)
        builder.getModulePassManager().run(self._final_module, builder)  # numba's first round is for reference counts

    def serialize_using_object_code(self) -> tuple[str, str, tuple[bytes, bytes]]:
        """numba would parse all the bitcode at every start. Nothing links to an entry, so its names will do."""
        defined = [function.name for function in self._final_module.functions if not function.is_declaration]
        names = binding.parse_assembly("\n".join(f'define void @"{name}"() {{ ret void }}' for name in defined))
        return self.name, "object", (self._get_compiled_object(), names.as_bitcode())


def compiler_using(library: Any) -> Any:
    class Compiler(compiler.Compiler):
        def define_pipelines(self) -> Any:
            self.state.library = library(self.state.targetctx.codegen(), self.state.func_id.func_qualname)
            self.state.library.enable_object_caching()
            return super().define_pipelines()

    return Compiler


def argument_types(function: Any) -> tuple[Any, ...]:
    return tuple(numba_type(hint) for name, hint in get_type_hints(function).items() if name != "return")


def kernel(function: Function, **options: bool) -> Function:
    """For code that only other kernels call. It cannot allocate."""
    pipeline = compiler_using(LinkOnlyLibrary)
    compiled = numba.njit(function, no_cpython_wrapper=True, pipeline_class=pipeline, **OPTIONS, **options)
    # Left alone, numba compiles a copy for every constant that is passed as an argument.
    resolve = compiled.get_call_template
    compiled.get_call_template = lambda arguments, keywords: resolve(argument_types(function), {})
    return cast(Function, compiled)


def inlined(function: Function) -> Function:
    """A kernel that runs for every stop or place, and that LLVM would find too long to inline."""
    return kernel(function, forceinline=True)


@contextmanager
def without_collection() -> Iterator[None]:
    """The compiler makes millions of objects that stay, and the garbage collector would keep going through them."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


class Entry:
    """A kernel that Python calls. It releases the GIL, and its machine code is cached on disk."""

    def __init__(self, function: Any) -> None:
        self._function = getattr(function, "py_func", function)
        self._compiled = numba.njit(
            self._function, nogil=True, pipeline_class=compiler_using(WholeProgramLibrary), **OPTIONS
        )
        if cache_folder():
            self._compiled._cache = KernelCache(self._function)

    def is_ready(self) -> bool:
        """Whether `load` has nothing to compile."""
        if self._compiled.overloads:
            return True
        stored, signature = self._compiled._cache, argument_types(self._function)
        return isinstance(stored, KernelCache) and stored.holds(signature, self._compiled.targetctx.codegen())

    def load(self) -> None:
        if not self._compiled.overloads:
            stored = self._compiled._cache
            with stored.turn() if isinstance(stored, KernelCache) else nullcontext(), without_collection():
                if not self._compiled.overloads:  # another thread may have had its turn first
                    self._compiled.compile(argument_types(self._function))
                    self._compiled.disable_compile()

    def __call__(self, *arguments: Any) -> Any:
        self.load()
        return self._compiled(*arguments)


def entry(function: Function) -> Function:
    """Make a function, or an existing kernel, callable from Python with structs and numbers."""
    return cast(Function, Entry(function))
