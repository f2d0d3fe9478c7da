"""Read a printed formula, so that the text which the reader sees is the text that is checked.

A print is one or more pieces of TeX between dollar signs, joined by commas or "and". After
"where" come the abbreviations that it uses. Letters side by side multiply. Anything that is more
than a letter, such as h'(x^*), is looked up in a notation.
"""

import re
from collections.abc import Mapping
from typing import NamedTuple

import sympy as sp

Notation = Mapping[str, sp.Expr]

_GREEK = "alpha|beta|delta|gamma|eta|theta|lambda|tau|omega|varepsilon|varphi"
_LETTER = rf"(?:\\(?:tilde|hat|bar|mathcal))?(?:\\(?:{_GREEK})|[A-Za-z])"
_NAME = rf"{_LETTER}(?:_(?:\w|\{{\w+\}}))?'*(?:\^\*)?"
_TOKEN = re.compile(
    rf"{_NAME}|\d+(?:\.\d+)?|\\(?:frac|sqrt|int|min|le|ge|to)|[-+/^_=<>,()\[\]{{}}∂]"
)
_BRACKETS = {"(": ")", "[": "]", "{": "}"}
_RELATIONS = ("=", "<", ">", r"\le", r"\ge", r"\to")
_ENDS = ("", "+", "-", ",", "∂", *_BRACKETS.values(), *_RELATIONS)


class Relation(NamedTuple):
    """An equation, an inequality or a limit. A bare expression is read as `left` = 0."""

    left: sp.Expr
    sign: str
    right: sp.Expr


def symbol(tex: str) -> sp.Symbol:
    r"""The symbol for a letter, named as a model names it: alpha for \alpha, d11 for d_{11}."""
    return sp.Symbol(re.sub(r"[\\_{}\s]", "", tex.replace("varepsilon", "eps")), real=True)


x, y, eps = symbol("x"), symbol("y"), symbol("eps")


def read(printed: str, notation: Notation | None = None) -> list[Relation]:
    """All that a print says, in order. A matrix gives its entries row by row."""
    main, _, abbreviations = printed.partition(", where ")
    known = {_tight(phrase): value for phrase, value in (notation or {}).items()}
    short = {name: value for name, _, value in _relations(abbreviations, known)}
    return [
        Relation(left.xreplace(short), sign, right.xreplace(short))
        for left, sign, right in _relations(main, known)
    ]


def _tight(tex: str) -> str:
    return re.sub(r"\\left|\\right|\\,|\s", "", tex.replace(r"\,d", "∂"))


def _relations(text: str, known: Notation) -> list[Relation]:
    parts = text.split("$")
    if len(parts) % 2 == 0 or any(word.strip(" ,") not in ("", "and") for word in parts[::2]):
        raise ValueError(f"{text} is not a list of formulas between dollar signs.")
    pieces = (re.sub(r"\\(begin|end)\{pmatrix\}", "", part) for part in parts[1::2])
    entries = (entry for piece in pieces for entry in re.split(r"&|\\\\", piece))
    return [relation for entry in entries for relation in _Reader(entry, known).relations()]


class _Reader:
    """Recursive descent, with one method for each level of precedence."""

    def __init__(self, tex: str, known: Notation) -> None:
        self.tex, self.known, self.tokens = tex, known, []
        rest = _tight(tex)
        while rest:
            plain = _TOKEN.match(rest)
            starts = [phrase for phrase in known if rest.startswith(phrase)]
            token = max([plain[0] if plain else "", *starts], key=len)
            if not token:
                raise ValueError(f"{tex} cannot be read from {rest} on.")
            self.tokens.append(token)
            rest = rest[len(token) :]

    def peek(self) -> str:
        return self.tokens[0] if self.tokens else ""

    def take(self, *allowed: str) -> str:
        if not self.tokens or (allowed and self.peek() not in allowed):
            raise ValueError(f"{self.tex} cannot be read at {self.peek() or 'its end'}.")
        return self.tokens.pop(0)

    def relations(self) -> list[Relation]:
        """A chain such as 0 < x < K gives one for each sign."""
        left, found = self.sum(), []
        while self.tokens:
            sign, right = self.take(*_RELATIONS), self.sum()
            found.append(Relation(left, sign, right))
            left = right
        return found or [Relation(left, "=", sp.S.Zero)]

    def sum(self) -> sp.Expr:
        terms = [] if self.peek() in ("+", "-") else [self.product()]
        while self.peek() in ("+", "-"):
            terms.append(self.product() if self.take() == "+" else -self.product())
        return sp.Add(*terms)

    def product(self) -> sp.Expr:
        factors = [self.power()]
        while self.peek() not in _ENDS:
            factors.append(1 / self.power() if self.skip("/") else self.power())
        return sp.Mul(*factors)

    def skip(self, token: str) -> bool:
        return self.peek() == token and bool(self.take())

    def power(self) -> sp.Expr:
        base = self.atom()
        return base ** self.atom() if self.skip("^") else base

    def atom(self) -> sp.Expr:
        token = self.take()
        if token in self.known:
            return sp.sympify(self.known[token])
        if token in _BRACKETS:
            inside = self.sum()
            self.take(_BRACKETS[token])
            return inside
        if token == r"\frac":
            return self.atom() / self.atom()
        if token == r"\sqrt":
            return sp.sqrt(self.atom())
        if token == r"\min":
            _, first, _, second = self.take("("), self.sum(), self.take(","), self.sum()
            self.take(")")
            return sp.Min(first, second)
        if token == r"\int":
            _, low, _, high = self.take("_"), self.atom(), self.take("^"), self.atom()
            integrand, _, variable = self.product(), self.take("∂"), self.atom()
            return sp.Integral(integrand, (variable, low, high))
        if token[0].isdigit():
            return sp.Rational(token)
        if re.fullmatch(_NAME, token):
            return symbol(token)
        raise ValueError(f"{self.tex} cannot be read at {token}.")
