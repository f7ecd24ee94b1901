"""Many LCG numbers at once. They are exactly the numbers that `LCG.step` gives one by one.

j steps of an LCG are one step of another: Z[i + j] = (A[j] * Z[i] + C[j]) mod m.
With a table of A and C, NumPy gets a whole block of numbers from one Z.
"""

import math
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

_BLOCK = 2**15  # small enough to stay in the processor's cache


def suits(m: int, n: int) -> bool:
    """A * Z + C must fit in 64 bits, or lose only bits that `mod m` would drop anyway."""
    return n >= 32 and (m <= 2**32 or (m <= 2**64 and m.bit_count() == 1))


def draw(a: int, c: int, m: int, z: int, n: int) -> tuple[NDArray[np.float64], int]:
    """The next n values of U, and the last Z."""
    multipliers, increments = _jump_table(a % m, c % m, m)
    u = np.empty(n)
    block, scratch = np.empty_like(multipliers), np.empty_like(multipliers)
    for start in range(0, n, _BLOCK):
        size = min(_BLOCK, n - start)
        states = np.multiply(multipliers[:size], z, out=block[:size])
        if c:
            states += increments[:size]
        _reduce(states, m, scratch[:size])
        z = int(states[-1])
        part = u[start : start + size]
        part[:] = states.view(np.int64) if m < 2**64 else states  # signed converts faster
        if m.bit_count() == 1:
            part *= 1 / m
        else:
            part /= m
        if m > 2**53:
            np.minimum(part, math.nextafter(1, 0), out=part)
    return u, z


def _reduce(x: NDArray[np.uint64], m: int, scratch: Any = None) -> NDArray[np.uint64]:
    """x mod m, in place. NumPy's own % is several times slower than either way here."""
    if m.bit_count() == 1:
        x &= np.uint64(m - 1)
    else:
        quotient = np.floor_divide(x, np.uint64(m), out=scratch)
        quotient *= np.uint64(m)
        x -= quotient
    return x


@lru_cache(maxsize=16)
def _jump_table(a: int, c: int, m: int) -> tuple[NDArray[np.uint64], NDArray[np.uint64]]:
    """A and C for 1 to _BLOCK steps. Each round doubles the table."""
    multipliers, increments = np.array([a], np.uint64), np.array([c], np.uint64)
    while len(multipliers) < _BLOCK:
        increments = np.append(increments, _reduce(multipliers * increments[-1] + increments, m))
        multipliers = np.append(multipliers, _reduce(multipliers * multipliers[-1], m))
    return multipliers, increments
