"""The commands as a user gets them: installed, away from the checkout, with no Jupyter."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
UV = (sys.executable, "-m", "uv", "--quiet")
SCRIPTS = "Scripts" if os.name == "nt" else "bin"


def run(*words, cwd=None):
    env = {k: v for k, v in os.environ.items() if not k.startswith(("PYTHON", "GIT_"))}
    done = subprocess.run(words, cwd=cwd, env=env, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    """Both routes share it, so that NumPy and the rest are installed and compiled once."""
    folder = tmp_path_factory.mktemp("environment")
    run(*UV, "venv", "--python", sys.executable, folder)
    return folder / SCRIPTS


def wheel(folder):
    run(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder, cwd=ROOT)
    (built,) = folder.glob("*.whl")
    return built


def git_url(folder):
    """A repository of the files as they are now, committed or not."""
    for name in ("gause", "notebooks"):
        shutil.copytree(ROOT / name, folder / name)
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(ROOT / name, folder)
    settings = ("user.name=test", "user.email=test@example.org", "commit.gpgsign=false")
    git = ("git", *(word for setting in settings for word in ("-c", setting)))
    for words in (("init",), ("add", "."), ("commit", "-m", "Test")):
        run(*git, *words, cwd=folder)
    return f"git+{folder.as_uri()}"


@pytest.mark.parametrize("route", [wheel, git_url])
def test_verify_and_figure(environment, tmp_path_factory, tmp_path, route):
    source = tmp_path_factory.mktemp("source")
    python = ("--python", environment.parent)
    run(*UV, "pip", "uninstall", *python, "gause")
    run(*UV, "pip", "install", *python, "-c", ROOT / "requirements.lock", route(source))
    shutil.rmtree(source, ignore_errors=True)
    installed = json.loads(run(*UV[:-1], "pip", "list", *python, "--format", "json"))
    assert not {p["name"] for p in installed} & {"jupyter-book", "jupytext", "ipython"}

    gause = environment / "gause"
    checks = json.loads(run(gause, "verify", "cari", "--format", "json", cwd=tmp_path))
    assert {"agrees", "differs"} <= {check["verdict"] for check in checks}
    run(gause, "figure", "cari-2", "--out", ".", cwd=tmp_path)
    assert (tmp_path / "cari-2.png").read_bytes().startswith(b"\x89PNG")
