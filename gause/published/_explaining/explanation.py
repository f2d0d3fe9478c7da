"""All that a referee needs to audit one claim, from the print to the verdict."""

import inspect
import sys
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from itertools import accumulate
from pathlib import Path
from textwrap import fill, indent
from typing import Any, NamedTuple

from gause import Model
from gause._errors import nearest
from gause._model.model import written_as
from gause.published import _scripts
from gause.published._claim import Check, Claim, Finding
from gause.published._explaining.known import Setting
from gause.published._explaining.shown import digits, functions, model_name, parts, shown
from gause.published._explaining.trail import Trail, trail
from gause.published._ledger import TITLES, _matching
from gause.published._terminal import without_tex

LINES = 50  # of code and its glosses, a minute's reading; the helpers beyond them are only named
LIST = 200  # characters, after which no more items of a list of results are shown
WIDTH = 100

_KINDS = {
    "conclusion": "a conclusion changes",
    "number": "a number is off, and the conclusion stands",
    "slip": "a slip of print",
    "question": "an open question answered, and no error",
}


class Excerpt(NamedTuple):
    place: str
    source: str
    given: dict[str, str]


class Equations(NamedTuple):
    lines: list[str]
    values: list[str]


@dataclass(frozen=True, repr=False)
class Explanation:
    """How a claim was checked, as `explain` gives it. It prints as `gause verify --explain` does.

    Attributes
    ----------
    check : Check
        The print, the result, the verdict and the note.
    place : str
        The source, and where the claim stands in it.
    models : list
        Each has the `lines` of its equations, and the sets of `values` at which it is taken.
    code, further : list
        The calculation and its nearest helpers; and the rest. Each has its `place` in the library,
        its `source`, and what is `given` for the names that it takes from outside.
    value : str
        What the calculation returned, with every digit. A long list is cut short.
    rule : str
        How the verdict follows from that.
    command : str
        What repeats this.
    """

    check: Check
    place: str
    models: list[Equations]
    code: list[Excerpt]
    further: list[Excerpt]
    value: str
    rule: str
    command: str

    def __repr__(self) -> str:
        check = self.check
        models = [[*m.lines, *(_wrapped(line, "  ") for line in m.values)] for m in self.models]
        further = ", ".join(f"{_name(e)} ({e.place.rpartition('/')[2]})" for e in self.further)
        script = f"gause verify {check.id} --script" if _scripts.script_of(check.id) else ""
        sections = {
            "Where": _prose(self.place),
            "Claim": _prose(check.what + " (our variation)" * check.ours),
            "Printed": _prose(check.printed),
            "Computed": _prose(f"{check.computed} ({check.method})"),
            "Model": "\n\n".join(map("\n".join, models)) or "None but the formulas in the code.",
            "Code": "\n\n".join(map(_listed, self.code)),
            "Helpers": _wrapped(further),
            "Value": "\n".join(_wrapped(line, "  ") for line in self.value.splitlines()),
            "Rule": _prose(self.rule),
            "Erratum": _prose(check.erratum.title if check.erratum else ""),
            "Note": _prose(check.note),
            "Standing": _prose(standing(check)),
            "Script": script,
            "Repeat": self.command,
        }
        shown = (
            f"{name:10}{indent(text, ' ' * 10)[10:]}" for name, text in sections.items() if text
        )
        return "\n".join([f"{check.id}: {check.verdict}", *shown])


def standing(check: Check) -> str:
    """The class of a claim's erratum, and the evidence for it."""
    if not (erratum := check.erratum):
        return ""
    doubt = " A fault in the extraction of the text could explain it." * erratum.extraction
    part = "" if erratum.evidence == "proved" else " Proved in part:"
    proved = f"{part} {erratum.proved}" if erratum.proved else ""
    return f"Class: {_KINDS[erratum.kind]}. Evidence: {erratum.evidence}.{proved}{doubt}"


def _wrapped(text: str, hang: str = "") -> str:
    return fill(
        text, WIDTH - 10, subsequent_indent=hang, break_long_words=False, break_on_hyphens=False
    )


def _prose(text: str) -> str:
    return _wrapped(without_tex(text))


def _name(excerpt: Excerpt) -> str:
    return excerpt.source.removeprefix("def ").partition("(")[0].split()[0].rstrip(":")


def _listed(excerpt: Excerpt) -> str:
    given = "; ".join(f"{name} = {value}" for name, value in excerpt.given.items())
    lines = [
        f"# {excerpt.place}",
        _wrapped(f"# with {given}", "#   ") * bool(given),
        excerpt.source,
    ]
    return "\n".join(filter(None, lines))


def explain(id: str) -> Explanation:
    """How one claim is checked: the model, the code, the value in full, and the rule.

    Parameters
    ----------
    id : str
        That of one claim, such as "cari-3.1-fold-x1".

    Returns
    -------
    Explanation

    Raises
    ------
    ValueError
        If no claim has that id.

    Examples
    --------
    >>> from gause import published
    >>> found = published.explain("smith-1-half")
    >>> found.check.printed, found.value
    ('$1/(s\\\\tau)$', '1/(s*tau)')
    >>> print(found.code[0].source)
    def _half_full() -> sp.Expr:
        return _solved(2 * _kill_rate() - _kill_rate().limit(x, sp.oo), x)
    """
    claims = {each.id: each for each in _matching(id)}
    if id not in claims:
        raise ValueError(f"{id} is the beginning of some ids. {nearest(id, claims)}")
    found = claims[id].calculate()
    return explained(claims[id], claims[id].judged(found), found)


def script(id: str) -> Path | None:
    """The file that confirms a result by a second route, with NumPy, SciPy and SymPy alone.

    Parameters
    ----------
    id : str
        That of a claim, or of one of the book's own findings on the errata page.

    Returns
    -------
    pathlib.Path or None
        None if it has no script. Each erratum that rests on a number has one.

    Examples
    --------
    >>> from gause import published
    >>> published.script("cari-3.1-fold-x1").name
    'cari_fold.py'
    """
    return _scripts.script_of(id)


def explained(claim: Claim, check: Check, found: object) -> Explanation:
    """`found` is what the calculation returned, or None if it failed."""
    followed = trail(claim.calculate)
    excerpts = list(_excerpts(followed))
    ends = accumulate(len(excerpt.source.splitlines()) + 2 for excerpt in excerpts)
    near = max(2, sum(end <= LINES for end in ends))
    return Explanation(
        check,
        place=f"{TITLES[claim.source]}, {claim.where}",
        models=_models(followed),
        code=excerpts[:near],
        further=excerpts[near:],
        value="" if found is None else _in_full(found, check.computed),
        rule=_rule(claim.judge, claim.printed),
        command=f"gause verify {claim.id} --explain",
    )


def _excerpts(followed: Trail) -> Iterator[Excerpt]:
    """A name is glossed again only where it has come to mean something else."""
    meanings: dict[str, str] = {}
    first, *rest = followed.steps
    # The claim's own helpers say more than the tools for measuring and sampling that all share.
    rest.sort(key=lambda step: Path(step.written.file).parent != Path(first.written.file).parent)
    for written, given in (first, *rest):
        new = {name: words for name, words in given.items() if meanings.get(name) != words}
        meanings |= new
        yield Excerpt(written.place, written.text, new)


def _models(followed: Trail) -> list[Equations]:
    groups: dict[object, list[Setting]] = {}
    for setting in followed.settings:
        groups.setdefault(functions(setting.model), []).append(setting)
    found = {
        key: Equations(_equations(settings[0].model), list(dict.fromkeys(map(_values, settings))))
        for key, settings in groups.items()
    }
    for model in followed.algebra:
        letters = f"{model_name(model)}: its formulas are used, and not its values."
        found.setdefault(functions(model), Equations(_equations(model), [letters]))
    return list(found.values())


def _equations(model: Model) -> list[str]:
    written = written_as(model)
    if "dx" in written:
        return [f"{v}' = {f}" for v, f in zip(model.variables, model.equations, strict=True)]
    slow = model.equations[0] != model.g - model.p * model.symbols["y"]
    lines = [f"{name} = {f}" for name, f in written.items()]
    return [f"{'eps*' * slow}x' = g - p*y and y' = (q - d)*y, with", *lines]


def _values(setting: Setting) -> str:
    params = setting.model.params
    fixed = [f"{name} = {digits(params[name])}" for name in params if name not in setting.free]
    free = ", ".join(name for name in params if name in setting.free)
    words = filter(None, [", ".join(fixed), free and f"the code varies {free}"])
    name = str(setting) if len(str(setting)) < WIDTH / 2 else str(setting).partition("(")[0] + "(…)"
    return f"{name}: {'; '.join(words) or 'it has no parameters'}."


def _in_full(value: object, computed: str) -> str:
    """A line for each field of a record, and for each item of a list."""
    if isinstance(value, Finding):
        return f"{shown(value.text)}\nwhich bears out {shown(list(value.true))}"
    if (record := parts(value)) is not None:
        fields = (
            f"{name}: {_in_full(part, computed)}" for name, part in record.items() if part != ()
        )
        return "\n".join(fields)
    if not isinstance(value, list | tuple):
        return shown(value)

    def unnamed(item: object) -> bool:
        """A counterexample that the row names is the one to see."""
        return not any(isinstance(p, str) and p in computed for p in (parts(item) or {}).values())

    lines: list[str] = []
    for item in sorted(value, key=unnamed):
        if len("".join(lines)) > LIST:
            return "\n".join([f"{len(lines)} of {len(value)} are shown", *lines])
        lines.append(shown(item))
    return "\n".join(lines)


def _rule(judge: Callable[..., Any], printed: str) -> str:
    """The judge's docstring, or its maker's; then the settings and the notation that it uses."""
    maker = getattr(sys.modules[judge.__module__], judge.__qualname__.split(".")[0], None)
    words = " ".join((inspect.getdoc(judge) or inspect.getdoc(maker) or "").split())
    names = inspect.getclosurevars(judge)
    settings = []
    for name, value in {**names.nonlocals, **names.globals}.items():
        if isinstance(value, bool | int | float) and name in words:
            settings.append(f"{name} is {value}")
        elif isinstance(value, Mapping) and name in names.nonlocals:
            used = (p for p in value if str(p) in printed and p != shown(value[p]))
            settings += [f"${phrase}$ is read as {shown(value[phrase])}" for phrase in used]
    return words.replace("`", "") + f" Here {'; '.join(settings)}." * bool(settings)
