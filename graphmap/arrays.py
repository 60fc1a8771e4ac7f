"""Names for the array types that the solver passes around."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]

SLACK = 1 + 1e-9
"""A load fits if it is at most the free room times this factor, because sums of floats are not exact."""
