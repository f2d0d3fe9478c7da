"""Each way to install resolves to wheels alone, on platforms that we do not run."""

import re

import pytest
import yaml
from environments import LOCK, PROJECT, PYPROJECT, ROOT, UV, run
from packaging.requirements import Requirement

# Whether CyRK has wheels there.
PLATFORMS = {
    "x86_64-pc-windows-msvc": True,
    "x86_64-apple-darwin": False,
    "aarch64-apple-darwin": True,
    "x86_64-unknown-linux-gnu": True,
    "aarch64-unknown-linux-gnu": False,
}
OLDEST, PAST_CYRK = "3.11", "3.15"
COMPILED = {"cyrk", "llvmlite", "numba"}

everywhere = pytest.mark.parametrize(
    ("platform", "python"), [(p, python) for p in PLATFORMS for python in (OLDEST, PAST_CYRK)]
)


def resolved(platform, python, *source):
    target = ("--python-platform", platform, "--python-version", python)
    pins = run(*UV[:-1], "pip", "compile", "--only-binary", ":all:", *target, *source)
    return set(re.findall(r"^([\w.-]+)==", pins, re.MULTILINE))


def compiled(platform, python):
    return COMPILED if PLATFORMS[platform] and python != PAST_CYRK else set()


@everywhere
def test_the_library_alone_and_with_the_compiled_engine(platform, python):
    base = resolved(platform, python, PYPROJECT)
    fast = resolved(platform, python, PYPROJECT, "--extra", "fast")
    assert base == fast - COMPILED and fast - base == compiled(platform, python)
    assert base >= {"numpy", "scipy", "matplotlib", "sympy", "tqdm"}


@everywhere
def test_the_lock(platform, python):
    assert resolved(platform, python, LOCK) & COMPILED == compiled(platform, python)


def test_the_base_is_small_and_has_no_upper_bound():
    base = [Requirement(line) for line in PROJECT["dependencies"]]
    # Matplotlib needs contourpy and Pillow in any case.
    names = {r.name for r in base} - {"contourpy", "pillow"}
    assert names == {"numpy", "scipy", "matplotlib", "sympy", "tqdm"}
    assert {s.operator for r in base for s in r.specifier} == {">="}
    assert PROJECT["requires-python"] == f">={OLDEST}"


def test_conda_gives_python_and_the_lock_gives_the_rest():
    conda = yaml.safe_load((ROOT / "environment.yml").read_text(encoding="utf-8"))
    from_pip = {"pip": [f"-r {LOCK.name}", "-e ."]}
    assert conda["dependencies"] == [f"python={OLDEST}", "pip", from_pip]
