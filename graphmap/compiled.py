"""The one place that configures Numba."""

from collections.abc import Callable
from typing import ParamSpec, TypeVar, cast

import numba

P = ParamSpec("P")
R = TypeVar("R")


def kernel(function: Callable[P, R]) -> Callable[P, R]:
    """Compile a hot loop on first use and keep it on disk. It runs without the GIL, beside the extender.

    Numba notices a change only in the kernel's own file. After editing a kernel that another file's kernels
    call, run `make clean-kernels`.
    """
    return cast(Callable[P, R], numba.njit(cache=True, nogil=True, error_model="numpy")(function))


def inner(function: Callable[P, R]) -> Callable[P, R]:
    """A kernel that allocates nothing and is called only by kernels.

    It counts no references to its arrays, which would otherwise take most of the time of a short call.
    """
    options = {"error_model": "numpy", "_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return cast(Callable[P, R], numba.njit(forceinline=True, **options)(function))


def subroutine(function: Callable[P, R]) -> Callable[P, R]:
    """Like `inner`, but too large to be copied into each caller, and open to calls from Python."""
    return cast(Callable[P, R], numba.njit(cache=True, nogil=True, error_model="numpy", _nrt=False)(function))
