"""The one place that configures Numba."""

from collections.abc import Callable
from typing import ParamSpec, TypeVar, cast

import numba

P = ParamSpec("P")
R = TypeVar("R")

_PRIVATE = {"error_model": "numpy", "_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}


def kernel(function: Callable[P, R]) -> Callable[P, R]:
    """Compile a hot loop on first use and keep it on disk. It runs without the GIL, beside the extender.

    Numba notices a change only in the kernel's own file. After editing a kernel that another file's kernels
    call, run `make clean-kernels`.
    """
    return cast(
        Callable[P, R], numba.njit(cache=True, nogil=True, error_model="numpy", no_cfunc_wrapper=True)(function)
    )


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


@kernel
def start_runtime() -> None:
    """The first call of any kernel starts Numba, which outlasts most placements. Call this before timing one."""
