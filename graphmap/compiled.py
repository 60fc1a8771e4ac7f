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
