"""Random sources. Each has `random(size=None)` and `spawn(n)`, like NumPy's generators."""

from simlib.generators.lcg import LCG
from simlib.generators.mrg32k3a import MRG32k3a
from simlib.generators.period import hull_dobell
from simlib.generators.spectral import spectral_test

__all__ = ["LCG", "MRG32k3a", "hull_dobell", "spectral_test"]
