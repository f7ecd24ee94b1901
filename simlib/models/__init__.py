"""The systems that the course simulates."""

from simlib.models.pbx import simulate_pbx
from simlib.models.queue import simulate_queue
from simlib.models.repair import simulate_repair
from simlib.models.table import atm_table, queue_table

__all__ = ["atm_table", "queue_table", "simulate_pbx", "simulate_queue", "simulate_repair"]
