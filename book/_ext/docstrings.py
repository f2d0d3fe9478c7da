"""The reference, from the library's docstrings.

`{names} PART` is a table of the public names in one part of the library, and `{docstrings} PART`
gives each of them a section. The names come from each module's `__all__`.
"""

import dataclasses
import inspect
import re
from collections.abc import Iterator
from functools import cached_property
from importlib import import_module
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.ext.napoleon import Config, NumpyDocstring
from sphinx.util.docutils import SphinxDirective
from sphinx.util.typing import ExtensionMetadata

import gause

# The parts of the top level, and the order within a part. A name that is not here comes last in its
# module; or, at the top level, in "errors", "results" or "analysis", by what it is.
ORDER = {
    "model": "Model load",
    "analysis": "equilibria prey_isocline H G arc criterion orbit separatrices return_map cycles",
    "parameters": "bifurcations regimes diagram atlas rho",
    "results": """Equilibrium Orbit Separatrix ReturnMap Cycle Bifurcation Regimes Diagram Atlas
        Table""",
    "errors": "UndecidedError BudgetError BlowUpError",
    "gause.models": """rosenzweig_macarthur hsu bazykin bazykin_mnpq cavani_farkas
        variable_territory lotka_volterra holling_1 holling_2 holling_3""",
    "gause.theorems": "hypotheses conditions phi_tilde rho",
    "gause.slowfast": "threshold exit_height singular_cycle",
    "gause.prove": "equilibria cycles no_cycle Bounds",
    "gause.plot": """portrait series field close_up isocline_picture trace_picture diagram atlas
        regions explorer isoclines arc equilibria separatrices cycles orbit flow basins shade
        name_equilibria name_arc label Names view scene Scene panels remark legend""",
    "gause.published": "figure verify compare Check Chapter caption ivanov.model",
}
# A docstring names a section of the reference by its title, in quotation marks.
SECTIONS = {
    "Accuracy and limits": "accuracy-and-limits",
    "Checks": "checks",
    "ρ and other tools' Lyapunov coefficients": "and-other-tools-lyapunov-coefficients",
}
NAPOLEON = Config(
    napoleon_use_param=False,
    napoleon_use_rtype=False,
    napoleon_custom_sections=[(title, "params_style") for title in ("Attributes", "Raises")],
)
DIRECTIVE = re.compile(r"^```\{(names|docstrings)\} (\S+)\n```$", re.MULTILINE)


def exported(module: str) -> dict[str, Any]:
    found = import_module(module)
    return {name: getattr(found, name) for name in found.__all__}


def _module_of(part: str) -> str:
    return part if "." in part else "gause"


def _part_of(module: str, name: str, value: Any) -> str:
    if module != "gause":
        return module
    listed = [part for part in ORDER if "." not in part and name in ORDER[part].split()]
    if listed or not inspect.isclass(value):
        return [*listed, "analysis"][0]
    return "errors" if issubclass(value, Exception) else "results"


def entries(part: str) -> dict[str, Any]:
    """The functions and classes of a part, by their full names. Its module tells of constants."""
    module = _module_of(part)
    found = [
        name
        for name, value in exported(module).items()
        if callable(value) and _part_of(module, name, value) == part
    ]
    names = dict.fromkeys([*ORDER.get(part, "").split(), *found])
    return {f"{module}.{name}": resolve_name(f"{module}.{name}") for name in names}


def _members(thing: Any, *kinds: Any) -> dict[str, Any]:
    own = dict(vars(thing)) if inspect.isclass(thing) else {}
    if thing is gause.Table:  # it shows the methods that every result shares
        own |= vars(thing.__base__)
    return {n: getattr(thing, n) for n, v in own.items() if n[0] != "_" and isinstance(v, kinds)}


def methods(name: str, thing: Any) -> dict[str, Any]:
    found = _members(thing, type(methods), classmethod, staticmethod)
    return {f"{name}.{each}": method for each, method in found.items()}


def _described(text: str, titles: str = "Parameters|Attributes") -> set[str]:
    """The parameters and attributes that a docstring lists."""
    sections = re.findall(rf"(?ms)^(?:{titles})\n-+\n(.*?)(?=^[\w ]+\n---|\Z)", text)
    heads = re.findall(r"(?m)^[\w*][\w*, ]*", "\n".join(sections))
    return set(re.findall(r"\w+", " ".join(heads)))


def docstring(thing: Any) -> str:
    """With a class's properties among its attributes, unless it lists them itself."""
    text = inspect.cleandoc(thing.__doc__ or "")
    lines = [
        f"{name}\n    {summary(value)}\n"
        for name, value in _members(thing, property, cached_property).items()
        if name not in _described(text, "Attributes")
    ]
    if not lines:
        return text
    head = "Attributes\n----------\n"
    if head not in text:
        before, title, after = text.partition("Examples\n---")
        text = f"{before.rstrip()}\n\n{head}\n{title}{after}"
    # They go at the end of that section, which is before the next title.
    end = re.compile(r"^[\w ]+\n---|\Z", re.MULTILINE).search(text, text.index(head) + len(head))
    return f"{text[: end.start()].rstrip()}\n{''.join(lines)}\n{text[end.start() :]}"


class _Verbatim(str):
    __repr__ = str.__str__


def signature(name: str, thing: Any) -> str:
    """As it would be typed: no annotations, and a default by its name if it has a public one."""
    if inspect.isclass(thing) and "Parameters\n" not in thing.__doc__:  # nobody calls it
        bases = [b.__name__ for b in thing.__bases__ if b.__name__ in exported("gause")]
        bases = bases or [b.__name__ for b in thing.__bases__ if issubclass(b, Exception)]
        return f"class {name}" + (f"({', '.join(bases)})" if bases else "")
    module = name.rpartition(".")[0]
    known = exported(module) if module == "gause" or module in ORDER else {}
    fields = dataclasses.fields(thing) if dataclasses.is_dataclass(thing) else ()
    made = {f.name: f.default_factory() for f in fields if callable(f.default_factory)}

    def plain(parameter: inspect.Parameter) -> inspect.Parameter:
        default = made.get(parameter.name, parameter.default)
        default = next((_Verbatim(n) for n, v in known.items() if v is default), default)
        return parameter.replace(annotation=parameter.empty, default=default)

    shown = [plain(p) for p in inspect.signature(thing).parameters.values() if p.name != "self"]
    return f"{name}{inspect.Signature(shown)}"


def summary(thing: Any) -> str:
    return " ".join(docstring(thing).split("\n\n")[0].split())


def _link(name: str, words: nodes.Node) -> nodes.Node:
    return addnodes.pending_xref("", words, refdomain="py", reftype="obj", reftarget=name)


def _code(text: str) -> nodes.Node:
    return nodes.literal(text, text)


class _Directive(SphinxDirective):
    required_arguments = 1

    @cached_property
    def public(self) -> dict[str, Any]:
        found = {name: thing for part in ORDER for name, thing in entries(part).items()}
        return found | {n: m for each in found.items() for n, m in methods(*each).items()}

    def short(self, name: str) -> str:
        return name.removeprefix(f"{_module_of(self.arguments[0])}.")

    def linked(self, text: str, owner: str, words: nodes.Node) -> nodes.Node:
        """A link, if the text is a public name as seen from the docstring of `owner`."""
        parts = owner.split(".")
        names = (".".join([*parts[:n], text]) for n in range(len(parts), -1, -1))
        name = next((name for name in names if name in self.public), owner)
        return words if name == owner else _link(name, words)

    def rendered(self, owner: str, text: str, own: set[str]) -> list[nodes.Node]:
        """A docstring. Its `own` names are not links, though a function may be called the same."""
        rst = str(NumpyDocstring(text, NAPOLEON))
        for title, anchor in SECTIONS.items():
            address = f"{'../' * self.env.docname.count('/')}book/reference.html#{anchor}"
            pattern = r"\s+".join(map(re.escape, f'"{title}"'.split()))
            rst = re.sub(pattern, f"`{title} <{address}>`__", rst)
        rst = re.sub(r":(?:py:)?obj:`", "`", rst)
        box = nodes.Element("", *self.parse_text_to_nodes(f"~~~~~~{{eval-rst}}\n{rst}\n~~~~~~"))
        for node in list(box.findall(nodes.title_reference)):
            word, code = node.astext(), _code(node.astext())
            node.replace_self(code if word in own else self.linked(word, owner, code))
        for node in list(box.findall(nodes.emphasis)):  # a type
            words = re.split(r"(?<![\w.])([A-Z]\w+)", node.astext())
            node[:] = [
                self.linked(word, owner, nodes.Text(word)) if i % 2 else nodes.Text(word)
                for i, word in enumerate(words)
            ]
        return list(box.children)


class Names(_Directive):
    """Each name of a part, with the first line of its docstring."""

    def run(self) -> list[nodes.Node]:
        found = nodes.definition_list(classes=["gause-names"])
        (part,) = self.arguments
        for name, thing in entries(part).items():
            words = self.rendered(name, summary(thing), _described(docstring(thing)))
            term = nodes.term("", "", _link(name, _code(self.short(name))))
            found += nodes.definition_list_item("", term, nodes.definition("", *words))
        return [found]


class Docstrings(_Directive):
    """The docstring of the part's module, a line of contents, and a section for each name."""

    def run(self) -> list[nodes.Node]:
        (part,) = self.arguments
        found, contents = entries(part), nodes.paragraph(classes=["gause-contents"])
        for name in found:
            contents += [_link(name, _code(self.short(name))), nodes.Text(" ")]
        about = docstring(import_module(part)) if "." in part else ""
        opening = nodes.container("", *self.rendered(part, about, set()), classes=["gause-entry"])
        return [contents, opening, *(self.section(*entry) for entry in found.items())]

    def section(self, name: str, thing: Any, method: bool = False) -> nodes.section:
        title = self.short(name)
        section = nodes.section("", nodes.title(title, title), ids=[name], classes=["gause-entry"])
        kind = "method" if method else "class" if inspect.isclass(thing) else "function"
        self.env.get_domain("py").note_object(name, kind, name, location=section)
        call, text = signature(name, thing), docstring(thing)
        section += nodes.literal_block(call, call, language="text", classes=["gause-signature"])
        section += self.rendered(name, text, _described(text))
        section += [self.section(*each, method=True) for each in methods(name, thing).items()]
        return section


def _as_markdown(directive: str, part: str) -> Iterator[str]:
    if directive == "docstrings" and "." in part:
        yield f"```text\n{docstring(import_module(part))}\n```\n"
    for name, thing in entries(part).items():
        if directive == "names":
            yield f"- `{name}`: {summary(thing)}"
            continue
        for each, value in {name: thing, **methods(name, thing)}.items():
            yield f"## {each}\n\n```text\n{signature(each, value)}\n\n{docstring(value)}\n```\n"


def _write_downloads(app: Sphinx, error: Exception | None) -> None:
    """A page's Markdown download would have the bare directives, and no entry."""
    for file in () if error else Path(app.outdir, "_sources").rglob("*.md*"):
        text = file.read_text(encoding="utf-8")
        if DIRECTIVE.search(text):
            text = DIRECTIVE.sub(lambda found: "\n".join(_as_markdown(*found.groups())), text)
            file.write_text(text, encoding="utf-8")


def setup(app: Sphinx) -> ExtensionMetadata:
    app.add_directive("names", Names)
    app.add_directive("docstrings", Docstrings)
    app.connect("build-finished", _write_downloads)
    return {}
