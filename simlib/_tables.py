"""Tables in the form that the lectures print them."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from pandas import DataFrame


def table(columns: Any, index: str, start: int = 1) -> DataFrame:
    """A DataFrame whose rows are numbered from `start`, under the heading `index`."""
    import pandas as pd  # here, not at the top, so that `import simlib` stays quick

    frame = pd.DataFrame(columns, copy=False)
    frame.index = pd.RangeIndex(start, start + len(frame), name=index)
    return frame
