"""The commands as a user gets them: the base install, away from the checkout, with no Jupyter."""

import json
import shutil
import sys
import tomllib

import pytest
from environments import LOCK, ROOT, UV, new_environment, pip, repository, run
from packaging.requirements import Requirement
from packaging.version import Version

NOT_IN_THE_BASE = {"jupyter-book", "jupytext", "ipython", "cyrk", "llvmlite", "numba"}


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    """Both routes share it, so that NumPy and the rest are installed and compiled once."""
    return new_environment(tmp_path_factory.mktemp("environment"))


def wheel(folder):
    run(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder, cwd=ROOT)
    (built,) = folder.glob("*.whl")
    return built


def git_url(folder):
    return f"git+{repository(folder)}"


def versions(commands):
    listed = run(*UV[:-1], "pip", "list", "--python", commands.parent, "--format", "json")
    return {package["name"]: Version(package["version"]) for package in json.loads(listed)}


def verify_and_draw(commands, source, figure, folder):
    gause = commands / "gause"
    assert run(gause, "--version", cwd=folder).endswith("engine: scipy\n")
    checks = json.loads(run(gause, "verify", source, "--format", "json", cwd=folder))
    assert {"agrees", "differs"} <= {check["verdict"] for check in checks}
    run(gause, "figure", figure, "--out", ".", cwd=folder)
    assert (folder / f"{figure}.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.thorough
@pytest.mark.parametrize(("route", "claims"), [(wheel, "cari"), (git_url, "cari-figure-5")])
def test_verify_and_figure(environment, tmp_path_factory, tmp_path, route, claims):
    source = tmp_path_factory.mktemp("source")
    pip(environment, "uninstall", "gause")
    pip(environment, "install", "-c", LOCK, route(source))
    shutil.rmtree(source, ignore_errors=True)
    assert not set(versions(environment)) & NOT_IN_THE_BASE
    verify_and_draw(environment, claims, "cari-2", tmp_path)


@pytest.mark.thorough
@pytest.mark.skipif(sys.version_info >= (3, 13), reason="The oldest versions have no wheels here.")
def test_the_oldest_versions_allowed(tmp_path):
    commands, pyproject = new_environment(tmp_path / "environment"), ROOT / "pyproject.toml"
    oldest = ("--resolution", "lowest-direct", "--only-binary", ":all:")
    pip(commands, "install", *oldest, "-r", pyproject, wheel(tmp_path))
    installed = versions(commands)
    for line in tomllib.loads(pyproject.read_text(encoding="utf-8"))["project"]["dependencies"]:
        (bound,) = Requirement(line).specifier
        assert installed[Requirement(line).name] == Version(bound.version), "a bound is never met"
    verify_and_draw(commands, "cari", "cari-2", tmp_path)
