"""Pictures of the customers in a queue table."""

from typing import Any

from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from simlib.plots.style import BLUE, ORANGE, _axes, _legend

__all__ = ["timeline"]


def timeline(table: Any, *, ax: Axes | None = None, **labels: Any) -> None:
    """A row for each customer of a `queue_table`: first the wait, and then the service.

    Keywords such as `title`, `xlabel` and `xlim` go to `ax.set`.
    """
    if not {"arrival", "begin", "departure"} <= set(getattr(table, "columns", [])):
        raise TypeError(
            "timeline needs a table with the columns arrival, begin and departure. "
            "Make one with queue_table(interarrivals, services)."
        )
    if not 1 <= len(table) <= 200:
        raise ValueError(
            f"timeline draws 1 to 200 customers, but the table has {len(table):,}. "
            "For a long table, give a part, such as table.head(50)."
        )
    ax = _axes(ax, (8.5, 3.6))
    rows, arrival, begin, end = table.index, table["arrival"], table["begin"], table["departure"]
    ax.barh(rows, begin - arrival, left=arrival, color=ORANGE, label="waiting")
    # The edge keeps a very short service visible.
    ax.barh(rows, end - begin, left=begin, color=BLUE, edgecolor=BLUE, lw=0.6, label="in service")
    ax.yaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10], min_n_ticks=1))
    ax.set_ylim(table.index.max() + 0.7, table.index.min() - 0.7)  # the first customer is on top
    ax.use_sticky_edges = False
    ax.margins(x=0.03)
    ax.grid(axis="x", alpha=0.3)
    ax.set(**{"xlabel": "time (minutes)", "ylabel": "customer", "axisbelow": True, **labels})
    _legend(ax)
