"""Pictures of how U becomes a variate. Keywords such as `xlabel` and `xlim` go to `ax.set`."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from simlib import _checks
from simlib.plots.style import BLUE, COLOURS, EXACT, GREY, ORANGE, RED, SKY, _axes, _legend
from simlib.variates import Discrete

_Function = Callable[..., Any]
_CDF_AXES = {"xlabel": "$x$", "ylabel": "$U = F(x)$", "ylim": (0, 1.05)}


def density_area(
    pdf: _Function, x: float, *, xlim: tuple[float, float], ax: Axes | None = None, **labels: Any
) -> None:
    """A density, with the area to the left of x shaded. That area is F(x)."""
    ax, whole, left = _axes(ax), np.linspace(*xlim, 400), np.linspace(xlim[0], x, 200)
    ax.plot(whole, _each(pdf, whole), color=BLUE)
    ax.fill_between(left, _each(pdf, left), color=SKY, alpha=0.6, linewidth=0)
    ax.set(**{"xlabel": "$x$", "ylabel": "density $f(x)$", "xlim": xlim, "ylim": 0, **labels})


def cdf_arrows(inverse: _Function, u: ArrayLike, *, ax: Axes | None = None, **labels: Any) -> None:
    """A CDF, given by its inverse, with an arrow from each u across to it and down to x."""
    ax, heights = _axes(ax), np.linspace(1e-4, 1 - 1e-4, 801)
    curve = _each(inverse, heights)
    left, right = labels.get("xlim", (min(curve[0], 0), curve[-1]))
    ax.plot([min(left, curve[0]), *curve, max(right, curve[-1])], [0, *heights, 1], color=BLUE)
    ax.set(**{**_CDF_AXES, "xlim": (left, right), **labels})
    u = np.atleast_1d(_checks.uniforms("u", u))
    _across_and_down(ax, u, _each(inverse, u))


def cdf_staircase(
    values: Sequence[float],
    probabilities: Sequence[float],
    u: ArrayLike,
    *,
    ax: Axes | None = None,
    **labels: Any,
) -> None:
    """The CDF of rising discrete values, with an arrow from each u to the step that it meets."""
    u = np.atleast_1d(_checks.uniforms("u", u))
    x = Discrete(values, probabilities).ppf(u)
    ax, tops = _axes(ax), np.cumsum([0, *probabilities])
    edges = [values[0] - 1, *values, values[-1] + 1]
    ax.hlines(tops, edges[:-1], edges[1:], color=BLUE)
    ax.vlines(values, tops[:-1], tops[1:], color=SKY, linewidth=7)
    ax.plot(values, tops[1:], "o", color=BLUE, markersize=9)
    ticks = {"xticks": values, "yticks": tops, "xlim": (edges[0], edges[-1])}
    ax.set(**{**_CDF_AXES, **ticks, **labels})
    _across_and_down(ax, u, x)


def bisection_steps(
    intervals: Sequence[tuple[float, float]], exact: float, *, ax: Axes | None = None, **labels: Any
) -> None:
    """Each (low, high) of a bisection as a bar, with a dot at the middle that it tries."""
    ax, (low, high), step = _axes(ax), np.transpose(intervals), np.arange(len(intervals))
    ax.hlines(step, low, high, color=SKY, linewidth=13, label="low to high")
    ax.plot((low + high) / 2, step, "o", color=BLUE, label="middle")
    ax.axvline(exact, label="exact", **EXACT)
    rows = {"yticks": step, "ylim": (len(step) - 0.5, -0.5)}
    ax.set(**{"xlabel": "$x$", "ylabel": "halvings", **rows, **labels})
    _legend(ax)


def accepted_points(
    x: ArrayLike,
    y: ArrayLike,
    pdf: _Function,
    envelope: float | _Function,
    *,
    ax: Axes | None = None,
    **labels: Any,
) -> None:
    """Points under an envelope, which is a height or a function. Those under `pdf` are accepted."""
    ax, x, y = _axes(ax), _checks.series("x", x), _checks.series("y", y)
    under = y <= _each(pdf, x)
    left, right = labels.get("xlim", (0, 1))
    grid = np.linspace(left, right, 400)
    top = _each(envelope, grid) if callable(envelope) else np.full_like(grid, envelope)
    size = 9 if len(x) <= 20 else 3.5
    ax.plot(x[under], y[under], "o", color=BLUE, markersize=size, label="accepted")
    ax.plot(x[~under], y[~under], "x", color=ORANGE, markersize=size, label="rejected")
    ax.plot(grid, _each(pdf, grid), label="density $f$", **EXACT)
    ax.plot(grid, top, color=RED, label="envelope")
    ax.set(**{"xlabel": "$x$", "ylabel": "height $y$", "xlim": (0, 1), "ylim": 0, **labels})
    _legend(ax)


def mixture_parts(
    parts: Mapping[str, tuple[float, _Function]],
    *,
    xlim: tuple[float, float],
    ax: Axes | None = None,
    **labels: Any,
) -> None:
    """Named (share, density) parts, one on top of another. Together they are the mix's density."""
    ax, x = _axes(ax), np.linspace(*xlim, 400)
    layers = [share * _each(pdf, x) for share, pdf in parts.values()]
    ax.stackplot(x, layers, labels=list(parts), colors=[ORANGE, SKY, *COLOURS[2:5]])
    ax.plot(x, np.sum(layers, axis=0), label="the mix", **EXACT)
    ax.set(**{"xlabel": "$x$", "ylabel": "density", "xlim": xlim, **labels})
    _legend(ax)


def stage_sums(stages: ArrayLike, *, ax: Axes | None = None, **labels: Any) -> None:
    """A bar for each row of a table, with its stage times laid end to end."""
    ax, times = _axes(ax), np.atleast_2d(np.asarray(stages, dtype=float))
    rows, starts = np.arange(1, len(times) + 1), times.cumsum(axis=1) - times
    for k in range(times.shape[1]):
        ax.barh(rows, times[:, k], left=starts[:, k], edgecolor="white", label=f"stage {k + 1}")
    ax.set(**{"yticks": rows, "ylim": (len(rows) + 0.6, 0.4), **labels})
    _legend(ax)


def radius_and_angle(
    points: ArrayLike, *, arrow: bool = False, ax: Axes | None = None, **labels: Any
) -> None:
    """Pairs (x, y) over circles of radius 1, 2 and 3. `arrow` shows how the first pair is made."""
    ax, (x, y) = _axes(ax, (4.2, 3.6)), np.reshape(points, (-1, 2)).T
    circle = np.exp(1j * np.linspace(0, 2 * np.pi, 200))
    for radius in (1, 2, 3):
        ax.plot(radius * circle.real, radius * circle.imag, color=GREY, linewidth=0.7, zorder=3)
    ax.plot(x, y, "o", color=BLUE, markersize=8 if len(x) <= 20 else 2, markeredgewidth=0)
    if arrow:
        point = complex(x[0], y[0])
        angle = np.angle(point) % (2 * np.pi)
        arc = 0.22 * abs(point) * np.exp(1j * np.linspace(0, angle, 50))
        ax.plot([0, point.real, point.real], [0, 0, point.imag], **EXACT)
        ax.plot(arc.real, arc.imag, color=RED, linewidth=1.5)
        _arrow(ax, (0, 0), (point.real, point.imag), 2)
        beside, within = point * (0.65 + 0.13j), 0.33 * abs(point) * np.exp(0.5j * angle)
        for place, symbol in [(beside, "$R$"), (within, r"$\theta$")]:
            ax.text(place.real, place.imag, symbol, color=RED, ha="center", va="center")
    square = {"xlim": (-4, 4), "ylim": (-4, 4), "aspect": "equal"}
    ax.set(**{**square, "xlabel": "$X_1$", "ylabel": "$X_2$", **labels})


def _each(function: _Function, values: Any) -> Any:
    """A student's function may take only one number at a time."""
    try:
        return np.broadcast_to(function(values), values.shape)
    except (TypeError, ValueError):
        return np.array([function(value) for value in values.tolist()])


def _across_and_down(ax: Axes, us: Any, xs: Any) -> None:
    left, right = ax.get_xlim()
    width = 2 if len(us) <= 4 else 1
    for u, x in zip(us, xs):
        ax.plot([left, x], [u, u], color=RED, linewidth=width)
        _arrow(ax, (x, u), (x, 0), width)
        if len(us) == 1:
            on_right = x < left + 0.75 * (right - left)
            ax.annotate(
                f"$x$ = {x:.3g}", (x, 0), (8 if on_right else -8, 6), textcoords="offset points",
                ha="left" if on_right else "right", color=RED,
            )  # fmt: skip


def _arrow(ax: Axes, start: tuple[float, float], end: tuple[float, float], width: float) -> None:
    style = {"arrowstyle": "-|>", "color": RED, "linewidth": width, "shrinkA": 0, "shrinkB": 0}
    ax.annotate("", end, start, arrowprops=style).set_in_layout(False)
