"""A formula as a line of plain text that keeps its symbols: ẋ = φ(y)."""

import re
import unicodedata

from docutils.utils.math import mathalphabet2unichar as alphabets
from docutils.utils.math import tex2unichar as tables

FORMULA = re.compile(r"\\\((.*?)\\\)|\\\[(.*?)\\\]", re.DOTALL)
TOKEN = re.compile(r"\\(?:begin|end)\{[\w*]+\}|\\[a-zA-Z]+|\\?.", re.DOTALL)
LAYOUT = re.compile(r"\\(?:(?:begin|end)\{.*|left|right|[bB]igg?[lr]?|\w+style|nonumber|!)")
ONE_SYMBOL = re.compile(r"[\d.]+|[^\W\d_][\u0300-\u036f]?(?:[₀-₉⁰¹²³⁴-⁹*']|_\w)*")
ENDS_A_TERM = re.compile(r"[-+=<>,.;:)\]}&]|\\(?:[lgn]eq?|approx|right|end\{.*|q?quad|\\)")

SIGNS = (
    tables.mathalpha
    | tables.mathbin
    | tables.mathclose
    | tables.mathop
    | tables.mathopen
    | tables.mathord
    | tables.mathrel
    | dict.fromkeys((",", ";", ":", " ", "quad", "qquad"), " ")
    | {"\\": "; ", "begin{pmatrix}": "(", "end{pmatrix}": ")", "vert": "|"}
)
ACCENTS = tables.mathaccent | {"overline": tables.mathaccent["bar"]}
ALPHABETS = {"mathcal": alphabets.mathcal, "mathbb": alphabets.mathbb}
WORDS = ("text", "mathrm", "mathbf", "mathit", "operatorname")
SCRIPTS = {
    "^": dict(zip("0123456789+−*'", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻*'", strict=True)),
    "_": dict(zip("0123456789+−", "₀₁₂₃₄₅₆₇₈₉₊₋", strict=True)),
}


def _bracketed(text: str) -> str:
    return text if ONE_SYMBOL.fullmatch(text) else f"({text})"


def _argument(rest: list[str]) -> str:
    while rest and rest[-1].isspace():
        rest.pop()
    return _next(rest).strip() if rest else ""


def _group(rest: list[str]) -> str:
    """Up to the closing brace."""
    text = ""
    while rest and rest[-1] != "}":
        text += _next(rest)
    del rest[-1:]
    return text


def _fraction(rest: list[str]) -> str:
    above, below = _argument(rest), _argument(rest)
    text = f"{f'({above})' if re.search('[+−/]', above) else above}/{_bracketed(below)}"
    after = next((token for token in reversed(rest) if not token.isspace()), "}")
    # A factor that follows must not seem to be under the line.
    return text if ENDS_A_TERM.fullmatch(after) else f"({text})"


def _next(rest: list[str]) -> str:
    """Take one token from the end of `rest`, with its arguments."""
    token = rest.pop()
    if token == "{":
        return _group(rest)
    if token in SCRIPTS:
        script, small = _argument(rest), SCRIPTS[token]
        fits = set(script) <= set(small)
        return "".join(map(small.__getitem__, script)) if fits else token + _bracketed(script)
    if not token.startswith("\\"):
        return {"-": "−", "&": " ", "~": " "}.get(token, token)
    name = token[1:]
    if name in ("frac", "dfrac", "tfrac"):
        return _fraction(rest)
    if name == "sqrt":
        return f"√{_bracketed(_argument(rest))}"
    if name == "tag":
        return f" ({_argument(rest)}) "
    if name in ACCENTS:
        return _argument(rest) + ACCENTS[name]
    if name in ALPHABETS:
        return "".join(ALPHABETS[name].get(letter, letter) for letter in _argument(rest))
    if name in WORDS:
        return _next(rest).replace("−", "-") if rest else ""
    # What is left is the name of a function, such as ln, or a sign that TeX would act on.
    return SIGNS.get(name, "" if LAYOUT.fullmatch(token) else f" {name}")


def with_symbols(text: str) -> str:
    """The text of a page, with each of its formulas in plain characters."""

    def plain(formula: re.Match[str]) -> str:
        tex = re.sub(
            r"(?s)\\begin\{pmatrix\}.*?\\end\{pmatrix\}",
            lambda matrix: re.sub(r"\s*&", ", ", matrix[0]),
            formula[1] or formula[2] or "",
        )
        tex = re.sub(r"\\\\\s*&(?=\s*(?:\\q?quad|[-+=]))", " ", tex)  # a row that only goes on
        tex = re.sub(r"(?<=\d)(?=\\[dt]?frac)", " ", tex)
        line = " ".join(_group(TOKEN.findall(tex)[::-1]).split())
        line = re.sub(r"(?<=[(\[]) | (?=[)\],;])", "", line).replace(",;", ",")
        return line if formula[1] else f" {line} "

    return unicodedata.normalize("NFC", FORMULA.sub(plain, text))
