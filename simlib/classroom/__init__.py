"""For learning and teaching: exercise checks, sliders and the ATM workbook."""

from simlib.classroom._check import check
from simlib.classroom._slider import slider
from simlib.classroom._workbook import write_atm_workbook

__all__ = ["check", "slider", "write_atm_workbook"]
