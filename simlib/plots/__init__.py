"""The pictures of the course. Each function takes data and draws, most on an optional `ax`."""

from simlib.plots.charts import bars, histogram, intervals, lines, steps
from simlib.plots.events import event_snapshot
from simlib.plots.fieldlog import arrival_rates, qq, server_choice
from simlib.plots.generators import cycles, pairs
from simlib.plots.graphs import event_graph, state_chain
from simlib.plots.lattices import count_tails, cube, ks_distance, lattice_gap, runs, tail_area
from simlib.plots.montecarlo import (
    antithetic_pairs,
    control_differences,
    estimate_spread,
    importance_weights,
    needle_floor,
    needle_geometry,
    needle_region,
    sampled_heights,
)
from simlib.plots.output import exchange_calls, exchange_states
from simlib.plots.processes import lifelines, two_nodes
from simlib.plots.queues import job_strips, wait_curve
from simlib.plots.streams import jump_arcs, stream_arcs, stream_pairs
from simlib.plots.style import panels, use_style
from simlib.plots.systems import cooling_steps, time_and_state, two_distributions
from simlib.plots.variates import (
    accepted_points,
    bisection_steps,
    cdf_arrows,
    cdf_staircase,
    density_area,
    mixture_parts,
    radius_and_angle,
    stage_sums,
)
from simlib.plots.waiting import timeline

__all__ = [
    "accepted_points",
    "antithetic_pairs",
    "arrival_rates",
    "bars",
    "bisection_steps",
    "cdf_arrows",
    "cdf_staircase",
    "control_differences",
    "cooling_steps",
    "count_tails",
    "cube",
    "cycles",
    "density_area",
    "estimate_spread",
    "event_graph",
    "event_snapshot",
    "exchange_calls",
    "exchange_states",
    "histogram",
    "importance_weights",
    "intervals",
    "job_strips",
    "jump_arcs",
    "ks_distance",
    "lattice_gap",
    "lifelines",
    "lines",
    "mixture_parts",
    "needle_floor",
    "needle_geometry",
    "needle_region",
    "pairs",
    "panels",
    "qq",
    "radius_and_angle",
    "runs",
    "sampled_heights",
    "server_choice",
    "stage_sums",
    "state_chain",
    "steps",
    "stream_arcs",
    "stream_pairs",
    "tail_area",
    "time_and_state",
    "timeline",
    "two_distributions",
    "two_nodes",
    "use_style",
    "wait_curve",
]
