"""A printed formula or matrix, as a claim that it equals one that we derive."""

import re
from collections.abc import Callable

import sympy as sp

from gause._model.parse import parse
from gause.published import _measure as measure
from gause.published._claim import Claim, Erratum, Finding, statement

_TEX = {
    r"\*": " ",
    r"\b(alpha|beta|eta|lambda|tau|theta)\b": r"\\\1",
    r"\b(\w)bar\b": r"\\bar \1",
    r"\bd(d?)([A-Z])\b": lambda match: match[2] + "'" * (1 + len(match[1])),
    r"\b([EF])\b": r"\\mathcal \1",
}


def _tex(text: str) -> str:
    """The formula in the order in which it is printed, which SymPy would not keep."""
    for pattern, replacement in _TEX.items():
        text = re.sub(pattern, replacement, text)  # type: ignore[call-overload]
    if "," in text:
        text = r"\begin{pmatrix}" + text.replace(",", " &").replace(";", r" \\") + r"\end{pmatrix}"
    return text


def formula(
    id: str,
    where: str,
    what: str,
    printed: str | sp.Expr,
    derive: Callable[[], sp.Expr],
    note: Erratum | str = "",
    shown: str = "",
) -> Claim:
    """A printed formula beside its derivation. `shown` stands for one too long for a table.

    As text, `printed` may be a matrix, "a, b; c, d". Write E′ as dE, and E″ as ddE.
    """

    def check() -> Finding:
        if not isinstance(printed, str):
            return measure.identity(printed, derive())
        entries = [parse(text, ())[0] for text in re.split("[,;]", printed)]
        for entry, derived in zip(entries, sp.flatten([derive()]), strict=True):
            found = measure.identity(entry, derived)
            if not found.holds:
                return Finding(False, f"${_tex(str(sp.factor(derived)).replace('**', '^'))}$")
        return found

    shown = shown or f"${_tex(printed) if isinstance(printed, str) else sp.latex(printed)}$"
    return statement(id, where, what, shown, check, note)
