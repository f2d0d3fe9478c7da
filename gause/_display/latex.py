"""A table as LaTeX, in ASCII, so that pdflatex reads it whatever its cells hold."""

import re
import unicodedata

from gause._display.formula import GREEK, is_formula

_LINE = 72  # characters across a page, with _GAP for each column
_GAP = 3
_NARROWEST = 18  # characters, for a column that wraps

# As in Pandoc, "$5 or $6" is no formula.
_DOLLARS = re.compile(r"\$(?! )([^$]+)(?<! )\$(?!\d)")
_DECIMAL = r"\d+(?:\.\d+)?(?:e[-+]\d+)?"
_NUMBER = re.compile(rf"(?<![^ (\[])-?{_DECIMAL}(?:[-+]{_DECIMAL}i)?(?![^ ,;)\]])", re.ASCII)

_IN_TEXT = {char: f"\\{char}" for char in "{}$&#_%"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "`": r"\textasciigrave{}",
    "\N{NO-BREAK SPACE}": "~",
    "–": "--",
    "—": "---",
    "‘": "{`}",
    "’": "'",
    "“": "{``}",
    "”": "''",
    '"': "''",
    "§": r"\S{}",
    "†": r"\dag{}",
    "‡": r"\ddag{}",
    "£": r"\pounds{}",
    "€": r"\texteuro{}",
    "ß": r"\ss{}",
    "æ": r"\ae{}",
    "Æ": r"\AE{}",
    "œ": r"\oe{}",
    "Œ": r"\OE{}",
    "ø": r"\o{}",
    "Ø": r"\O{}",
    "ł": r"\l{}",
    "Ł": r"\L{}",
    "ı": r"\i{}",
}
_IN_MATH = {"<": "<", ">": ">", "|": "|", "−": "-", "′": "'", "″": "''", "°": r"^\circ"} | {
    sign: f"\\{name}"
    for sign, name in re.findall(
        r"(\S) (\w+)",
        """≤ le  ≥ ge  ≠ ne  ≈ approx  ± pm  ∓ mp  × times  · cdot  ⋅ cdot  ÷ div  ∗ ast  → to
        ← leftarrow  ∞ infty  ∂ partial  ∈ in  √ surd  ∫ int  ∑ sum  ∆ Delta  … ldots
        ε varepsilon  ϵ epsilon  φ varphi  ϕ phi  ϑ vartheta  ς varsigma  λ lambda  Λ Lambda""",
    )
}
_AS_LATIN = str.maketrans("ΑΒΕΖΗΙΚΜΝΟΡΤΧο⁄‐‑", "ABEZHIKMNOPTXo/--")
_ACCENTS = {
    unicodedata.normalize("NFD", letter)[1]: accent
    for letter, accent in zip("àáâãāăȧäåőǎç", "`'^~=u.\"rHvc", strict=True)
}


def tabular(grid: list[list[str]]) -> str:
    """The first line of the grid is the head."""
    head, *body = (" & ".join(map(text, line)) for line in grid)
    # After \\, a [ or a * would be read as its option.
    rows = [f"{'{}' * row.lstrip().startswith(('[', '*'))}{row} \\\\" for row in (head, *body)]
    columns = _columns(list(zip(*grid, strict=True)))
    rule = r"\hline"
    return "\n".join(
        [rf"\begin{{tabular}}{{{columns}}}", rule, rows[0], rule, *rows[1:], rule, r"\end{tabular}"]
    )


def _columns(columns: list[tuple[str, ...]]) -> str:
    """If the table is wider than a page, its long columns wrap, though never within a word."""
    full = [max(map(len, cells)) for cells in columns]
    words = [max(map(len, " ".join(cells).split(" "))) for cells in columns]
    least = [min(n, max(word + _GAP, _NARROWEST)) for n, word in zip(full, words, strict=True)]
    spare = max(_LINE - _GAP * len(columns) - sum(least), 0)
    share = min(spare / max(sum(full) - sum(least), 1), 1)
    return "".join(
        rf"p{{{(low + share * (high - low)) / _LINE:.2f}\linewidth}}"
        if high > low and share < 1
        else "l"
        for low, high in zip(least, full, strict=True)
    )


def text(cell: str) -> str:
    """Sound mathematics between dollar signs is kept. All else comes out as it reads."""
    cell = re.sub(r"[^\S\xa0]+", " ", unicodedata.normalize("NFC", cell))
    parts = _DOLLARS.split(cell)
    return "".join(_math(part) if i % 2 else _words(part) for i, part in enumerate(parts))


def _math(source: str) -> str:
    formula = "".join(char if char.isascii() else f"{_symbol(char) or char} " for char in source)
    return f"${formula}$" if is_formula(formula) else _words(f"${source}$")


def _words(words: str) -> str:
    """A number gets a true minus sign, and its power of ten."""
    parts = re.split(f"({_NUMBER.pattern})", words, flags=re.ASCII)
    return "".join(_number(part) if i % 2 else _escaped(part) for i, part in enumerate(parts))


def _number(digits: str) -> str:
    powers = re.sub(r"e\+?(-?)0*(\d+)", r" \\times 10^{\1\2}", digits)
    powers = f"{{{powers}}}" if digits.endswith("i") else powers  # no line breaks within it
    return f"${powers}$" if re.search("[-+]", digits) else digits


def _escaped(words: str) -> str:
    words = re.sub(r'(?<![^ (\[])"(?=\w)', "“", words)
    letters = re.findall("(.)([\u0300-\u036f]*)", words)
    return "".join(
        # Two hyphens would join into a dash.
        "{}" * (char == "-" and i > 0 and letters[i - 1][0] == "-") + _letter(char, marks)
        for i, (char, marks) in enumerate(letters)
    )


def _letter(char: str, marks: str) -> str:
    if marks:
        accents = [_ACCENTS.get(mark) for mark in marks[:2]]
        inner = "".join(f"\\{accent}{{" for accent in reversed(accents) if accent)
        return inner + _letter(char, "") + "}" * inner.count("{")
    if char in _IN_TEXT:
        return _IN_TEXT[char]
    if symbol := _symbol(char):
        return f"${symbol}$"
    if (char := char.translate(_AS_LATIN)).isascii() and char.isprintable():
        return char
    if (simpler := unicodedata.normalize("NFKD", char)) != char:
        return _escaped(simpler)
    return f"[U+{ord(char):04X}]"


def _symbol(char: str) -> str:
    """The character as mathematics, or "" if it is none."""
    if char in _IN_MATH:
        return _IN_MATH[char]
    if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(char, "")):
        name = "\\" + (greek[2].lower() if greek[1] == "SMALL" else greek[2].title())
        return name if name in GREEK else ""
    place = {"<sub>": "_", "<super>": "^"}.get(unicodedata.decomposition(char).partition(" ")[0])
    plain = unicodedata.normalize("NFKC", char)
    if place and (inner := plain if plain.isascii() else _symbol(plain[0])):
        return f"{{}}{place}{{{inner}}}"
    return ""
