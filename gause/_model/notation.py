"""What people write on paper or in another language, as Python's grammar wants it."""

import re
from collections.abc import Collection
from functools import cache

from gause._model.functions import BASIC, is_function, standard

WORDS = {"if", "else", "and", "or", "True"}
EULER = ("e", "E")

_TOKEN = re.compile(r"(?:\d[\d_]*\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|\w+|\*\*|[<>]=|\S")
_MODULE = r"(?<![\w.])(?:np|numpy|jnp|math|Math|sp|sym|sympy)\."
_LONGEST_PRODUCT = 40  # letters in a name that is tried as one


def explicit(source: str, names: Collection[str], variables: Collection[str]) -> str:
    """With a * in each product, and without np., the dot of .*, or the (t) of x(t).

    The `names` are those that have a value.
    """
    source = re.sub(rf"{_MODULE}[eE]\b", "exp(1)", source)
    source = re.sub(rf"{_MODULE}(?i:pi)\b", "(4*atan(1))", source)
    source = re.sub(rf"{_MODULE}|(?<!\d)\.(?=[*/])", "", source)
    if "t" not in names:
        source = re.sub(rf"({'|'.join(map(re.escape, variables))}) ?\( ?t ?\)", r"\1", source)
    tokens, done = _TOKEN.findall(source), list[str]()
    for i, token in enumerate(tokens):
        if done and _is_product(done[-1], tokens[i : i + 3], names):
            _check_one_reading(done, names)
            done.append("*")
        done.append(token)
    return " ".join(done)


def factors(word: str, names: Collection[str]) -> list[str]:
    """The fewest names that spell a word, as a, x and y spell axy. The last may be a function."""

    @cache
    def split(rest: str) -> list[str]:
        if rest in names or rest in (*EULER, "pi") or is_function(rest):
            return [rest]
        heads = (name for name in (*names, "pi") if rest.startswith(name))
        ways = ([head, *tail] for head in heads if (tail := split(rest[len(head) :])))
        return min(ways, key=len, default=[])

    return split(word) if len(word) <= _LONGEST_PRODUCT else []


def _is_name(token: str) -> bool:
    return token.isidentifier() and token not in WORDS


def _is_number(token: str) -> bool:
    return token.lstrip(".")[:1].isdigit()


def _is_product(last: str, ahead: list[str], names: Collection[str]) -> bool:
    """A number never starts a second factor: 1 000 and 5 x 10^3 mean something else."""
    if not (_is_name(ahead[0]) or ahead[0] == "("):
        return False
    if not _is_name(last):
        return last == ")" or _is_number(last)
    if ahead[0] != "(":
        return True
    # p(x) may be a function, and y(1) an element.
    if standard(last) in BASIC or ahead[2:] == [")"]:
        return False
    return last in names or (not is_function(last) and bool(factors(last, names)))


def _check_one_reading(done: list[str], names: Collection[str]) -> None:
    """Refuse a product without a sign if it is not clear where its first factor starts."""
    if _is_number(done[-1]) and re.search("[eE][-+]", done[-1]) and set(EULER) & set(names):
        raise ValueError(
            f"{done[-1]} may be one number, or hold the parameter e; write each product with *"
        )
    start = _start(done, len(done) - 1)
    while True:
        sign = start > 0 and done[start - 1] in ("-", "+")
        operator = done[start - sign - 1] if start > sign else ""
        if operator == "/":
            raise ValueError(
                "a product with no * follows a /, and has two readings; "
                "for a/b c write a/(b*c) or a/b*c"
            )
        if operator != "**" or start - sign < 2:
            return
        base = done[start - sign - 2]
        if done[start] != "(" and (sign or base in EULER or _is_number(base)):
            raise ValueError(
                "a product with no * follows a ^, and has two readings; "
                "for a^b c write a^(b*c) or a^b*c"
            )
        start = _start(done, start - sign - 2)


def _start(tokens: list[str], end: int) -> int:
    """Where the number, name, bracket or call begins that ends here."""
    depth = 0
    for i in range(end, -1, -1):
        depth += (tokens[i] == ")") - (tokens[i] == "(")
        if depth <= 0:
            return i - (i < end and i > 0 and _is_name(tokens[i - 1]))
    return 0
