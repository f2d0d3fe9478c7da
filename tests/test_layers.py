"""The layers of the library keep their order, and the book's build uses only public names."""

import ast
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]

# Each may import itself and those in the rows above it.
LAYERS = [
    ["_errors", "_display", "_progress"],
    ["_model"],
    ["_numerics"],
    ["_flow"],
    ["_analysis"],
    ["_bifurcations"],
    ["models", "_prover"],
    ["theorems", "slowfast", "prove"],
    ["plot"],
    ["published"],
    ["_cli"],
    ["__main__"],
]
RANK = {name: row for row, names in enumerate(LAYERS) for name in names}


def module(path):
    return ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")


MODULES = {module(path): path for path in ROOT.glob("gause/**/*.py")}


def imported(path):
    """The dotted names of gause's that a file imports anywhere, even for types alone."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (a.name for a in node.names if a.name.startswith("gause"))
        elif isinstance(node, ast.ImportFrom) and (node.module or "").startswith("gause"):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def needs(name):
    found = {n if n in MODULES else n.rpartition(".")[0] for n in imported(MODULES[name])}
    return found - {name, "gause"}


def test_no_layer_imports_one_above_it():
    upward = [
        (name, other)
        for name in MODULES.keys() - {"gause"}
        for other in needs(name)
        for own, theirs in [(name.split(".")[1], other.split(".")[1])]
        if own != theirs and RANK[theirs] >= RANK[own]
    ]
    assert upward == [] and "gause._flow.follow" in needs("gause._analysis.section")


def test_the_core_has_no_circle_of_imports():
    core = [name for name in MODULES if RANK.get([*name.split("."), ""][1], 99) <= RANK["models"]]
    order = list(TopologicalSorter({name: needs(name) for name in core}).static_order())
    assert order.index("gause._model.axes") < order.index("gause._model.family")


def test_only_the_flow_enters_an_engine():
    users = {n for n in MODULES if "gause._numerics.engines" in needs(n) and "._cli" not in n}
    assert users == {"gause._flow.flow"}


@pytest.mark.parametrize("path", sorted(ROOT.glob("book/_ext/**/*.py")), ids=lambda p: p.name)
def test_the_books_build_uses_public_names(path):
    tree = ast.parse(path.read_text(encoding="utf-8"))
    texts = [n.value for n in ast.walk(tree) if isinstance(n, ast.Constant)]
    named = [t for t in texts if isinstance(t, str) and t.startswith("gause.")]
    assert [name for name in (*imported(path), *named) if "._" in name] == []
