"""The manual against the code: every public name, every limit, and examples that run."""

import dataclasses
import re
from importlib import import_module
from pathlib import Path
from types import ModuleType

import matplotlib.pyplot as plt
import pytest

import gause
from gause._model import file, parse

BOOK = Path(__file__).parents[2] / "book"
REFERENCE, COMMANDS = ((BOOK / f"{n}.md").read_text("utf-8") for n in ("reference", "commands"))
SECTIONS = dict(re.findall(r"^## (gause\S*)\n(.*?)(?=^## )", REFERENCE, re.MULTILINE | re.DOTALL))


def public(module):
    return {name: getattr(module, name) for name in module.__all__}


def test_every_public_module_has_a_section():
    modules = {m.__name__ for m in public(gause).values() if isinstance(m, ModuleType)}
    assert set(SECTIONS) == {"gause", "gause.published", *modules}


@pytest.mark.parametrize("module", SECTIONS)
def test_it_names_every_public_name_and_no_other(module):
    section = SECTIONS[module]
    names = {n: v for n, v in public(import_module(module)).items() if type(v) is not ModuleType}
    assert set(names) - set(re.findall(r"`(\w+)[`(]", section)) == set()
    first_column = " ".join(re.findall(r"^\|(.*?)\|", section, re.MULTILINE))
    assert set(re.findall(r"`(\w+)[`(]", first_column)) - set(names) == set()

    records = [v for v in names.values() if isinstance(v, type) and dataclasses.is_dataclass(v)]
    members = {name for r in records for name in (*dir(r), *r.__dataclass_fields__)}
    assert {m for m in members if m[0] != "_"} - set(re.findall(r"`\.(\w+)", section)) == set()


def test_the_examples_run(tmp_path):
    names = {}
    for example in re.findall("```python\n(.*?)```", REFERENCE, re.DOTALL):
        exec(example, names)
    plt.close("all")
    path = tmp_path / "bazykin.toml"
    path.write_text(re.search("```toml\n(.*?)```", COMMANDS, re.DOTALL)[1])
    assert gause.load(path) == names["model"]


def test_the_stated_limits_and_functions_are_the_parser_s():
    limits = [f"{file.MAX_BYTES:,} bytes", f"{parse.MAX_LENGTH:,} characters"]
    limits += [f"{parse.MAX_DEPTH} deep", f"{parse.MAX_SWITCHES} deep"]
    assert all(f"| {limit}" in COMMANDS for limit in [*limits, f"{parse.MAX_EXPONENT} in size"])
    (row,) = re.findall(r"^\| Functions .*", COMMANDS, re.MULTILINE)
    assert set(re.findall(r"`(\w+)`", row)) == set(parse._FUNCTIONS)
