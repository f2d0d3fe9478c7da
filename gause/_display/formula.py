"""Which text between dollar signs may go into a manuscript as mathematics.

Only a formula that is well formed, and uses only the commands listed here. So it can neither run
anything nor end its cell, and LaTeX will accept it.
"""

import re


def _commands(names: str) -> set[str]:
    return {f"\\{name}" for name in names.split()}


GREEK = _commands(
    """alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi
    pi varpi rho varrho sigma varsigma tau upsilon phi varphi chi psi omega Gamma Delta Theta Lambda
    Xi Pi Sigma Upsilon Phi Psi Omega"""
)
# These need no braces to be a subscript, or the argument of a command.
_LETTERS = GREEK | _commands("infty partial ell ast star prime pm mp circ dagger")
_SIGNS = _commands(
    """le leq ge geq ne neq ll gg approx sim simeq equiv propto in notin subset subseteq cup cap to
    rightarrow leftarrow mapsto Rightarrow Leftrightarrow times cdot div dots ldots cdots nabla mid
    surd emptyset forall exists langle rangle int sum prod lim limsup liminf max min sup inf det exp
    ln log sin cos tan arctan sinh cosh tanh arg Re Im quad qquad , ; : ! { } | % # & _"""
) | {"\\ ", *"()[]<>=+-*/|,.;:!?~"}
_ARGUMENTS = dict.fromkeys(_commands("frac dfrac tfrac binom"), 2) | dict.fromkeys(
    _commands(
        """sqrt hat bar tilde dot ddot vec overline widehat widetilde mathrm mathit mathbf mathsf
        mathcal mathbb"""
    ),
    1,
)
_DELIMITERS = {*"()[]|.", *_commands("{ } | langle rangle")}
_WORDS = r"\\(?:text|operatorname)\{[A-Za-z0-9 ,.;:'()-]*\}"
_TOKEN = re.compile(rf"{_WORDS}|\\(?:begin|end)\{{[pbv]?matrix\}}|\\\\ |\\[A-Za-z]+|\\.|'+\^?|[^ ]")
_DEEPEST = 30  # groups within groups; TeX gives up at 255, and each of ours may open several
_WIDEST = 10  # columns of a matrix, which is amsmath's limit


def is_formula(text: str) -> bool:
    tokens = ["", *reversed(_TOKEN.findall(text))]
    return _reads(tokens, 0) and tokens == [""]


def _reads(tokens: list[str], depth: int) -> bool:
    """Take tokens from the end of the list, up to the first that is no part of a formula."""
    scripts = ""  # those that the last symbol has
    while depth < _DEEPEST:
        token = tokens.pop()
        if token.startswith(("^", "_", "'")):  # TeX joins a prime to a power that follows at once
            place = "_" if token == "_" else "^"
            if place in scripts or (token[-1] != "'" and not _argument(tokens, depth)):
                return False
            scripts += place
            continue
        scripts = ""
        if token in _ARGUMENTS:
            sound = all(_argument(tokens, depth) for _ in range(_ARGUMENTS[token]))
        elif token == "{":
            sound = _reads(tokens, depth + 1) and _takes(tokens, {"}"})
        elif token == r"\left":
            sound = _takes(tokens, _DELIMITERS) and _reads(tokens, depth + 1)
            sound = sound and _takes(tokens, {r"\right"}) and _takes(tokens, _DELIMITERS)
        elif token.startswith(r"\begin{"):
            sound = _matrix(tokens, depth + 1) and _takes(tokens, {token.replace("begin", "end")})
        elif _is_letter(token) or token in _SIGNS or re.fullmatch(_WORDS, token):
            sound = True
        else:
            tokens.append(token)
            return True
        if not sound:
            return False
    return False


def _is_letter(token: str) -> bool:
    return token in _LETTERS or bool(re.fullmatch("[A-Za-z0-9*+-]", token))


def _takes(tokens: list[str], wanted: set[str]) -> bool:
    return tokens[-1] in wanted and bool(tokens.pop())


def _argument(tokens: list[str], depth: int) -> bool:
    if _takes(tokens, {"{"}):
        return _reads(tokens, depth + 1) and _takes(tokens, {"}"})
    return _is_letter(tokens[-1]) and bool(tokens.pop())


def _matrix(tokens: list[str], depth: int) -> bool:
    columns = 1
    while columns <= _WIDEST and _reads(tokens, depth):
        if tokens[-1] not in ("&", "\\\\ "):
            return True
        columns = columns + 1 if tokens.pop() == "&" else 1
    return False
