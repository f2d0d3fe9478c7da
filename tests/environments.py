"""New Python environments, for the tests that install the library as a reader would."""

import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

ROOT = Path(__file__).parents[1]
LOCK = ROOT / "requirements.lock"
PYPROJECT = ROOT / "pyproject.toml"
PROJECT = tomllib.loads(PYPROJECT.read_text(encoding="utf-8"))["project"]
UV = (sys.executable, "-m", "uv", "--no-python-downloads", "--quiet")
GIT = ("git", "-c", "user.name=test", "-c", "user.email=test@example.org")


def run(*words, cwd=None, **variables):
    """The output of a command that must succeed, with none of the checkout's settings."""
    ours = ("PYTHON", "GIT_", "GAUSE_")
    env = {k: v for k, v in os.environ.items() if not k.startswith(ours)} | variables
    env["PYTHONUTF8"] = "1"
    done = subprocess.run(words, cwd=cwd, env=env, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    return done.stdout


def new_environment(folder):
    """The folder of its commands."""
    run(*UV, "venv", "--python", sys.executable, folder)
    return folder / ("Scripts" if os.name == "nt" else "bin")


def pip(commands, verb, *words):
    return run(*UV, "pip", verb, "--python", commands.parent, *words)


def copy_library(folder):
    """What pip needs to build it, as the files are now, committed or not."""
    for name in ("gause", "notebooks"):
        caches = shutil.ignore_patterns("__pycache__")
        shutil.copytree(ROOT / name, folder / name, ignore=caches, dirs_exist_ok=True)
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(ROOT / name, folder)


def repository(folder):
    """The address of a new repository that holds the library."""
    copy_library(folder)
    run(*GIT, "init", "--initial-branch=main", cwd=folder)
    run(*GIT, "add", ".", cwd=folder)
    run(*GIT, "commit", "--no-gpg-sign", "-m", "Test", cwd=folder)
    return folder.as_uri()
