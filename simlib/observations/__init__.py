"""Times that you noted at a real queue."""

from simlib.observations._clock import arrival_counts, clock_step
from simlib.observations._days import days, interarrival_times
from simlib.observations._fit import fit
from simlib.observations._log import read_log

__all__ = ["arrival_counts", "clock_step", "days", "fit", "interarrival_times", "read_log"]
