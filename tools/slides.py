"""Present lessons in Chromium at 1280 x 720. List the slides that do not fit, and picture them all.

python -m tools.slides FOLDER notebooks/02_lcg_full_period.ipynb
"""

import argparse
import io
import json
import sys
import tempfile
from pathlib import Path
from typing import Any

from PIL import Image

from tests.lab import PANEL, command, jupyterlab, run_all
from tests.programs import find_program

MEASURE = """() => {
    const cells = [...document.querySelectorAll('.jp-deck-mod-onscreen')];
    const parts = '.cm-scroller, .jp-OutputArea-output, .jp-RenderedHTMLCommon';
    return {
        height: cells.reduce((sum, cell) => sum + cell.offsetHeight, 20),
        wide: cells.some(cell => [...cell.querySelectorAll(parts)].some(
            part => part.scrollWidth > part.clientWidth + 2)),
    };
}"""


def slide_ends(path: Path) -> list[tuple[str, int]]:
    """The first line of each slide, and the index of its last cell."""
    slides = []
    for index, cell in enumerate(json.loads(path.read_text(encoding="utf-8"))["cells"]):
        kind = cell["metadata"].get("slideshow", {}).get("slide_type")
        if kind in ("slide", "subslide"):
            slides.append((cell["source"][0].strip(), index))
        elif kind not in ("notes", "skip"):
            slides[-1] = (slides[-1][0], index)
    return slides


def review(page: Any, path: Path, folder: Path) -> int:
    run_all(page)
    command(page, "deck:start")
    pictures, faults = [], 0
    for number, (title, index) in enumerate(slide_ends(path), 1):
        page.evaluate(f"{PANEL}.content.activeCellIndex = {index}")
        page.wait_for_timeout(350)  # the deck fades each slide in
        size = page.evaluate(MEASURE)
        if size["height"] > 720 or size["wide"]:
            faults += 1
            print(f"  slide {number} ({title}): {size['height']} high{', too wide' * size['wide']}")
        pictures.append(Image.open(io.BytesIO(page.screenshot())).resize((640, 360), Image.LANCZOS))
    for first in range(0, len(pictures), 12):
        sheet = Image.new("RGB", (3 * 640, 4 * 364))
        for k, picture in enumerate(pictures[first : first + 12]):
            sheet.paste(picture, (k % 3 * 640, k // 3 * 364))
        sheet.save(folder / f"{path.stem[:2]}_slides_{first // 12 + 1}.png")
    print(f"{path.name}: {len(pictures)} slides, {faults} that do not fit", flush=True)
    page.evaluate(f"{PANEL}.sessionContext.shutdown()")
    page.close()
    return faults


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="where the pictures go")
    parser.add_argument("notebooks", nargs="+", type=Path)
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch,
        jupyterlab(Path(scratch), find_program("chromium")) as open_notebook,
    ):
        found = [review(open_notebook(p.name), p, arguments.folder) for p in arguments.notebooks]
    sys.exit(any(found))
