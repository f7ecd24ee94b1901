"""Set up the course in the folder .venv, then open it or test it.

python start.py [JupyterLab arguments]     opens the first lesson
python start.py test [pytest arguments]    runs the tests and every notebook
"""

# No f-strings or annotations here: even Python 2 must be able to reach the message below.
import sys

if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit(
        "The course needs Python 3.11 or newer, but this is Python " + sys.version.split()[0] + "."
        "\nInstall a newer one from https://www.python.org/downloads/ and run start.py with it."
    )

import importlib.util
import os
import signal
import subprocess
from pathlib import Path

PROJECT = Path(__file__).resolve().parent
VENV = PROJECT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
INSTALLED = VENV / "installed-requirements.txt"
# Names the folder in which .venv was finished. It is empty while pip is at work.
FINISHED_IN = VENV / "finished-in.txt"


def venv_works():
    # type: () -> bool
    if FINISHED_IN.exists() and FINISHED_IN.read_bytes() != bytes(PROJECT):
        return False  # interrupted, or moved here from another folder
    probe = "import sys, pip; sys.exit(sys.version_info < (3, 11))"
    try:
        return subprocess.run([PYTHON, "-I", "-c", probe], capture_output=True).returncode == 0
    except OSError:
        return False


def make_venv():
    # type: () -> None
    if not (importlib.util.find_spec("venv") and importlib.util.find_spec("ensurepip")):
        sys.exit(
            "This Python lacks the venv or ensurepip module.\n"
            "On Debian or Ubuntu, run: sudo apt install python3-venv\n"
            "Elsewhere, install Python from https://www.python.org/downloads/"
        )
    sys.stderr.write("Making a new Python environment in " + str(VENV) + "\n")
    if subprocess.call([sys.executable, "-I", "-m", "venv", "--clear", VENV]) != 0:
        sys.exit(
            "Could not make .venv. Check that you may write in the course folder.\n"
            "Close every program that uses .venv, delete it, and try again in a new terminal."
        )


def set_up():
    # type: () -> None
    requirements = (PROJECT / "requirements.txt").read_bytes()
    if not venv_works():
        make_venv()
    if INSTALLED.exists() and INSTALLED.read_bytes() == requirements:
        return
    sys.stderr.write("Installing the packages. This needs the internet and some minutes.\n")
    FINISHED_IN.write_bytes(b"")
    pip = [str(PYTHON), "-m", "pip", "install", "--disable-pip-version-check"]
    if subprocess.call(pip + ["-r", "requirements.txt"], cwd=PROJECT) != 0:
        sys.exit(
            "The installation failed: pip gives the cause above.\n"
            "Check your connection and run the same command again. See also docs/setup.md."
        )
    INSTALLED.write_bytes(requirements)
    FINISHED_IN.write_bytes(bytes(PROJECT))


def run_module(arguments):
    # type: (list[str]) -> int
    # Ctrl+C reaches the child too. Let it decide when to stop, and wait for it.
    signal.signal(signal.SIGINT, lambda *_: None)
    signal.signal(signal.SIGTERM, lambda *_: child.terminate())
    child = subprocess.Popen([str(PYTHON), "-m"] + arguments, cwd=PROJECT)
    return child.wait()


def main(arguments):
    # type: (list[str]) -> int
    if arguments in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    try:
        set_up()
    except KeyboardInterrupt:
        sys.exit("\nThe set-up was stopped. Run the same command to start it again.")
    except OSError as error:
        sys.exit(str(error) + "\nUnpack the whole course into a folder where you may write.")
    if arguments[:1] == ["test"]:
        return run_module(["pytest", "--nbval", "--nbval-current-env"] + arguments[1:])
    return run_module(["simlib", "lab", str(PROJECT)] + arguments)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
