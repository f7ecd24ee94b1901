"""The pictures of the course. Each function takes data and an optional `ax`, and draws."""

from simlib.plots.charts import *  # noqa: F403
from simlib.plots.events import *  # noqa: F403
from simlib.plots.fieldlog import *  # noqa: F403
from simlib.plots.generators import *  # noqa: F403
from simlib.plots.graphs import *  # noqa: F403
from simlib.plots.lattices import *  # noqa: F403
from simlib.plots.montecarlo import *  # noqa: F403
from simlib.plots.output import *  # noqa: F403
from simlib.plots.processes import *  # noqa: F403
from simlib.plots.queues import *  # noqa: F403
from simlib.plots.streams import *  # noqa: F403
from simlib.plots.style import panels, use_style  # noqa: F401
from simlib.plots.systems import *  # noqa: F403
from simlib.plots.variates import *  # noqa: F403
from simlib.plots.waiting import *  # noqa: F403
