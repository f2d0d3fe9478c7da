"""The manual against the code: every public name, every limit, and examples that run."""

import inspect
import re
import shutil
import subprocess
import sys
from pathlib import Path

import matplotlib.pyplot as plt
import pytest
from built_book import PAGES, parse
from test_docstrings import PUBLIC

import gause
from gause._model import file, functions
from gause._model import parse as parser

BOOK = Path(__file__).parents[2] / "book"
REFERENCE, COMMANDS = ((BOOK / f"{n}.md").read_text("utf-8") for n in ("reference", "commands"))
PARTS = [name for name in PAGES if name.startswith("book/reference/")]
NAMES = {name: thing for name, thing in PUBLIC.items() if not inspect.ismodule(thing)}
# Every result has these two methods, and the reference gives them once, under Table.
NAMES = {n: v for n, v in NAMES.items() if not re.search(r"(?<!Table)\.to_(csv|latex)$", n)}

# The pages that the reference links to are not here. The whole book's build checks those links.
SETTINGS = f"""
import sys
sys.path.append({str(BOOK / "_ext")!r})
extensions = ["myst_parser", "docstrings"]
root_doc = "book/reference"
myst_heading_anchors = 3
suppress_warnings = ["myst.xref_missing"]
"""


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """The reference alone, which takes seconds. A warning from any docstring fails it."""
    root = tmp_path_factory.mktemp("reference")
    shutil.copytree(BOOK / "reference", root / "book/reference")
    contents = "".join(f"/{name}\n" for name in PARTS)
    (root / "book/reference.md").write_text(f"{REFERENCE}\n```{{toctree}}\n{contents}```", "utf-8")
    (root / "conf.py").write_text(SETTINGS, "utf-8")
    words = [sys.executable, "-m", "sphinx", "-qWn", "--keep-going", root, root / "html"]
    done = subprocess.run(words, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return root / "html"


@pytest.fixture(scope="module")
def entries(built):
    found = [tag for name in PARTS for tag in parse(built / f"{name}.html").select("section[id]")]
    found = [tag for tag in found if "gause-entry" in tag.get("class", [])]
    assert sorted(tag["id"] for tag in found) == sorted(NAMES)
    return {tag["id"]: tag for tag in found}


def test_the_overview_links_to_every_public_function_and_class(built):
    links = parse(built / "book/reference.html").select(".gause-names dt a")
    listed = sorted(link["href"].partition("#")[2] for link in links)
    assert listed == sorted(name for name in NAMES if name.rpartition(".")[0] not in NAMES)


def test_every_public_constant_is_on_its_module_s_page(built):
    for name, module in PUBLIC.items():
        constants = [n for n in getattr(module, "__all__", []) if n.isupper() and len(n) > 1]
        if constants:
            about = parse(built / f"book/reference/{name.split('.')[-1]}.html")
            words = re.findall(r"\w+", about.select_one("div.gause-entry").get_text())
            assert set(constants) <= set(words)


def test_an_entry_shows_every_example_of_its_docstring(entries):
    for name, entry in entries.items():
        shown = entry.get_text()
        assert [c for c in re.findall(">>> .*", NAMES[name].__doc__) if c not in shown] == []


def test_signatures_are_as_one_would_type_them(entries):
    shown = {name: entry.pre.get_text().strip() for name, entry in entries.items()}
    assert shown["gause.atlas"] == "gause.atlas(model, bounds, executor=None, *, cycles=True)"
    assert shown["gause.plot.isoclines"] == "gause.plot.isoclines(model, ax, palette=THESIS)"
    assert shown["gause.Model.jacobian"] == "gause.Model.jacobian(x, y)"
    assert shown["gause.BudgetError"] == "class gause.BudgetError(UndecidedError)"
    private = r"gause[\w.]*\._\w+|<factory>| at 0x"
    assert [name for name, entry in entries.items() if re.search(private, entry.get_text())] == []


def test_a_name_links_to_its_entry(entries):
    def links(name):
        return {link["href"].partition("#")[2] for link in entries[name].select("a.reference")}

    assert {"gause.Model", "gause.rho"} <= links("gause.theorems.rho")
    assert {"gause.theorems.phi_tilde", "accuracy-and-limits"} <= links("gause.theorems.conditions")


def test_a_property_is_among_the_attributes(entries):
    assert gause.plot.Scene.saddles.__doc__ in entries["gause.plot.Scene"].get_text()
    fields = entries["gause.Model"].find("dl").get_text()
    assert gause.Model.variables.__doc__.splitlines()[0] in fields and "---" not in fields


def test_the_download_has_the_docstrings(built):
    text = (built / "_sources/book/reference/analysis.md.txt").read_text("utf-8")
    assert inspect.getdoc(gause.arc) in text and "```{" not in text


def test_the_examples_run(tmp_path):
    names = {}
    for example in re.findall("```python\n(.*?)```", REFERENCE, re.DOTALL):
        exec(example, names)
    plt.close("all")
    path = tmp_path / "bazykin.toml"
    path.write_text(re.search("```toml\n(.*?)```", COMMANDS, re.DOTALL)[1])
    assert gause.load(path) == names["model"]


def test_the_stated_limits_and_functions_are_the_parser_s():
    limits = [f"{file.MAX_BYTES:,} bytes", f"{parser.MAX_LENGTH:,} characters"]
    limits += [f"{parser.MAX_DEPTH} deep", f"{parser.MAX_SWITCHES} deep"]
    assert all(f"| {limit}" in COMMANDS for limit in [*limits, f"{parser.MAX_EXPONENT} in size"])
    (row,) = re.findall(r"^\| Functions .*", COMMANDS, re.MULTILINE)
    assert set(re.findall(r"`(\w+)`", row)) == set(functions.KNOWN) - {"where", "piecewise"}
