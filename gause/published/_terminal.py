"""The ledger's inline mathematics, as a terminal can show it."""

import re

_GROUP = r"\{((?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*)\}"
_TEX = (
    (r"\\begin\{.?matrix\}(.*?)\\end\{.?matrix\}", r"[\1]"),
    (r" ?\\\\", ";"),
    (" ?&", ","),
    (r"\\(left|right|mathrm|mathcal|mathbb|text|operatorname)\b ?|\\var|\\[,;!]", ""),
    (rf"(\\frac{_GROUP}{_GROUP})(?=[\w(\[\\])", r"(\1)"),  # or a factor would join the denominator
    (rf"\\[dt]?frac{_GROUP}{_GROUP}", r"(\1)/(\2)"),
    (r"\\(hat|tilde|bar|dot)(?: ?\\?([a-zA-Z]+)|\{\\?(\w+)\})", r"\2\3_\1"),
    (r"\\leq?\b", "≤"),
    (r"\\geq?\b", "≥"),
    (r"\\to\b", "→"),
    (r"\\times\b", "×"),
    (r"\\cdot\b", "·"),
    (r"(?<=\w)\\", " "),
    (r"\\", ""),
    (r"(?<!sqrt)\{(\w+)\}", r"\1"),
    (r"\{(.*?)\}", r"(\1)"),
    (r"(?<![\w')^])\((\w+)\)(?=/)|(?<=/)\((\w|\d+)\)", r"\1\2"),
)


def without_tex(line: str) -> str:
    return re.sub(r"[$](.*?)[$]", _plain, line)


def _plain(math: re.Match[str]) -> str:
    text = math[1]
    for pattern, replacement in _TEX:
        while (simpler := re.sub(pattern, replacement, text)) != text:
            text = simpler
    return text
