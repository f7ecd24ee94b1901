"""Many MRG32k3a numbers at once. They are exactly the numbers that single draws give.

Every later value of a recurrence is a weighted sum of the three that it holds now. A table of
those weights gives a whole block of values in one matrix product. The product is done in floats,
which are exact below 2**53: so each value is split into two halves of 16 bits.
"""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from simlib.generators._recurrence import Recurrence, matrix

_BLOCK = 2**13  # small enough to stay in the processor's cache

_State = tuple[int, ...]


def draw(
    first: Recurrence, second: Recurrence, x: _State, y: _State, n: int
) -> tuple[NDArray[np.float64], _State, _State]:
    """The next n values of U, and the two states after them."""
    u = np.empty(n)
    for start in range(0, n, _BLOCK):
        size = min(_BLOCK, n - start)
        z, x = _values(first, x, size)
        other, y = _values(second, y, size)
        z -= other
        z += (z <= 0) * float(first.m)
        np.multiply(z, 1 / (first.m + 1), out=u[start : start + size])
    return u, x, y


def _values(recurrence: Recurrence, x: _State, size: int) -> tuple[NDArray[np.float64], _State]:
    halves = np.array([value % 2**16 for value in x] + [value // 2**16 for value in x], float)
    values = halves @ _weights(recurrence)[:, :size]
    multiples = values / recurrence.m
    np.floor(multiples, out=multiples)
    multiples *= recurrence.m
    values -= multiples
    return values, (*x, *map(int, values[-3:].tolist()))[-3:]


@cache
def _weights(recurrence: Recurrence) -> NDArray[np.float64]:
    """Column j holds the weights for the value j + 1 steps on. Each round doubles the table."""
    m = recurrence.m
    rows = np.array([[weight % m for weight in recurrence.weights]], np.uint64)
    while len(rows) < _BLOCK:
        jump = np.array(matrix(recurrence, len(rows)), object) % m
        later = (rows[:, :, None] * jump.astype(np.uint64) % m).sum(axis=1) % m
        rows = np.vstack([rows, later])
    return np.ascontiguousarray(np.hstack([rows, rows * 2**16 % m]).T, dtype=float)
