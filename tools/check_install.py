"""Install the course outside the checkout, copy it with `simlib copy`, and run lessons there.

python tools/check_install.py          from a wheel, with the dependencies of this Python
python tools/check_install.py --git    from the last commit, with the newest dependencies
"""

import argparse
import os
import subprocess
import sys
import sysconfig
import tempfile
import venv
from pathlib import Path

import nbformat

PROJECT = Path(__file__).resolve().parents[1]
LESSONS = ["00_start_here", "02_lcg_full_period", "16_your_own_queue"]
IMPORT_CHECK = """\
import pathlib, simlib
assert pathlib.Path(simlib.__file__).resolve().is_relative_to({!r}), simlib.__file__"""


def run(*command: str | Path, cwd: Path) -> None:
    print("$", *command, flush=True)
    variables = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    if subprocess.call(command, cwd=cwd, env=variables) != 0:
        sys.exit("The install check failed at the command above.")


def folder_in(environment: Path, kind: str) -> Path:
    return Path(sysconfig.get_path(kind, "venv", {"base": environment, "platbase": environment}))


def install_from_wheel(environment: Path, python: Path) -> None:
    scratch, pip = environment.parent, [sys.executable, "-m", "pip", "--quiet"]
    run(*pip, "wheel", "--no-deps", "--wheel-dir", scratch, PROJECT, cwd=scratch)
    [wheel] = scratch.glob("*.whl")
    venv.create(environment, symlinks=os.name != "nt")
    run(*pip, "--python", python, "install", "--no-deps", wheel, cwd=scratch)
    # Lend our packages. An editable simlib is not lent: Python skips .pth files in those folders.
    lent = [sysconfig.get_path("purelib"), sysconfig.get_path("platlib")]
    line = f"import sys; sys.path += {lent!a}\n"
    (folder_in(environment, "purelib") / "lent.pth").write_text(line, encoding="utf-8")


def install_from_git(environment: Path, python: Path) -> None:
    venv.create(environment, symlinks=os.name != "nt", with_pip=True)
    url = f"git+{PROJECT.as_uri()}"
    run(python, "-m", "pip", "install", "--quiet", url, "nbval", cwd=environment.parent)


def check_complete(course: Path) -> None:
    patterns = ["notebooks/*.ipynb", "notebooks/[!.]*/*.ipynb", "data/*.*", "docs/**/*.*"]
    names = [path.relative_to(PROJECT) for pattern in patterns for path in PROJECT.glob(pattern)]
    visible = [name for name in names if not any(part.startswith(".") for part in name.parts)]
    missing = [str(name) for name in visible if not (course / name).exists()]
    if missing:
        sys.exit(f"The copy lacks {', '.join(missing)}.")


def run_lessons(course: Path, environment: Path, python: Path) -> None:
    # This notebook runs in the same kernel and folder as the lessons.
    cell = nbformat.v4.new_code_cell(IMPORT_CHECK.format(str(environment)), execution_count=1)
    nbformat.write(nbformat.v4.new_notebook(cells=[cell]), course / "notebooks/import_check.ipynb")
    notebooks = [f"notebooks/{name}.ipynb" for name in ["import_check", *LESSONS]]
    run(python, "-m", "pytest", "-q", "--nbval", "--nbval-current-env", *notebooks, cwd=course)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--git", action="store_true", help="install from a git+file:// URL")
    from_git = parser.parse_args().git
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        scratch = Path(name).resolve()
        environment, course = scratch / "environment", scratch / "my course"
        scripts = folder_in(environment, "scripts")
        python = scripts / ("python.exe" if os.name == "nt" else "python")
        (install_from_git if from_git else install_from_wheel)(environment, python)
        run(scripts / "simlib", "copy", course, cwd=scratch)
        if not from_git:  # the last commit may differ from the checkout
            check_complete(course)
        run_lessons(course, environment, python)
    print("The installed course works.")


if __name__ == "__main__":
    main()
