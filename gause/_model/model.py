"""The one model type."""

import copy
import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from types import MappingProxyType
from typing import Any, NamedTuple

import numpy as np
import sympy as sp
from numpy.typing import ArrayLike

from gause._model import cost, remarks
from gause._model.algebra import eps, real
from gause._model.equations import sorted_terms
from gause._model.family import TINY, Array, family
from gause._model.functions import step
from gause._model.limits import Limits
from gause._model.names import check_names
from gause._model.parse import VARIABLES, Parsed, meaning, parameter, parse, plain, symbol
from gause._model.system import PROBES, System
from gause._model.typed import Typed, typed

_SYMPY_FUNCTIONS = (
    *(sp.exp, sp.log, sp.sin, sp.cos, sp.tan, sp.sinh, sp.cosh, sp.tanh, sp.atan),
    *(sp.Abs, sp.Min, sp.Max, sp.Piecewise),
)
_NEAR_E = 0.02  # a parameter e this near to 2.718… is that number, as 2.7 is


class _Form(NamedTuple):
    """How a model was written."""

    variables: tuple[str, str] = VARIABLES
    equations: tuple[sp.Expr, ...] = ()  # dx and dy, if it was given by them
    timed: bool = True  # eps divides x′


@dataclass(frozen=True, init=False, repr=False, eq=False)
class Model:
    """A model of a prey x and a predator y: ε x′ = g − p y, y′ = (q − d) y.

    With ε = 1 this is thesis (3.3), and with ε it is thesis (5.1), except that here p and q may
    also depend on y. A model may have inflows, harvests and rates that jump. It is immutable, and
    can be pickled.

    Parameters
    ----------
    g : str or sympy.Expr
        The growth of the prey with no predators. It may depend on x, but not on y.
    p : str or sympy.Expr
        The prey that one predator takes in unit time.
    q, d : str or sympy.Expr
        The predator's gains and losses per head.
    params : mapping of str to float, optional
        A value for every other name, and for no name that is unused. `eps` is ε, and is 1 if
        left out. An `eps` that is written in g, p, q or d, such as an efficiency, is an ordinary
        parameter and does not divide x′, unless q − d holds a multiple of x′/x, as it does after
        a change of variable.
    variables : pair of str, default ("x", "y")
        Your names for the prey and the predator. Expressions and pictures use them, and results
        keep `.x` and `.y`.

    Attributes
    ----------
    g, p, q, d : sympy.Expr
        The four functions, in x and y. To differentiate one, take its symbols from `symbols`.
    params : mapping of str to float
        The values, which cannot be changed in place: see `at`.

    Raises
    ------
    ValueError
        If an expression cannot be read or is beyond a limit below, a name has no value, a
        parameter is unused, a function is nowhere finite, p is never positive, or ε ≤ 0.

    Warns
    -----
    UserWarning
        If `eps`, or a power of a parameter `e`, has two readings. The remark names both.

    Notes
    -----
    Text is read against a list of what is allowed, and is never run. Each expression has at most:

    - 2,000 characters;
    - brackets, powers and functions nested 30 deep;
    - `abs`, `min`, `max` and `if` nested 3 deep, where a chain of `else` counts once;
    - exponents of size 100, and numbers below 1e300.

    A whole model, from text or from SymPy, has at most:

    - 300 comparisons. An `abs` or a `<` makes one, and a `min` or `max` one for each pair of
      arguments. Each counts again for every case of what it compares, so `min(max(a, b), c)`
      makes three; and it counts twice if it has both x and y;
    - 5,000 numbers, names and operations, in 200 levels; and 60,000 in any one function once
      its cases are written out;
    - degree 10,000, so `(1 + x^100)^100` is at the limit.

    Examples
    --------
    >>> import gause
    >>> model = gause.Model(
    ...     g="x*(1 - x/K)", p="x/(1 + x)", q="x/(1 + x)", d="m", params={"K": 4, "m": 0.5}
    ... )
    >>> model.p
    x/(x + 1)
    >>> model.params["K"]
    4.0
    """

    g: sp.Expr
    p: sp.Expr
    q: sp.Expr
    d: sp.Expr
    params: Mapping[str, float]
    _form: _Form
    _system: System

    def __init__(
        self,
        g: str | sp.Expr,
        p: str | sp.Expr,
        q: str | sp.Expr,
        d: str | sp.Expr,
        params: Mapping[str, float] | None = None,
        variables: Sequence[str] = VARIABLES,
    ) -> None:
        names = _variables(variables)
        functions, values = _read_all({"g": g, "p": p, "q": q, "d": d}, params, names)
        self._fill(functions, values, _Form(names))
        self._settle_eps()
        self._check()

    @classmethod
    def from_equations(
        cls,
        dx: str | sp.Expr,
        dy: str | sp.Expr,
        params: Mapping[str, float] | None = None,
        variables: Sequence[str] = VARIABLES,
    ) -> "Model":
        """The model x′ = dx, y′ = dy, from its two right-hand sides as they stand.

        Their terms are sorted into g, p, q and d: g is the prey's velocity with no predators, q
        holds the predator's gains per head and d its losses. Products of sums are multiplied out
        for this, unless that would give many hundreds of terms. The equations stay the same.

        Parameters
        ----------
        dx, dy : str or sympy.Expr
            The velocities of the prey and of the predator.
        params : mapping of str to float, optional
            A value for every other name. An `eps` in the equations is not applied a second time.
        variables : pair of str, default ("x", "y")
            Your names for the prey and the predator.

        Returns
        -------
        Model

        Raises
        ------
        ValueError
            As for `Model`, with the same limits. Neither population need eat the other.

        Warns
        -----
        UserWarning
            If dx and dy seem to be in the other order than `variables`, or the predator comes
            first. The equations are taken as they are given.

        Examples
        --------
        >>> import gause
        >>> model = gause.Model.from_equations("x*(1 - x) - x*y", "2*x*y - m*y", {"m": 0.5})
        >>> model.g, model.p, model.q, model.d
        (x*(1 - x), x, 2*x, m)
        """
        names = _variables(variables)
        read, values = _read_all({"dx": dx, "dy": dy}, params, names)
        equations = (read["dx"], read["dy"])
        if "eps" in values and not any(f.has(eps) for f in equations):
            raise ValueError("The parameter eps is not in dx or dy; remove it, or write it in.")
        if "eps" not in values and any(f.has(eps) for f in equations):
            raise ValueError("The equations use eps, which has no value; add it to params.")
        # The sorting must suit every value of a parameter, so none counts as zero in it.
        limits = Limits({parameter(name): value or 1.0 for name, value in values.items()})
        functions, timed = sorted_terms(real(read["dx"]), real(read["dy"]), limits)
        model = object.__new__(cls)
        model._fill(functions, values, _Form(names, equations, timed))
        model._check()
        remarks.on_order(model._system, equations, names)
        return model

    @property
    def variables(self) -> tuple[str, str]:
        """The names of the prey and the predator.

        Returns
        -------
        tuple of str
            ("x", "y"), unless the model was given others.

        Examples
        --------
        >>> import gause
        >>> gause.Model.from_equations("N - N*P", "N*P - P", variables=("N", "P")).variables
        ('N', 'P')
        """
        return self._form.variables

    @property
    def symbols(self) -> Mapping[str, sp.Symbol]:
        """The SymPy symbols of the two densities and then of the parameters, by your names.

        They are declared real, so SymPy takes a plain `sympy.Symbol("x")` for another symbol. The
        densities print as x and y, whatever their names.

        Returns
        -------
        mapping of str to sympy.Symbol
            The symbols in `g`, `p`, `q`, `d`, `equations` and `symbolic_jacobian`.

        Examples
        --------
        >>> import gause
        >>> model = gause.Model("x*(1 - x/K)", "x", "x", "m", {"K": 4, "m": 0.5})
        >>> list(model.symbols)
        ['x', 'y', 'K', 'm']
        >>> model.g.diff(model.symbols["x"])
        1 - 2*x/K
        """
        unvalued = ["eps"] if any(f.has(eps) for f in self.equations) else []
        names = (*self.variables, *self.params, *unvalued)
        return MappingProxyType({name: meaning(name, self.variables) for name in names})

    @property
    def equations(self) -> tuple[sp.Expr, sp.Expr]:
        """The two right-hand sides, as SymPy expressions in `symbols`.

        Returns
        -------
        tuple of sympy.Expr
            x′ and y′.

        Examples
        --------
        >>> import gause
        >>> gause.Model("x*(1 - x)", "x", "x", "m", {"m": 0.5}).equations
        (-x*y + x*(1 - x), y*(-m + x))
        """
        return equations_with(self, {})

    @property
    def symbolic_jacobian(self) -> sp.ImmutableMatrix:
        """The partial derivatives of `equations`, as SymPy expressions in `symbols`.

        Returns
        -------
        sympy.ImmutableMatrix
            The matrix [[∂x′/∂x, ∂x′/∂y], [∂y′/∂x, ∂y′/∂y]]. `jacobian` gives its values.

        Examples
        --------
        >>> import gause
        >>> model = gause.Model("x*(1 - x)", "x", "x", "m", {"m": 0.5})
        >>> model.symbolic_jacobian.tolist()
        [[-2*x - y + 1, -x], [y, -m + x]]
        """
        return sp.ImmutableMatrix(self.equations).jacobian([symbol(name) for name in VARIABLES])

    def at(self, /, **params: float) -> "Model":
        """A copy of the model with other values of some parameters.

        Parameters
        ----------
        **params : float
            The new values, by name.

        Returns
        -------
        Model
            It shares the symbolic work already done on this one.

        Raises
        ------
        ValueError
            If the model has no such parameter, a value is not a finite number, or `Model` would
            refuse the values.

        Examples
        --------
        >>> import gause
        >>> model = gause.Model("x*(1 - x)", "x", "x", "m", {"m": 0.5})
        >>> model.at(m=0.1).params["m"], model.params["m"]
        (0.1, 0.5)
        """
        changes = {self._system.name(n): v for n, v in _numbers(params, self.variables).items()}
        model = copy.copy(self)
        values = MappingProxyType({**self.params, **changes})
        model.__dict__.update(params=values, _system=self._system.at(changes))
        model._check()
        return model

    def rhs(self, x: ArrayLike, y: ArrayLike) -> Array:
        """The velocity: x′ = (g − p y)/ε and y′ = (q − d) y, thesis (5.1).

        Parameters
        ----------
        x, y : float or array_like
            Densities, which are broadcast together. On an axis the velocity is the limit there.

        Returns
        -------
        numpy.ndarray
            x′ and y′, along a new first axis.

        Examples
        --------
        >>> import gause
        >>> model = gause.Model("x*(1 - x)", "x", "x", "0.25")
        >>> model.rhs(0.5, 1).tolist()
        [-0.25, 0.25]
        >>> model.rhs([0.5, 1, 2], 1).shape
        (2, 3)
        """
        system, point = self._system, np.array(np.broadcast_arrays(x, y), float)
        held = np.maximum(point, TINY)
        velocity: Array = np.array(system.rates(*held)[:2]) * point
        for i, axis in enumerate(system.boundary.axes if not point.all() else ()):
            push, along = system.stacked((axis.push, axis.along), *held)
            along = along * point[1 - i] / (system.eps if i else 1)
            on = (point[i] == 0) & (point[1 - i] != 0)
            velocity[i] = np.where(on & axis.crossed, push, velocity[i])
            velocity[1 - i] = np.where(on & np.isfinite(along), along, velocity[1 - i])
        if not point.all():
            at_origin = system.stacked(system.boundary.origin_velocity, *held)
            velocity = np.where(point.any(axis=0), velocity, at_origin)
        return velocity

    def jacobian(self, x: float, y: float) -> Array:
        """The exact partial derivatives of the velocity, as in thesis (3.17).

        Parameters
        ----------
        x, y : float
            One point. On an axis each derivative is the limit there, or NaN if that is infinite.
            At the origin the limit is taken along x = y.

        Returns
        -------
        numpy.ndarray
            The matrix [[∂x′/∂x, ∂x′/∂y], [∂y′/∂x, ∂y′/∂y]].

        Examples
        --------
        >>> import gause
        >>> gause.Model("x*(1 - x)", "x", "x", "0.25").jacobian(0.5, 1).tolist()
        [[-1.0, -0.5], [1.0, 0.25]]
        """
        system = self._system
        if x > 0 and y > 0:
            entries = system.family.jacobian
        elif x > 0 or y > 0:
            entries = system.boundary.axes[int(x > 0)].jacobian
        else:
            entries = system.boundary.origin_jacobians[:4]
        return system.stacked(entries, x, y).reshape(2, 2)

    def _fill(self, functions: dict[str, sp.Expr], values: dict[str, float], form: _Form) -> None:
        ordered = dict(sorted(({"eps": 1.0} | values).items()))
        recipe = tuple(functions.values()), tuple(ordered), form.timed, *form.equations[:1]
        system = System(family(*recipe), ordered)
        self.__dict__.update(functions, params=MappingProxyType(values), _form=form, _system=system)

    def _settle_eps(self) -> None:
        """For g, p, q and d, once they are filled in with eps as the time scale."""
        if not remarks.eps_is_time_scale(self._system):
            functions = {name: getattr(self, name) for name in "gpqd"}
            self._fill(functions, dict(self.params), self._form._replace(timed=False))
        remarks.on_eps(self._system, self.params)

    def _check(self) -> None:
        system = self._system
        if system.eps <= 0:
            raise ValueError(f"eps is {system.eps:g}; give it a positive value.")
        f = system.family
        terms = system.evaluate((f.g, f.p, f.q, f.d), PROBES, PROBES)
        names = ("dx", "dx", "dy", "dy") if self._form.equations else "gpqd"
        for name, values in zip(names, terms, strict=True):
            if not np.isfinite(values).any():
                raise ValueError(
                    f"{name} = {written_as(self)[name]} is not finite with these parameters; "
                    "look for one that is zero in a denominator, or negative under a root."
                )
        if not (self._form.equations or system.has_predation):
            raise ValueError(
                f"p = {written_as(self)['p']} is never positive; check its sign and parameters. "
                "If nothing is eaten, give the two equations whole, as dx and dy."
            )

    def _key(self) -> tuple[object, ...]:
        form = (self._form.variables, self._form.timed)
        return (self.g, self.p, self.q, self.d, *self._system.values.items(), *form)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Model) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __copy__(self) -> "Model":
        twin = object.__new__(Model)
        twin.__dict__.update(self.__dict__)
        return twin

    def __getstate__(self) -> tuple[Any, ...]:
        """The four functions and the values; then the fields of the form, which may be left out."""
        return {name: getattr(self, name) for name in "gpqd"}, dict(self.params), *self._form

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        functions, values, *form = state
        self._fill(functions, values, _Form(*form))
        if self._form.timed and not self._form.equations:  # a release timed every such model
            self._settle_eps()

    def __repr__(self) -> str:
        maker = "Model.from_equations" if self._form.equations else "Model"
        functions = ", ".join(f"{name}={str(f)!r}" for name, f in written_as(self).items())
        variables = f", variables={self.variables}" if self.variables != VARIABLES else ""
        return f"{maker}({functions}, params={dict(self.params)}{variables})"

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
        dots = (rf"\dot {tex(symbol(name))}" for name in self.variables)
        left = dict(zip(("dx", "dy"), dots, strict=True))
        lines = [f"{left.get(name, name)} &= {tex(f)}" for name, f in written_as(self).items()]
        for i in range(0, len(values), 4):
            lines.append(
                values[i] + "".join(r",\ " + v.replace("&", "") for v in values[i + 1 : i + 4])
            )
        return r"$\displaystyle \begin{aligned}" + r" \\[3pt] ".join(lines) + r"\end{aligned}$"


def system_of(model: Model) -> System:
    """The way in for every public function."""
    if not isinstance(model, Model):
        raise ValueError(f"The model is a {type(model).__name__}; give a gause.Model.")
    return model._system


def equations_with(model: Model, changes: Mapping[sp.Expr, sp.Expr]) -> tuple[sp.Expr, sp.Expr]:
    """x′ and y′, with these changes made to the functions before they are put together."""
    form, y = model._form, symbol("y")
    if form.equations:
        dx, dy = (f.xreplace(changes) for f in form.equations)
    else:
        g, p, q, d = (getattr(model, name).xreplace(changes) for name in "gpqd")
        dx, dy = g - p * y, (q - d) * y
    divided = form.timed and "eps" in model.params and not dx.has(eps)
    return dx / eps if divided else dx, dy


def written_as(model: Model) -> dict[str, sp.Expr]:
    """dx and dy, or else g, p, q and d, in the user's own names."""
    form = model._form
    if form.equations:
        functions = dict(zip(("dx", "dy"), form.equations, strict=True))
    else:
        functions = {name: getattr(model, name) for name in "gpqd"}
    if form.variables == VARIABLES:
        return functions
    back = {meaning(name, form.variables): symbol(name) for name in (*form.variables, *VARIABLES)}
    return {name: f.xreplace(back) for name, f in functions.items()}


def _variables(variables: Sequence[str]) -> tuple[str, str]:
    given = variables.replace(",", " ").split() if isinstance(variables, str) else variables
    names = [plain(str(name)).strip() for name in given] if isinstance(given, Sequence) else []
    usable = {name for name in names if name.isidentifier() and name != "eps"}
    if not len(names) == len(usable) == 2:
        raise ValueError(
            f"variables is {variables!r:.40}; give two different names, the prey first, "
            'as in ("N", "P").'
        )
    return names[0], names[1]


def _read_all(
    written: dict[str, Any], params: Mapping[str, float] | None, variables: tuple[str, str]
) -> tuple[dict[str, sp.Expr], dict[str, float]]:
    values = _numbers({} if params is None else params, variables)
    read = {name: _read(name, f, values, variables) for name, f in written.items()}
    bases = set().union(*(parsed.bases for parsed in read.values()))
    # A parameter that stands nowhere else must be the base.
    if raised := bases - set().union(*(parsed.names for parsed in read.values())):
        read = {name: _read(name, f, values, variables, raised) for name, f in written.items()}
    check_names({name: parsed.names for name, parsed in read.items()}, written, values, variables)
    functions = {name: parsed.expression for name, parsed in read.items()}
    _check_cost("The model", *functions.values())
    for name in sorted(bases):
        if abs(values[name] - math.e) > _NEAR_E:
            remarks.on_base(name, functions.values())
    return functions, values


def _numbers(params: Mapping[str, Any], variables: tuple[str, str]) -> dict[str, float]:
    if not isinstance(params, Mapping):
        raise ValueError("params must map names to numbers, as in {'K': 5}.")
    values: dict[str, float] = {}
    for written, value in params.items():
        name = plain(str(written)).strip()
        if name in variables or not name.isidentifier():
            taken = " and ".join(variables)
            raise ValueError(f"{name!r} cannot name a parameter; use a word other than {taken}.")
        if name in values:
            raise ValueError(f"The parameter {name} is given twice; remove one.")
        try:
            values[name] = math.nan if isinstance(value, bool) else typed(value)
        except (TypeError, ValueError, OverflowError):
            values[name] = math.nan
        if not math.isfinite(values[name]):
            raise ValueError(f"The parameter {name} is {value!r:.40}; give it a finite number.")
    return values


def _read(
    name: str,
    f: object,
    values: Mapping[str, float],
    variables: tuple[str, str],
    raised: Collection[str] = (),
) -> Parsed:
    if isinstance(f, sp.Expr):
        _check_cost(name, f)
        names = {s: plain(s.name) for s in f.free_symbols}
        for call in real(f).atoms(sp.Function, sp.Derivative, sp.Integral):
            if not isinstance(call, (*_SYMPY_FUNCTIONS, sp.Heaviside)):
                known = ", ".join(function.__name__ for function in _SYMPY_FUNCTIONS)
                raise ValueError(f"{name} uses {call.func}, which is not known; use {known}.")
        if f.has(sp.I, sp.nan, sp.zoo, sp.oo, -sp.oo):
            raise ValueError(f"{name} = {f} is not real and finite; write it as text instead.")
        ours = f.xreplace({s: meaning(name, variables) for s, name in names.items()})
        return Parsed(ours.replace(sp.Heaviside, step), set(names.values()), set())
    if isinstance(f, bool) or not isinstance(f, str | int | float):
        raise ValueError(f"{name} is a {type(f).__name__}; give text or a SymPy expression.")
    try:
        return parse(str(f.exact if isinstance(f, Typed) else f), values, variables, raised)
    except ValueError as error:
        shown = " ".join(str(f).split())
        shown = shown if len(shown) <= 60 else shown[:57] + "..."
        end = "" if str(error).endswith(("?", ".")) else "."
        raise ValueError(f"In {name} = {shown!r}: {error}{end}") from None


def _check_cost(what: str, *expressions: sp.Expr) -> None:
    try:
        cost.check(*expressions)
    except ValueError as error:
        raise ValueError(f"{what} is too large: {error}.") from None
