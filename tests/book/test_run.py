"""The commands of "Run it yourself", as the page gives them, in a new copy of the project."""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path
from urllib.request import ProxyHandler, Request, build_opener

import nbformat
import pytest
from built_book import ROOT, site
from environments import LOCK, copy_library, run

PAGE = (ROOT / "book/run.md").read_text(encoding="utf-8")
INSTALL, FIGURE, LAB, CONDA, BOOK = re.findall(r"```sh\n(.*?)```", PAGE, re.DOTALL)
(WINDOWS,) = re.findall(r"```bat\n(.*?)```", PAGE, re.DOTALL)
ACTIVATE = INSTALL.splitlines()[1]
# The locked versions, so that a new release elsewhere fails no test; and no bytecode, for speed.
PIP = {"PIP_CONSTRAINT": str(LOCK), "PIP_COMPILE": "0"}

posix = pytest.mark.skipif(os.name != "posix", reason="These commands are for a POSIX shell.")
PROGRAM = next(filter(shutil.which, ("conda", "mamba", "micromamba")), None)


def shell(script, folder, **variables):
    return run("bash", "-ec", script, cwd=folder, **PIP, **variables)


def assert_drawn_and_verified(folder, output):
    assert (folder / "figures/cari-5.png").read_bytes().startswith(b"\x89PNG")
    assert "agrees" in output and "differs" in output


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("reader")
    copy_library(folder)
    shell(INSTALL, folder, PATH=f"{Path(sys.executable).parent}:{os.environ['PATH']}")
    return folder


@posix
@pytest.mark.thorough
def test_one_figure_and_the_claims_of_one_source(installed):
    output = shell(f"{ACTIVATE}\ncommand -v gause\n{FIGURE}", installed)
    assert output.startswith(f"{installed}/.venv/bin/gause")
    assert_drawn_and_verified(installed, output)


def served(runtime, server, address):
    """What the JupyterLab that has just been started answers, once it is up."""
    local = build_opener(ProxyHandler({}))
    for _ in range(600):
        assert server.poll() is None, "JupyterLab has stopped."
        try:
            (file,) = runtime.glob("jpserver-*.json")
            info = json.loads(file.read_text())
            token = {"Authorization": f"token {info['token']}"}
            with local.open(Request(info["url"] + address, headers=token)) as answer:
                return answer.read().decode()
        except (ValueError, OSError):
            time.sleep(0.2)
    pytest.fail(f"JupyterLab does not serve {address}.")


@posix
@pytest.mark.thorough
def test_a_downloaded_chapter_opens_in_jupyterlab_and_runs(installed, tmp_path):
    install, start = LAB.splitlines()
    notebook = Path(shutil.copy(site() / "_sources/notebooks/cari/bazykin.ipynb", installed))
    shell(f"{ACTIVATE}\n{install}", installed)

    env = {"PATH": os.environ["PATH"], "HOME": str(tmp_path), "JUPYTER_RUNTIME_DIR": str(tmp_path)}
    script = f"{ACTIVATE}\nexec {start} --no-browser --allow-root"
    with subprocess.Popen(["bash", "-ec", script], cwd=installed, env=env) as server:
        try:
            assert "JupyterLab" in served(tmp_path, server, "lab")
            assert json.loads(served(tmp_path, server, f"api/contents/{notebook.name}"))["content"]
        finally:
            server.send_signal(signal.SIGTERM)

    nbformat.write(without_outputs(nbformat.read(notebook, 4)), notebook)
    shell(f"{ACTIVATE}\njupyter execute --inplace {notebook.name}", installed)  # Run All Cells
    outputs = [o for cell in nbformat.read(notebook, 4).cells for o in cell.get("outputs", [])]
    assert any("image/png" in output.get("data", {}) for output in outputs)


def without_outputs(notebook):
    for cell in notebook.cells:
        cell.get("outputs", []).clear()
    return notebook


@posix
@pytest.mark.thorough
@pytest.mark.skipif(not PROGRAM, reason="None of conda, mamba and micromamba is on PATH.")
def test_conda_in_place_of_the_first_commands(tmp_path):
    copy_library(tmp_path)
    for name in ("environment.yml", LOCK.name):
        shutil.copy(ROOT / name, tmp_path)
    hook = "shell.bash hook" if PROGRAM == "conda" else "shell hook --shell bash"
    commands = re.sub("(?m)^conda", PROGRAM, CONDA)
    # These are the versions of the lock, under which other tests verify every claim.
    figure = FIGURE.replace("verify cari", "verify cari-figure-5")
    script = f'eval "$({PROGRAM} {hook})"\n{commands}command -v gause jupyter-book\n{figure}'
    yes = {"CONDA_ALWAYS_YES": "true", "MAMBA_ALWAYS_YES": "true"}
    places = {"CONDA_ENVS_DIRS": f"{tmp_path}/envs", "MAMBA_ROOT_PREFIX": str(tmp_path)}
    output = shell(script, tmp_path, **yes, **places)
    assert f"{tmp_path}/envs/gause/bin/gause\n{tmp_path}/envs/gause/bin/jupyter-book" in output
    assert_drawn_and_verified(tmp_path, output)


def test_the_commands_for_windows_are_the_same_steps():
    steps = WINDOWS.replace(".venv\\Scripts\\", "").replace("py -m", "python3 -m")
    assert steps == (INSTALL + FIGURE + LAB).replace(f"{ACTIVATE}\n", "")
    assert all(line.startswith(".venv\\Scripts\\") for line in WINDOWS.splitlines()[1:])


def test_the_whole_book_is_built_by_the_command_that_ci_runs():
    assert BOOK.strip() in (ROOT / ".ci/run").read_text(encoding="utf-8").splitlines()
