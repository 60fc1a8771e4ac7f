"""The one place that configures Numba: how kernels are compiled, and when compiled code on disk may be used again."""

import dis
import functools
import hashlib
import inspect
import sys
from collections.abc import Callable, Iterator
from enum import EnumMeta
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any, ParamSpec, TypeVar, cast

import numba
import numpy as np
from numba.core.caching import FunctionCache, IndexDataCacheFile
from numba.extending import is_jitted

P = ParamSpec("P")
R = TypeVar("R")

_PRIVATE = {"error_model": "numpy", "_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}


def kernel(function: Callable[P, R]) -> Callable[P, R]:
    """Compile a hot loop on first use and keep it on disk. It runs without the GIL, beside the extender."""
    compiled = numba.njit(nogil=True, error_model="numpy", no_cfunc_wrapper=True)(function)
    if is_jitted(compiled):  # NUMBA_DISABLE_JIT=1 leaves the function as it is.
        compiled._cache = _KernelFiles(compiled)
    return cast(Callable[P, R], compiled)


def subroutine(function: Callable[P, R]) -> Callable[P, R]:
    """A part of a kernel that allocates nothing, and that Python cannot call.

    It counts no references to its arrays, which would otherwise take most of the time of a short call.
    """
    return cast(Callable[P, R], numba.njit(**_PRIVATE)(function))


def inner(function: Callable[P, R]) -> Callable[P, R]:
    """A subroutine that is copied into each caller."""
    return cast(Callable[P, R], numba.njit(forceinline=True, **_PRIVATE)(function))


def pasted(function: Callable[P, R]) -> Callable[P, R]:
    """A subroutine with one caller, compiled only as part of it. Each level of calls adds to the compile time."""
    return cast(Callable[P, R], numba.njit(inline="always", **_PRIVATE)(function))


class _KernelFiles(FunctionCache):  # type: ignore[misc]
    """A kernel's compiled code, in files that are named after a digest of all that went into it.

    Numba's own cache watches only the kernel's source file. But compiled code also holds the subroutines and constants
    of other files, and the order of its named tuples' fields.
    """

    def __init__(self, compiled: Any) -> None:
        super().__init__(compiled.py_func)
        self._compiled = compiled
        self._prefix = f"{compiled.__module__}.{compiled.__qualname__}.{sys.implementation.cache_tag}"

    @functools.cached_property
    def _current(self) -> str:
        """The start of the current files' names. The first call computes it, when the subroutines are all defined."""
        return f"{self._prefix}-{_Inputs(self._compiled.__module__).digest(self._compiled)}"

    def load_overload(self, signature: Any, context: Any) -> Any:
        self._select(signature, context.codegen())
        return super().load_overload(signature, context)

    def save_overload(self, signature: Any, result: Any) -> None:
        self._select(signature, result.codegen)
        super().save_overload(signature, result)
        for file in Path(self.cache_path).glob(f"{self._prefix}-*.nb[ic]"):
            if not file.name.startswith(self._current):
                file.unlink(missing_ok=True)

    def _select(self, signature: Any, codegen: Any) -> None:
        target = codegen.magic_tuple(), numba.__version__, np.__version__
        variant = _Inputs(self._compiled.__module__).digest((signature, target))
        self._cache_file = IndexDataCacheFile(self.cache_path, f"{self._current}-{variant}", source_stamp=None)

    def _index_key(self, signature: Any, codegen: Any) -> None:
        """An index has one entry, since its file's name already tells the signatures apart."""


class _Inputs:
    """Walks all that Numba reads to compile a kernel. Other packages than the kernel's own count only by name."""

    def __init__(self, module: str) -> None:
        self._package = module.partition(".")[0]
        self._seen: set[object] = set()

    def digest(self, value: object) -> str:
        return hashlib.sha256(repr(list(self._of(value))).encode()).hexdigest()[:16]

    def _of(self, value: Any, attributes: tuple[str, ...] = ()) -> Iterator[object]:
        """`attributes` are the names that the code may read from the value, if that is a module."""
        yield type(value).__name__
        if is_jitted(value):
            yield from self._of_function(value.py_func, value.targetoptions)
        elif isinstance(value, ModuleType):
            yield value.__name__
            for name in attributes if self._is_ours(value.__name__) else ():
                yield from self._of(vars(value).get(name), tuple(other for other in attributes if other != name))
        elif isinstance(value, numba.types.Type):
            yield from self._of(value.key)
        elif isinstance(value, tuple | list | dict):
            yield len(value), getattr(value, "_fields", None)
            for item in value.items() if isinstance(value, dict) else value:
                yield from self._of(item)
        elif isinstance(value, np.ndarray):
            yield value.dtype, value.shape, value.tobytes()
        elif isinstance(value, EnumMeta):
            yield value.__module__, value.__qualname__, dict(value.__members__)
        elif hasattr(value, "_field_defaults"):
            yield value.__module__, value.__qualname__, value._fields, value._field_defaults
        elif callable(value):
            # An extension of Numba, such as `by_reference`, has parts that it does not name. So its whole file counts.
            module = getattr(value, "__module__", None) or ""
            yield Path(inspect.getfile(sys.modules[module])).read_bytes() if self._is_ours(module) else value.__name__
        else:
            yield value

    def _of_function(self, function: Any, options: dict[str, Any]) -> Iterator[object]:
        yield function.__module__, function.__qualname__
        if function in self._seen:
            return
        self._seen.add(function)
        yield from self._of(
            (options, function.__defaults__, [cell.cell_contents for cell in function.__closure__ or ()])
        )
        for code in _blocks(function.__code__):
            yield code.co_code, code.co_names, code.co_varnames, code.co_argcount
            yield [None if each is function.__doc__ or isinstance(each, CodeType) else each for each in code.co_consts]
            for name in _globals_of(code):
                yield from self._of(function.__globals__.get(name), code.co_names)

    def _is_ours(self, module: str) -> bool:
        return module.partition(".")[0] == self._package


def _blocks(code: CodeType) -> list[CodeType]:
    """A function's code, and that of the comprehensions and functions inside it."""
    return [code, *(block for each in code.co_consts if isinstance(each, CodeType) for block in _blocks(each))]


@functools.cache
def _globals_of(code: CodeType) -> list[str]:
    return sorted({each.argval for each in dis.get_instructions(code) if each.opname == "LOAD_GLOBAL"})


@kernel
def start_runtime() -> None:
    """The first call of any kernel starts Numba, which outlasts most placements. Call this before timing one."""
