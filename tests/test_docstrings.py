"""Every public function, class and method has a NumPy-style docstring, whose examples run."""

import dataclasses
import doctest
import inspect
import pkgutil
import re
from functools import cached_property
from importlib import import_module

import matplotlib.pyplot as plt
import pytest

import gause

SECTION = re.compile(r"^(\w[\w ]*)\n-{3,}\n", re.MULTILINE)
KNOWN = {"Parameters", "Attributes", "Returns", "Yields", "Raises", "Warns"}
KNOWN |= {"See Also", "Notes", "References", "Examples"}


def members(cls):
    """The public members that gause gives a class, and not those of `list` or `Exception`."""
    ours = [base for base in reversed(cls.__mro__) if base.__module__.startswith("gause")]
    return {name: value for base in ours for name, value in vars(base).items() if name[0] != "_"}


def public(module):
    """The module, and each function, class and method under it, by its public name."""
    found = {module.__name__: module}
    for part in pkgutil.iter_modules(getattr(module, "__path__", []), f"{module.__name__}."):
        found |= {} if "._" in part.name else public(import_module(part.name))
    own = [n for n, v in vars(module).items() if inspect.getmodule(v) is module and n[0] != "_"]
    for name in getattr(module, "__all__", own):
        value, path = getattr(module, name), f"{module.__name__}.{name}"
        if callable(value):
            found[path] = value
        for member, raw in members(value).items() if inspect.isclass(value) else ():
            if inspect.isfunction(raw) or isinstance(raw, classmethod | staticmethod):
                found[f"{path}.{member}"] = getattr(value, member)
    return found


PUBLIC = public(gause)

EXAMPLES = {name: thing.__doc__ or "" for name, thing in PUBLIC.items()}
EXAMPLES |= {
    f"{name}.{member}": value.__doc__ or ""
    for name, thing in PUBLIC.items()
    if inspect.isclass(thing)
    for member, value in members(thing).items()
    if isinstance(value, property | cached_property)
}


def sections(thing):
    _, *parts = SECTION.split(inspect.cleandoc(thing.__doc__ or ""))
    return dict(zip(parts[::2], parts[1::2], strict=True))


def named(section):
    """The names that head the entries of a section."""
    heads = [line.split(":")[0] for line in section.splitlines() if line[:1].strip()]
    return [name.strip().lstrip("\\*") for head in heads for name in head.split(",")]


def parameters(thing):
    return [name for name in inspect.signature(thing).parameters if name != "self"]


def faults_of_function(function):
    found = sections(function)
    if named(found.get("Parameters", "")) != parameters(function):
        yield f"Parameters must name {parameters(function)}"
    returns = inspect.signature(function).return_annotation not in (None, "None")
    if returns and not found.get("Returns", found.get("Yields", "")).strip():
        yield "no Returns"
    if ">>> " not in found.get("Examples", ""):
        yield "no Examples"


def faults_of_class(cls):
    found = sections(cls)
    record = dataclasses.is_dataclass(cls)
    # Nobody calls a result's class, so the __init__ that dataclass writes needs no Parameters.
    written = inspect.isfunction(cls.__init__) and not (record and cls.__dataclass_params__.init)
    if (written or "Parameters" in found) and named(found.get("Parameters", "")) != parameters(cls):
        yield f"Parameters must name {parameters(cls)}"
    if written and ">>> " not in found.get("Examples", ""):
        yield "no Examples"
    properties = {
        n: v for n, v in members(cls).items() if isinstance(v, property | cached_property)
    }
    held = set(properties)
    held |= {f.name for f in dataclasses.fields(cls) if f.name[0] != "_"} if record else set()
    described = {
        name
        for base in cls.__mro__
        for title in ("Parameters", "Attributes")
        for name in named(sections(base).get(title, ""))
    }
    described |= {name for name in held if name in properties and properties[name].__doc__}
    if held - described:
        yield f"Attributes lacks {sorted(held - described)}"
    if record and (extra := set(named(found.get("Attributes", ""))) - held - set(dir(cls))):
        yield f"Attributes has {sorted(extra)}, and the class does not"


def faults(thing):
    summary = inspect.cleandoc(thing.__doc__ or "").split("\n\n")[0]
    if "\n" in summary or not summary.endswith("."):
        yield "no summary of one line"
    if unknown := set(sections(thing)) - KNOWN:
        yield f"unknown sections {sorted(unknown)}"
    if not inspect.ismodule(thing):
        yield from (faults_of_class if inspect.isclass(thing) else faults_of_function)(thing)


def failures(text):
    """Doctest's report. The examples start with no names, so they import what they need."""
    report = []
    examples = doctest.DocTestParser().get_doctest(text, {}, "the docstring", None, None)
    try:
        doctest.DocTestRunner(verbose=False).run(examples, out=report.append)
    finally:
        plt.close("all")
    return "".join(report)


@pytest.mark.parametrize("name", PUBLIC)
def test_the_docstring_is_complete(name):
    assert list(faults(PUBLIC[name])) == []


@pytest.mark.parametrize("name", [name for name, text in EXAMPLES.items() if ">>> " in text])
def test_the_examples_run(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    if report := failures(EXAMPLES[name]):
        pytest.fail(report, pytrace=False)


def test_the_search_reaches_modules_and_methods():
    some = ["cycles", "Model.at", "Model.from_equations", "plot.Names.of", "published.Chapter"]
    assert {f"gause.{name}" for name in [*some, "published.ivanov.model"]} <= set(PUBLIC)


SOUND = """A sum.

Parameters
----------
a, *more : int
    Numbers: any.

Returns
-------
int

Examples
--------
>>> sum([1, 2])
3
"""


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("", "", None),
        ("A sum.", "A\nsum.", "no summary"),
        ("a, *more", "a", "Parameters must"),
        ("a, *more", "a, b, *more", "Parameters must"),
        ("Returns", "Notes", "no Returns"),
        ("Returns", "Result", "unknown sections"),
        ("Examples", "Notes", "no Examples"),
        ("\n3", "\n4", "Expected:"),
        ("sum([", "gause.sum([", "NameError"),
    ],
)
def test_each_fault_of_a_function_is_found(old, new, fault):
    def total(a, *more) -> int: ...

    total.__doc__ = SOUND.replace(old, new)
    found = "".join(faults(total)) + failures(total.__doc__)
    assert fault in found if fault else not found


@pytest.mark.parametrize(("listed", "fault"), [("x, y", None), ("x", "lacks"), ("x, y, z", "has")])
def test_each_fault_of_a_class_is_found(listed, fault):
    point = dataclasses.make_dataclass("Point", ["x", "y"])
    point.__doc__ = f"A point.\n\nAttributes\n----------\n{listed} : float\n"
    assert [text.split()[1] for text in faults(point)] == ([fault] if fault else [])
