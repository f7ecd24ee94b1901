"""Move every slider of some lessons through its positions, and time the redraws.

python -m tools.sliders notebooks/02_lcg_full_period.ipynb
"""

import argparse
import statistics
from pathlib import Path

from tests.sliders import controls_of, move, panels_of, positions

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("notebooks", nargs="+", type=Path)
    parser.add_argument("--most", type=int, default=40, help="positions to try for each panel")
    arguments = parser.parse_args()
    for lesson in arguments.notebooks:
        for panel in panels_of(lesson.resolve()):
            seconds = [move(panel, position) for position in positions(panel, arguments.most)]
            names = ", ".join(control.description for control in controls_of(panel))
            print(
                f"{lesson.stem} ({names}): {len(seconds)} positions, "
                f"median {statistics.median(seconds):.2f} s, slowest {max(seconds):.2f} s",
                flush=True,
            )
