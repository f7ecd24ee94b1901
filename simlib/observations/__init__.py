"""Times that you noted at a real queue."""

from simlib.observations._days import days, interarrival_times
from simlib.observations._log import read_log

__all__ = ["days", "interarrival_times", "read_log"]
