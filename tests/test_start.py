"""start.py, in a folder of its own. Stand-ins take the place of pip and the other slow programs."""

import ast
import json
import os
import runpy
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

START = Path(__file__).parents[1] / "start.py"

# start.py as it is, except that its new environments get RECORDER as their pip.
DRIVER = """
import runpy, shutil, subprocess, sys, sysconfig
from pathlib import Path

def call(command, real_call=subprocess.call, **options):
    if "venv" not in command:
        return real_call(command, **options)
    status = real_call([*command, "--without-pip"], **options)
    packages = sysconfig.get_path("purelib", "venv", {"base": command[-1]})
    shutil.copy(Path(__file__).with_name("recorder.py"), Path(packages, "pip.py"))
    return status

subprocess.call = call
del sys.argv[0]
runpy.run_path(sys.argv[0], run_name="__main__")
"""
RECORDER = """
import json, os, sys
from pathlib import Path

if __name__ == "__main__":
    name = Path(__file__).stem
    print(json.dumps([name, sys.prefix, *sys.argv[1:]]))
    sys.exit(int(os.environ.get(name.upper() + "_STATUS", 0)))
"""


@pytest.fixture
def project(tmp_path):
    folder = tmp_path.resolve() / "my course"
    folder.mkdir()
    shutil.copy(START, folder)
    (folder / "requirements.txt").write_text("numpy\n", encoding="utf-8")
    (tmp_path / "driver.py").write_text(DRIVER, encoding="utf-8")
    for path in [tmp_path / "recorder.py", folder / "pytest.py", folder / "simlib.py"]:
        path.write_text(RECORDER, encoding="utf-8")
    return folder


def command(project, *arguments):
    return [sys.executable, project.parent / "driver.py", project / "start.py", *arguments]


def start(project, *arguments, **variables):
    """Run it from another folder. `.calls` gives the arguments of each program that it ran."""
    result = subprocess.run(
        command(project, *arguments),
        cwd=project.parent,
        env=os.environ | variables,
        capture_output=True,
        text=True,
    )
    result.calls = {}
    for name, prefix, *given in map(json.loads, result.stdout.splitlines()):
        assert Path(prefix) == project / ".venv"
        result.calls[name] = given
    return result


def test_it_installs_once_and_opens_the_project_folder(project):
    assert start(project).calls["pip"][-2:] == ["-r", "requirements.txt"]
    again = start(project, "--port", "9000")
    assert again.calls == {"simlib": ["lab", str(project), "--port", "9000"]}
    assert again.returncode == 0


def test_the_tests_are_strict_and_their_status_is_returned(project):
    result = start(project, "test", "-k", "lcg or atm", PYTEST_STATUS="3")
    assert result.calls["pytest"] == ["--nbval", "--nbval-current-env", "-k", "lcg or atm"]
    assert result.returncode == 3


def test_new_requirements_go_into_the_same_environment(project):
    start(project)
    (project / ".venv" / "own package").touch()
    (project / "requirements.txt").write_text("numpy\nscipy\n", encoding="utf-8")
    assert list(start(project).calls) == ["pip", "simlib"]
    assert (project / ".venv" / "own package").exists()


def test_an_unfinished_install_starts_again_from_nothing(project):
    failed = start(project, PIP_STATUS="1")
    assert (failed.returncode, list(failed.calls)) == (1, ["pip"])
    assert "run the same command again" in failed.stderr
    (project / ".venv" / "half a package").touch()
    assert list(start(project).calls) == ["pip", "simlib"]
    assert not (project / ".venv" / "half a package").exists()


def test_a_moved_project_is_set_up_again(project):
    start(project)
    assert list(start(project.rename(project.with_name("moved"))).calls) == ["pip", "simlib"]


@pytest.mark.parametrize("lost", ["*/python*", "**/pip.py"])
def test_a_broken_environment_is_made_again(project, lost):
    start(project)
    for path in list((project / ".venv").glob(lost)):
        if not path.is_dir():
            path.unlink()
    assert list(start(project).calls) == ["pip", "simlib"]


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals")
@pytest.mark.parametrize("send, number", [("killpg", signal.SIGINT), ("kill", signal.SIGTERM)])
def test_a_signal_lets_jupyter_stop_in_its_own_way(project, send, number):
    start(project)
    (project / "simlib.py").write_text(
        "import signal, sys, time\n"
        f"signal.signal({int(number)}, lambda *_: sys.exit(7))\n"
        "print('ready', flush=True)\n"
        "time.sleep(30)\n",
        encoding="utf-8",
    )
    with subprocess.Popen(command(project), stdout=subprocess.PIPE, start_new_session=True) as run:
        run.stdout.readline()
        getattr(os, send)(run.pid, number)
        assert run.wait() == 7


def test_an_old_python_is_explained(monkeypatch):
    nodes = list(ast.walk(ast.parse(START.read_text(encoding="utf-8"), feature_version=(3, 4))))
    assert not any(isinstance(node, ast.JoinedStr) or getattr(node, "returns", 0) for node in nodes)
    with monkeypatch.context() as patch, pytest.raises(SystemExit, match="3.11 or newer"):
        patch.setattr(sys, "version_info", (3, 10, 13))
        runpy.run_path(str(START))


@pytest.mark.parametrize("module", ["venv", "ensurepip"])
def test_a_missing_module_is_explained(project, monkeypatch, module):
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(SystemExit, match="apt install python3-venv"):
        runpy.run_path(str(project / "start.py"))["main"]([])


def test_start_py_alone_is_explained(project):
    (project / "requirements.txt").unlink()
    assert "Unpack the whole course" in start(project).stderr
    assert not (project / ".venv").exists()


def test_help_installs_nothing(project, capsys):
    assert runpy.run_path(str(project / "start.py"))["main"](["--help"]) == 0
    assert "start.py test" in capsys.readouterr().out
    assert not (project / ".venv").exists()
