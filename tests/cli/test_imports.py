"""The library imports only what is used, and each name is there all the same."""

import ast
import pickle
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

import gause

SLOW = {"numpy", "scipy", "sympy", "matplotlib", "tqdm", "CyRK", "llvmlite"}


def imported(code, stdin=b""):
    """The slow packages that a new process holds after this code."""
    report = "import atexit, sys; atexit.register(lambda: print(*sys.modules, file=sys.stderr))"
    words = [sys.executable, "-c", f"{report}\n{code}"]
    done = subprocess.run(words, input=stdin, capture_output=True)
    assert done.returncode == 0, done.stderr
    return SLOW & set(done.stderr.decode().split())


def test_help_needs_nothing_slow():
    assert imported("from gause._cli import main; main(['--help'])") == set()


def test_matplotlib_waits_for_a_picture(sample):
    code = f"""
import gause, gause._cli
assert gause._cli.main(["analyse", {str(sample)!r}]) == 0
assert gause._cli.main(["verify", "smith"]) == 0
assert "gause._prover" not in sys.modules and "gause.published._proofs" not in sys.modules
[getattr(gause, name) for name in gause.__all__ if name != "plot"]
"""
    assert "matplotlib" not in imported(code)
    assert "matplotlib" in imported("import gause; gause.plot.portrait")


def test_a_pickle_opens_before_any_import(sample):
    model = gause.load(sample)
    code = "import pickle; model, points = pickle.load(sys.stdin.buffer); assert points[0].kind"
    assert "sympy" in imported(code, pickle.dumps((model, gause.equilibria(model))))


def test_each_name_is_what_a_type_checker_is_told():
    tree = ast.parse(Path(gause.__file__).read_text(encoding="utf-8"))
    (for_checkers,) = (node.body for node in tree.body if isinstance(node, ast.If))
    homes = {alias.name: line.module for line in for_checkers for alias in line.names}
    assert set(homes) == set(gause.__all__) <= set(dir(gause))
    for name, home in homes.items():
        assert getattr(gause, name) is getattr(import_module(home), name)


def test_a_wrong_name_is_an_attribute_error():
    with pytest.raises(AttributeError, match="equilibrium"):
        _ = gause.equilibrium
