"""Pictures of Monte Carlo: Buffon's needles, and how each estimator uses its points.

A function f here takes an array of x between 0 and 1.
"""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from numpy.typing import ArrayLike

from simlib.plots.style import BLUE, EXACT, GREY, ORANGE, RED, SKY, _axes, _legend

_Function = Callable[..., Any]
_X = np.linspace(0, 1, 200)


def needle_geometry(distances: ArrayLike, angles: ArrayLike, *, ax: Axes | None = None) -> None:
    """A few needles of length 1 above a line, each with its distance D and its angle."""
    ax = _axes(ax, (8.5, 2.5))
    for k, (y, angle) in enumerate(zip(np.asarray(distances), np.asarray(angles))):
        x, dx, dy = 1.5 * k, np.cos(angle) / 2, np.sin(angle) / 2
        ax.plot([x - dx, x + dx], [y - dy, y + dy], color=BLUE, linewidth=3)
        ax.plot([x, x, x + 0.35], [0, y, y], ":", color=GREY)
        arc = np.linspace(0, angle)
        ax.plot(x + 0.22 * np.cos(arc), y + 0.22 * np.sin(arc), color=GREY, linewidth=1)
        ax.plot(x, y, "o", color="black")
        ax.text(x + 0.05, y / 2, f"$D$ = {y:g}", va="center")
        ax.text(x + 0.38, y, rf"$\theta$ = {np.degrees(angle):.0f}°", va="center")
    ax.hlines([0, 1], -0.7, x + 1, color="black")
    ax.set(aspect="equal")
    ax.set_axis_off()


def needle_floor(
    x: ArrayLike, y: ArrayLike, angles: ArrayLike, crosses: ArrayLike, *, ax: Axes | None = None
) -> None:
    """Needles of length 1 with centres (x, y), on a floor with a line at each whole y."""
    ax, hit = _axes(ax, (9.5, 3.6)), np.asarray(crosses)
    centre = np.column_stack([x, y])
    half = np.column_stack([np.cos(angles), np.sin(angles)]) / 2
    ends = np.stack([centre - half, centre + half], axis=1)
    for chosen, colour, name in [(hit, ORANGE, "cross"), (~hit, BLUE, "do not")]:
        label = f"{chosen.sum():,} {name}"
        ax.add_collection(LineCollection([*ends[chosen]], color=colour, linewidth=0.7, label=label))
    right, top = np.ceil(centre.max(axis=0))
    ax.hlines(np.arange(top + 1), -0.5, right + 0.5, color="black", linewidth=1)
    ax.set(aspect="equal", xlim=(-0.5, right + 0.5), ylim=(-0.5, top + 0.5))
    ax.set_axis_off()
    _legend(ax)


def needle_region(
    angles: ArrayLike, distances: ArrayLike, crosses: ArrayLike, *, ax: Axes | None = None
) -> None:
    """Each needle as one point. Those under the curve cross a line."""
    ax, hit = _axes(ax, (8.5, 3)), np.asarray(crosses)
    points = np.array([angles, distances])
    ax.plot(*points[:, hit], "o", color=ORANGE, markersize=2, label="crosses")
    ax.plot(*points[:, ~hit], "o", color=BLUE, markersize=2, label="does not")
    ax.plot(np.pi * _X, np.sin(np.pi * _X) / 2, label=r"$\frac{1}{2}\sin\theta$", **EXACT)
    ax.set_xticks([0, np.pi / 2, np.pi], ["0", "π/2", "π"])
    ax.set(xlim=(0, np.pi), ylim=(0, 0.51), xlabel=r"angle $\theta$ (radians)")
    ax.set_ylabel("distance $D$")
    _legend(ax)


def sampled_heights(
    f: _Function, x: ArrayLike, *, exact: float, strata: int = 1, ax: Axes | None = None
) -> None:
    """The heights of f at the points x, and the rectangle that has their average height."""
    ax, x = _curve(f, ax), np.asarray(x)
    few = len(x) <= 50
    ax.axhspan(0, f(x).mean(), color=SKY, alpha=0.3, linewidth=0, label="estimate")
    ax.vlines(x, 0, f(x), color=BLUE, linewidth=1.2 if few else 0.3, alpha=1 if few else 0.5)
    ax.plot(x, f(x), "o", color=BLUE, markersize=7 if few else 3)
    for k in range(1, strata):
        ax.axvline(k / strata, color=GREY, linestyle=":", linewidth=1)
    ax.axhline(exact, label="exact", **EXACT)
    _finish_heights(ax)


def antithetic_pairs(f: _Function, u: ArrayLike, *, exact: float, ax: Axes | None = None) -> None:
    """Each U joined to its partner 1 - U. The middle of the line is the pair's average."""
    ax, u = _curve(f, ax), np.asarray(u)
    ax.plot([u, 1 - u], [f(u), f(1 - u)], color=GREY, linewidth=1)
    ax.plot(u, f(u), "o", color=BLUE, markersize=8, label="$U$")
    ax.plot(1 - u, f(1 - u), "s", color=ORANGE, markersize=8, label="$1 - U$")
    ax.plot(np.full(len(u), 0.5), (f(u) + f(1 - u)) / 2, "D", color=RED, label="pair's average")
    ax.axhline(exact, label="exact", **EXACT)
    ax.margins(y=0.1)
    _legend(ax)


def control_differences(
    f: _Function, control: _Function, u: ArrayLike, *, ax: Axes | None = None
) -> None:
    """The area under the control is known. Only its differences from f are sampled."""
    ax, u = _curve(f, ax), np.asarray(u)
    ax.plot(_X, control(_X), color=BLUE, linewidth=1.5, label="control")
    ax.fill_between(_X, control(_X), color=SKY, alpha=0.3, linewidth=0, label="known area")
    ax.vlines(u, 0, control(u), color=GREY, linestyle=":", linewidth=1)
    ax.vlines(u, control(u), f(u), color=RED, linewidth=3, label="differences")
    ax.plot(u, f(u), "o", color=RED)
    _finish_heights(ax)


def importance_weights(
    f: _Function, pdf: _Function, x: ArrayLike, *, exact: float, ax: Axes | None = None
) -> None:
    """Points x drawn from the density `pdf`, and the values f / pdf that are averaged."""
    ax, x = _curve(f, ax), np.asarray(x)
    ax.fill_between(_X, pdf(_X), color=SKY, alpha=0.3, linewidth=0, label="density $p(x)$")
    ax.plot(x, np.zeros(len(x)), "|", color=BLUE, markersize=18, label="points drawn")
    ax.plot(_X, f(_X) / pdf(_X), color=RED, linewidth=1)
    ax.plot(x, f(x) / pdf(x), "o", color=RED, markersize=5, label="$f(x)\\,/\\,p(x)$")
    ax.set_ylim(top=1.15 * max(*f(_X), *(f(x) / pdf(x))))  # f / pdf can be huge between points
    ax.axhline(exact, label="exact", **EXACT)
    _finish_heights(ax)


def estimate_spread(
    estimates: Mapping[str, ArrayLike],
    *,
    exact: float | None = None,
    exact_label: str = "exact",
    ax: Axes | None = None,
    **labels: Any,
) -> None:
    """A row of dots for each named method, with a dot for the estimate of each run."""
    ax = _axes(ax, (8.5, 1.4 + 0.45 * len(estimates)))
    for row, values in enumerate(estimates.values()):
        x = np.asarray(values)
        ax.plot(x, row + np.linspace(-0.3, 0.3, len(x)), "o", markersize=2.5, markeredgewidth=0)
    if exact is not None:
        ax.axvline(exact, label=exact_label, zorder=1, **EXACT)
    ax.grid(axis="x", alpha=0.4)
    ax.set_yticks(range(row + 1), list(estimates))
    ax.set(**{"ylim": (row + 0.6, -0.6), "xlabel": "estimate", **labels})
    _legend(ax)


def _curve(f: _Function, ax: Axes | None) -> Axes:
    ax = _axes(ax, (8.5, 3.1))
    ax.plot(_X, f(_X), color="black", label="$f(x)$")
    ax.set(xlim=(0, 1), xlabel="$x$", ylabel="height")
    return ax


def _finish_heights(ax: Axes) -> None:
    ax.set_ylim(bottom=0)
    _legend(ax)
