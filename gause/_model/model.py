"""The one model type."""

import copy
import math
from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import Any

import numpy as np
import sympy as sp
from numpy.typing import ArrayLike

from gause._errors import nearest
from gause._model.family import TINY, Array, Compiled, Family, family
from gause._model.parse import parse, plain, symbol

_SYMPY_FUNCTIONS = (
    *(sp.exp, sp.log, sp.sin, sp.cos, sp.tan, sp.sinh, sp.cosh, sp.tanh, sp.atan),
    *(sp.Abs, sp.Min, sp.Max, sp.Piecewise),
)


@dataclass(frozen=True, init=False, repr=False, eq=False)
class Model:
    """The system ε x′ = g − p y, y′ = (q − d) y.

    g depends on the prey x; p, q and d may also depend on the predator y. Each is text or a SymPy
    expression. `params` gives every other name a value; `eps` is ε, and is 1 if left out.
    """

    g: sp.Expr
    p: sp.Expr
    q: sp.Expr
    d: sp.Expr
    params: Mapping[str, float]
    _family: Family
    _values: dict[str, float]
    _args: tuple[np.float64, ...]

    def __init__(
        self,
        g: str | sp.Expr,
        p: str | sp.Expr,
        q: str | sp.Expr,
        d: str | sp.Expr,
        params: Mapping[str, float] | None = None,
    ) -> None:
        values = _numbers({} if params is None else params)
        written = {"g": g, "p": p, "q": q, "d": d}
        read = {name: _read(name, f, values) for name, f in written.items()}
        _check_names({name: names for name, (_, names) in read.items()}, values)
        functions = {name: f for name, (f, _) in read.items()}
        self._fill(functions, values)
        self._check_form()

    def _fill(self, functions: dict[str, sp.Expr], values: dict[str, float]) -> None:
        shared = family(tuple(functions.values()), tuple(sorted({"eps", *values})))
        self.__dict__.update(functions, _family=shared)
        self._set(values)

    def _set(self, values: dict[str, float]) -> None:
        ordered = dict(sorted(({"eps": 1.0} | values).items()))
        args = tuple(map(np.float64, ordered.values()))  # so that 1/0 is inf, and no exception
        self.__dict__.update(params=MappingProxyType(values), _values=ordered, _args=args)

    def at(self, /, **params: float) -> "Model":
        """The same model with some parameters changed."""
        model = self._with({self._name(name): v for name, v in _numbers(params).items()})
        model._check_form()
        return model

    def rhs(self, x: ArrayLike, y: ArrayLike) -> Array:
        """The velocity (x′, y′), for numbers or arrays."""
        F, G = self._rates(np.maximum(x, TINY), np.maximum(y, TINY))[:2]
        return np.array([F * x, G * y])

    def jacobian(self, x: float, y: float) -> Array:
        """The matrix of exact partial derivatives of (x′, y′)."""
        x, y = max(x, TINY), max(y, TINY)
        F, G, Fu, Fv, Gu, Gv = self._rates(x, y)
        exact = np.array([[F + Fu, Fv * x / y], [Gu * y / x, G + Gv]])
        exact[0, 1] *= x > TINY
        exact[1, 0] *= y > TINY
        return exact

    def _name(self, name: str) -> str:
        """The parameter that `name` spells."""
        if plain(str(name)) not in self._values:
            raise ValueError(f"The model has no parameter {name}. {nearest(name, self._values)}")
        return plain(name)

    def _with(self, params: Mapping[str, float]) -> "Model":
        """`at` without the checks, for searches that call it thousands of times."""
        model = copy.copy(self)
        model._set({**self.params, **params})
        return model

    def _call(
        self, f: Compiled, x: ArrayLike, y: ArrayLike, params: Mapping[str, Any] | None = None
    ) -> list[Any]:
        """Evaluate compiled expressions; `params` may replace values by arrays."""
        args = map(np.float64, {**self._values, **params}.values()) if params else self._args
        with np.errstate(all="ignore"):
            return f(np.float64(x), np.float64(y), *args)  # type: ignore[arg-type]

    def _rates(self, x: ArrayLike, y: ArrayLike, params: Mapping[str, Any] | None = None) -> Array:
        """F, G, F_u, F_v, G_u, G_v, stacked."""
        values = self._call(self._family.rates, x, y, params)
        stack = np.empty((6, *np.broadcast(x, y, *values).shape))
        for i, value in enumerate(values):
            stack[i] = value
        return stack

    def _check_form(self) -> None:
        if self._values["eps"] <= 0:
            raise ValueError(f"eps is {self._values['eps']:g}; give it a positive value.")
        probes = np.geomspace(1e-12, 1e12, 25) * 1.2345
        fam = self._family
        terms = self._call(fam.functions, probes, probes)
        for name, values in zip("gpqd", terms, strict=True):
            if not np.isfinite(values).any():
                raise ValueError(
                    f"{name} = {getattr(self, name)} is not finite with these parameters; "
                    "look for one that is zero in a denominator, or negative under a root."
                )
        at_zero = self._call(fam.functions, 0.0, probes)
        near_zero = self._call(fam.functions, TINY, probes)
        for name, exact, near, size in zip("gp", at_zero, near_zero, terms, strict=False):
            # Rounding may leave 1/3 - 1/(3 + x) a hair from zero.
            value = np.atleast_1d(np.where(np.isnan(exact), near * (abs(near) > 1e-30), exact))
            if np.any(abs(value) > 1e-15 * np.nanmedian(np.abs(size))):
                raise ValueError(
                    f"{name} is {value[len(value) // 2]:g} at x = 0, but must be 0 there so that "
                    f"the prey stays non-negative; give every term of {name} a factor that "
                    "vanishes with x."
                )
        if not np.any(np.asarray(terms[1]) > 0):
            raise ValueError(f"p = {self.p} is never positive; check its sign and parameters.")

    def _key(self) -> tuple[object, ...]:
        return (self.g, self.p, self.q, self.d, *self._values.items())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Model) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __copy__(self) -> "Model":
        twin = object.__new__(Model)
        twin.__dict__.update(self.__dict__)
        return twin

    def __getstate__(self) -> tuple[dict[str, sp.Expr], dict[str, float]]:
        return {name: getattr(self, name) for name in "gpqd"}, dict(self.params)

    def __setstate__(self, state: tuple[dict[str, sp.Expr], dict[str, float]]) -> None:
        self._fill(*state)

    def __repr__(self) -> str:
        functions = ", ".join(f"{name}={str(getattr(self, name))!r}" for name in "gpqd")
        return f"Model({functions}, params={dict(self.params)})"

    def _repr_latex_(self) -> str:
        def tex(f: sp.Expr) -> str:
            return str(sp.latex(f, symbol_names={symbol("eps"): r"\varepsilon"}))

        def figure(value: float) -> str:
            digits, _, power = f"{value:g}".partition("e")
            return (
                rf"{digits} \times 10^{{{int(power)}}}".removeprefix(r"1 \times ")
                if power
                else digits
            )

        values = [f"{tex(symbol(name))} &= {figure(v)}" for name, v in self.params.items()]
        lines = [f"{name} &= {tex(getattr(self, name))}" for name in "gpqd"]
        for i in range(0, len(values), 4):
            lines.append(
                values[i] + "".join(r",\ " + v.replace("&", "") for v in values[i + 1 : i + 4])
            )
        return r"$\displaystyle \begin{aligned}" + r" \\[3pt] ".join(lines) + r"\end{aligned}$"


def _numbers(params: Mapping[str, Any]) -> dict[str, float]:
    if not isinstance(params, Mapping):
        raise ValueError("params must map names to numbers, as in {'K': 5}.")
    values: dict[str, float] = {}
    for written, value in params.items():
        name = plain(str(written)).strip()
        if name in ("x", "y") or not name.isidentifier():
            raise ValueError(f"{name!r} cannot name a parameter; use a word other than x and y.")
        if name in values:
            raise ValueError(f"The parameter {name} is given twice; remove one.")
        try:
            values[name] = math.nan if isinstance(value, bool) else float(value)
        except (TypeError, ValueError, OverflowError):
            values[name] = math.nan
        if not math.isfinite(values[name]):
            raise ValueError(f"The parameter {name} is {value!r:.40}; give it a finite number.")
    return values


def _read(name: str, f: object, values: Mapping[str, float]) -> tuple[sp.Expr, set[str]]:
    if isinstance(f, sp.Expr):
        for call in f.atoms(sp.Function, sp.Derivative, sp.Integral):
            if not isinstance(call, _SYMPY_FUNCTIONS):
                known = ", ".join(function.__name__ for function in _SYMPY_FUNCTIONS)
                raise ValueError(f"{name} uses {call.func}, which is not known; use {known}.")
        if f.has(sp.I, sp.nan, sp.zoo, sp.oo, -sp.oo):
            raise ValueError(f"{name} = {f} is not real and finite; write it as text instead.")
        ours = {s: symbol(plain(s.name)) for s in f.free_symbols}
        return f.xreplace(ours), {s.name for s in ours.values()}
    if isinstance(f, bool) or not isinstance(f, str | int | float):
        raise ValueError(f"{name} is a {type(f).__name__}; give text or a SymPy expression.")
    try:
        return parse(str(f), values)
    except ValueError as error:
        shown = " ".join(str(f).split())
        shown = shown if len(shown) <= 60 else shown[:57] + "..."
        end = "" if str(error).endswith(("?", ".")) else "."
        raise ValueError(f"In {name} = {shown!r}: {error}{end}") from None


def _check_names(used: dict[str, set[str]], values: Mapping[str, float]) -> None:
    if "y" in used["g"]:
        raise ValueError("g depends on y, but may depend on x alone; move that term into p.")
    everywhere = set().union(*used.values())
    spare = [name for name in values if name not in everywhere and name != "eps"]
    for function, names in used.items():
        for name in sorted(names - {"x", "y", "eps", *values}):
            hint = f" Is {' or '.join(spare)}, which nothing uses, a misspelling?" if spare else ""
            raise ValueError(f"{function} uses {name}, which has no value; add it to params.{hint}")
    for name in spare:
        hint = "call it eps if it is ε" if name.lower().startswith("eps") else "check its spelling"
        raise ValueError(f"The parameter {name} is not in g, p, q or d; remove it, or {hint}.")
