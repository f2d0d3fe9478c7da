"""Whether every name has a value and every value a use, and else what to write."""

import re
from collections.abc import Collection, Mapping

from gause._model.functions import is_function
from gause._model.notation import EULER, factors
from gause._model.parse import VARIABLES, plain

_GREEK = {plain(chr(letter)) for letter in range(ord("α"), ord("ω") + 1)}


def check_names(
    used: dict[str, set[str]],
    written: Mapping[str, object],
    values: Collection[str],
    variables: tuple[str, str],
) -> None:
    """`used` has the names in each function, and `written` the function as it was given."""
    prey, predator = variables
    if predator in used.get("g", ()):
        order = f'if {predator} is the prey, set variables to ["{predator}", "{prey}"]; or else '
        raise ValueError(
            f"g depends on {predator}, but may depend on {prey} alone; "
            f"{order * (prey not in used['g'])}give the two equations whole, as dx and dy, to "
            "Model.from_equations or in the file."
        )
    everywhere = set().union(*used.values())
    spare = [name for name in values if name not in everywhere and name != "eps"]
    # g, p, q and d may well lack the predator, but two equations seldom lack a density.
    unnamed = len(everywhere & set(variables)) < len({"g", "dx", "dy"} & used.keys())
    for function, names in used.items():
        for name in sorted(names - {*variables, "eps", *values}):
            text = written[function]
            advice = _not_a_parameter(name, used, variables) or _as_product(
                name, text if isinstance(text, str) else "", values, variables
            )
            advice = advice or _as_parameter(name, spare, unnamed)
            raise ValueError(f"{function} uses {name}, which has no value{advice}")
    *first, last = used
    for name in spare:
        hint = "call it eps if it is ε" if name.lower().startswith("eps") else "check its spelling"
        raise ValueError(
            f"The parameter {name} is not in {', '.join(first)} or {last}; remove it, or {hint}."
        )


def _not_a_parameter(name: str, functions: Collection[str], variables: tuple[str, str]) -> str:
    """For a name that would make another model if it were given a value."""
    otherwise = "Only if it is a constant, give it a value in params."
    if name in ("t", "time"):
        return (
            ". If it is time, the model cannot be analysed: the rates may depend on the present "
            "densities alone, with no seasons and no delay. Put a parameter in place of the whole "
            f"term that changes, and vary that. {otherwise}"
        )
    if is_function(name):
        return f". If it is the function, write {name}(...), and any power after that. {otherwise}"
    if name in ("dx", "dy") or (name in functions and name != "d"):
        return f". If it is the function {name}, write that out, in brackets. {otherwise}"
    for usual, ours in zip(VARIABLES, variables, strict=True):
        if name == usual or (name == ours.swapcase() and name.lower() in VARIABLES):
            return f". If it is the density {ours}, write {ours}. {otherwise}"
    return ""


def _as_product(name: str, text: str, values: Collection[str], variables: tuple[str, str]) -> str:
    """It is not read as one unasked, since ax may as well be a parameter that was left out."""
    known = (*values, *variables)
    parts = factors(name, known)
    for head in () if parts else (name[0], *_GREEK):  # a first factor that lacks its value too
        rest = factors(name.removeprefix(head), variables) if name.startswith(head) else []
        parts = parts or ([head, *rest] if rest and rest[-1] in variables else [])
    if len(parts) < 2:
        return ""
    product = "*".join(parts)
    under = rf"[/^] ?-? ?({re.escape(name)}\b((?:\^(?:[\w.]+|\([^()]*\)))?))"
    if found := re.search(under, " ".join(plain(text).replace("**", "^").split())):
        product = (
            f"({product}{found[2]}) for {found[1]}, or leave out the brackets if the / or ^ "
            f"before it takes only {parts[0]}"
        )
    return f". If it is a product, write {product}. If it is one parameter, add it to params."


def _as_parameter(name: str, spare: list[str], unnamed: bool) -> str:
    if name in EULER:
        return "; add it to params, or write exp(1) if it is 2.718…"
    if unnamed:
        return ". If it is a density, name the two in variables. If not, add it to params."
    if spare:
        return f". Is {' or '.join(spare)}, which nothing uses, a misspelling? If not, add it."
    return "; add it to params."
