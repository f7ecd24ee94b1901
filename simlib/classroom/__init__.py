"""For a class: exercise checks, sliders, the ATM workbook and a PBX for each student."""

from simlib.classroom._check import check
from simlib.classroom._class_list import read_class_list
from simlib.classroom._class_set import pbx_task, write_class_set
from simlib.classroom._marking import mark_interval
from simlib.classroom._slider import slider
from simlib.classroom._workbook import write_atm_workbook

__all__ = [
    "check",
    "mark_interval",
    "pbx_task",
    "read_class_list",
    "slider",
    "write_atm_workbook",
    "write_class_set",
]
