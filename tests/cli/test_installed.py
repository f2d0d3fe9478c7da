"""The commands as a user gets them: the base install, away from the checkout, with no Jupyter."""

import json
import shutil
import sys

import pytest
from environments import LOCK, PROJECT, PYPROJECT, ROOT, UV, new_environment, pip, repository, run
from packaging.requirements import Requirement
from packaging.version import Version

NOT_IN_THE_BASE = {"jupyter-book", "jupytext", "ipython", "cyrk", "llvmlite", "numba"}
COLAB = ("numba==0.61.2", "llvmlite==0.44.0")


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


def verify_and_draw(commands, source, figure, folder, engine="scipy"):
    gause = commands / "gause"
    assert run(gause, "--version", cwd=folder).endswith(f"engine: {engine}\n")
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
def test_the_oldest_versions_allowed_and_those_of_colab(tmp_path):
    commands, built = new_environment(tmp_path / "environment"), wheel(tmp_path)

    def install_oldest(lines, *extra):
        oldest = ("--resolution", "lowest-direct", "--only-binary", ":all:")
        pip(commands, "install", *oldest, "-r", PYPROJECT, *extra, built)
        installed = versions(commands)
        for wanted in map(Requirement, lines):
            (bound,) = (s.version for s in wanted.specifier if s.operator == ">=")
            assert installed[wanted.name] == Version(bound), "a bound is never met"

    install_oldest(PROJECT["dependencies"])
    verify_and_draw(commands, "cari", "cari-2", tmp_path)
    fast = PROJECT["optional-dependencies"]["fast"]
    if not Requirement(fast[0]).marker.evaluate():
        return
    install_oldest(PROJECT["dependencies"] + fast, "--extra", "fast")
    verify_and_draw(commands, "cari", "cari-2", tmp_path, "compiled")

    pip(commands, "install", *COLAB)
    before = versions(commands)
    pip(commands, "install", f"{built}[fast]")
    assert versions(commands) == before
    pip(commands, "check")
    verify_and_draw(commands, "cari-figure-5", "cari-2", tmp_path, "compiled")
