"""Thesis §4.3.1, §4.4.1 and §4.5.1: the formulas for the Hopf points, as symbolic identities."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import sympy as sp
from sympy.parsing import sympy_parser as parser
from sympy.polys.fields import sfield

from gause._analysis.formula import formula_3_26
from gause._model.family import x, y
from gause._model.model import Model
from gause._model.parse import symbol
from gause.published._claim import Claim, Erratum, Finding, statement
from gause.published._measure import identity
from gause.published.thesis import BAZYKIN_1, CAVANI_FARKAS_1, TERRITORY_1

FACTOR = Erratum(
    "A factor of 16 in §4.3.1",
    "The expression in $N$, $P$ and $Q$ is 16 times what (4.13) gives. It is used only up to a "
    "positive factor, so nothing changes.",
)
SIGN = Erratum(
    "The sign of (4.22)",
    "As printed, (4.22) is $-\\rho$, so reverse the bracket in its denominator, as in (4.24), "
    "before using it. The slip may be the text extraction's. The values in Tables 4.9 and 4.10 "
    "have the right sign, so their conclusions stand.",
)
POWERS = Erratum(
    "Two powers of $1 + h_0$ in the proof of Proposition 4.5",
    "The last term of $b_0$ needs $(1 + h_0)^4$ below it, not the cube, and the last line lacks a "
    "factor $(1 + h_0)^4$. Neither slip reaches (4.22), and either may be the text extraction's.",
)

_NAMES = "x r K a c e m alpha delta M N P Q p0 p1 p2 q0 q1 q2 h0 h1 h2 h3 b0 b1 b2"
_RULES = (*parser.standard_transformations, parser.implicit_multiplication, parser.convert_xor)


def _read(text: str, **parts: str) -> sp.Expr:
    """A formula as it is typeset: a space multiplies, and `parts` are its abbreviations."""
    names = {name: symbol(name) for name in _NAMES.split()}
    short = names | {"u": 1 + names["h0"], "s": names["delta"] + x}
    return parser.parse_expr(text, short | {k: _read(v) for k, v in parts.items()}, _RULES)


def _same(printed: sp.Expr, derived: sp.Expr) -> Finding:
    """Divide as rational functions first: it is exact, and far quicker than simplifying."""
    plain = {h0: symbol("h0") - 1, symbol("delta"): symbol("delta") - x}  # so u and s are symbols
    _, (a, b) = sfield([printed.xreplace(plain), derived.xreplace(plain)])
    return identity((a / b).as_expr(), sp.S.One) if b else identity(printed, derived)


_X, _D = sp.symbols("X D")
p0, q1, h0, h1, m = map(symbol, ("p0", "q1", "h0", "h1", "m"))


def _general(name: str, order: int) -> sp.Expr:
    """Any function, by its derivatives at X in the notation (3.24)."""
    return sum(symbol(f"{name}{n}") * (x - _X) ** n / sp.factorial(n) for n in range(order + 1))


@cache
def _rho(d: sp.Expr) -> sp.Expr:
    """(3.26) for any g, p and q."""
    p, q, h = _general("p", 2), _general("q", 2), _general("h", 3)
    return formula_3_26(p * h, p, q, d, h0).xreplace({_X: x})


def _slope(d: sp.Expr, i: int, j: int) -> sp.Expr:
    return d.diff(x, i, y, j).subs(y, h0)


def _jacobian(d: sp.Expr) -> sp.Matrix:
    """At an equilibrium, where y = h and q = d."""
    p, q, h = _general("p", 1), _general("q", 1), _general("h", 1)
    matrix = sp.Matrix([p * (h - y), (q - d) * y]).jacobian([x, y])
    return matrix.xreplace({_X: x, y: h0, symbol("q0"): d.subs(y, h0)})


def _at_hopf(d: sp.Expr, f: sp.Expr) -> sp.Expr:
    """Use H = G to remove h1."""
    return f.xreplace({h1: _slope(d, 0, 1) * h0 / p0})


@cache
def _b(d: sp.Expr) -> list[sp.Expr]:
    """b0, b1 and b2, read off (3.26) after a term is added to d that sets d2 free."""
    tilted = d + (_D - _slope(d, 0, 1).subs(x, _X)) * (y - h0)
    omega_squared = p0 * h0 * (q1 - _slope(d, 1, 0) - h1 * _D)
    numerator = 16 * p0 * omega_squared * _rho(tilted)
    factors = (p0 * h0, h0, 2 * h0**2)
    return [numerator.diff(_D, n).xreplace({_D: 0}) / k for n, k in enumerate(factors)]


def _arc_equation(model: Model) -> sp.Expr:
    """H − G, for the g, p and q of (4.1)."""
    h = model.g / model.p
    return model.p * h.diff(x) / h - model.d.diff(y).subs(y, h)


def _degree(f: sp.Expr) -> str:
    return str(sp.degree(sp.numer(sp.cancel(f)), x))


@dataclass(frozen=True)
class _Section:
    model: Model
    number: str
    proposition: str

    def claim(
        self, id: str, where: str, what: str, f: Callable[[], Finding], note: Erratum | str = ""
    ) -> Claim:
        """The formulas are too long for a table, so the print is named and not shown."""
        return statement(f"thesis-{self.number}-{id}", where, what, "a closed formula", f, note)

    def _step(
        self, id: str, what: str, f: Callable[[sp.Expr], Finding], note: Erratum | str = ""
    ) -> Claim:
        where = f"Proposition {self.proposition}, proof"
        return self.claim(f"proof-{id}", where, what, lambda: f(self.model.d), note)

    def matrix(self, det: str, trace: str) -> list[Claim]:
        return [
            self._step(
                "det", "$\\det A$", lambda d: _same(_read(det), _jacobian(d).det("laplace"))
            ),
            self._step("trace", "tr $A$", lambda d: _same(_read(trace), _jacobian(d).trace())),
        ]

    def slopes(self, **printed: str) -> Claim:
        """Each name is d and then a 1 for each derivative in x, a 2 for each in y."""

        def found(d: sp.Expr) -> Finding:
            slopes = {k: _slope(d, k.count("1"), k.count("2")) for k in printed}
            wrong = [k for k in printed if not _same(_read(printed[k]), slopes[k]).holds]
            return Finding(not wrong, f"not {', '.join(wrong)}" if wrong else "an identity")

        return self._step("slopes", "The derivatives of $d$", found)

    def omega(self, printed: str) -> Claim:
        def found(d: sp.Expr) -> Finding:
            return _same(*(_at_hopf(d, f) for f in (_read(printed), _jacobian(d).det("laplace"))))

        return self._step("omega", "$\\omega^2$", found)

    def b(self, i: int, printed: str, note: Erratum | str = "") -> Claim:
        return self._step(f"b{i}", f"$b_{i}$", lambda d: _same(_read(printed), _b(d)[i]), note)

    def last_line(self, printed: str, note: Erratum | str = "") -> Claim:
        def found(d: sp.Expr) -> Finding:
            whole = _read(printed).xreplace({symbol(f"b{i}"): b for i, b in enumerate(_b(d))})
            return _same(_at_hopf(d, whole), _at_hopf(d, _rho(d)))

        return self._step("rho", "$\\rho$ from $b_0$, $b_1$ and $b_2$", found, note)

    def rho(
        self, label: str, printed: str, parts: dict[str, str], note: Erratum | str = ""
    ) -> Claim:
        def found() -> Finding:
            d = self.model.d
            return _same(_at_hopf(d, _read(printed, **parts)), _at_hopf(d, _rho(d)))

        return self.claim("formula-rho", label, "$\\rho$, against (3.26)", found, note)

    def arc(self, where: str, G: str, degree: str) -> list[Claim]:
        def found() -> Finding:
            printed = f"a x (K - c - 2 x)/((K - x) (c + x)^2) - {G}"
            return _same(_read(printed, h="r (K - x) (c + x)/(a K)"), _arc_equation(self.model))

        place = (f"thesis-{self.number}-formula-degree", where, "Its degree in $x$")
        return [
            self.claim("formula-arc", where, "The equation $H = G$", found),
            statement(*place, degree, lambda: _degree(_arc_equation(self.model))),
        ]


_B = {"B1": "(M - N) (Q + 1)", "B2": "(P + 1/N) (Q + 1)"}  # (4.17)
_M_STAR = "(N^2 Q + 2 N^2 + Q + 1)/N"  # (4.18)


def _form() -> list[sp.Expr]:
    """The g, p, q and d of (4.16)."""
    g, p, q = (_read(f, **_B) for f in ("x (M - N x)", "B1 x/(Q + x)", "B2 x/(Q + x)"))
    return [g, p, q, y / symbol("N") + symbol("P")]


def _field(g: sp.Expr, p: sp.Expr, q: sp.Expr, d: sp.Expr) -> sp.Matrix:
    return sp.Matrix([g - p * y, (q - d) * y])


def _vanishes(matrix: sp.Matrix) -> Finding:
    return identity(sum(sp.cancel(entry) ** 2 for entry in matrix), sp.S.Zero)


def _dictionary() -> Finding:
    names = {"r": "M", "K": "M/N", "a": _B["B1"], "c": "Q", "e": "(P + 1/N)/(M - N)"}
    values = {symbol(k): _read(v) for k, v in (names | {"alpha": "1/N", "m": "P"}).items()}
    usual = _field(BAZYKIN_1.g, BAZYKIN_1.p, BAZYKIN_1.q, BAZYKIN_1.d)
    return _vanishes(usual.xreplace(values) - _field(*_form()))


def _m_star() -> Finding:
    trace = _field(*_form()).jacobian([x, y]).trace().subs({x: 1, y: 1})
    slope, constant = sp.Poly(sp.numer(sp.cancel(trace)), symbol("M")).all_coeffs()
    return _same(_read(_M_STAR), -constant / slope)


def _rho_mnpq() -> Finding:
    printed = _read(
        "-2 (2 N ((N^2 + 1) Q^2 + Q N^2 - N^2) + Q P (1 + N^2 + 2 N^4 + 2 N^2 (N^2 + 1) Q))"
        "/((Q + 1)^2 (Q + P N Q + Q N^2 + P N^3 Q - 1))"
    )
    g, p, q, d = _form()
    derived = formula_3_26(g, p, q, d, sp.S.One).xreplace({x: sp.S.One})
    return _same(printed, sp.factor(derived).xreplace({symbol("M"): _read(_M_STAR)}))


def _tangency_degree() -> str:
    psi = (BAZYKIN_1.q - m) / symbol("alpha")
    return _degree((BAZYKIN_1.g / BAZYKIN_1.p - psi).diff(x))


BAZYKIN = _Section(BAZYKIN_1, "4.3", "4.4")
CF = _Section(CAVANI_FARKAS_1, "4.4", "4.5")
VT = _Section(TERRITORY_1, "4.5", "4.6")

# The three proofs print these terms alike. Below, u is 1 + h0 and s is δ + x.
_B0 = "2 p0 p1 q1 h2 + p0^2 q1 h3 - p0^2 q2 h2"
_B1 = "p0 p2 q1 h0 + p0^3 h2^2 - p0 p1 q2 h0 - p0^2 q1 h2"
_B2 = "p0 q2 - p0 p1 h2 - p0^2 h3"

CLAIMS: list[Claim] = [
    *BAZYKIN.arc("(4.15)", "alpha", "3"),
    BAZYKIN.rho(
        "(4.13)",
        "(c0 + c1 alpha/p0 + c2 alpha^2/p0 - p2 h0^2 alpha^3/p0^2)/(16 (q1 - alpha h1))",
        {
            "c0": "2 p1 q1 h2 + p0 q1 h3 - p0 q2 h2",
            "c1": "p2 q1 h0 + p0^2 h2^2 - p1 q2 h0 - p0 q1 h2",
            "c2": "q2 h0 - p1 h0 h2 - p0 h0 h3",
        },
    ),
    *BAZYKIN.matrix("p0 h0 (q1 - alpha h1)", "p0 h1 - alpha h0"),
    BAZYKIN.omega("p0 h0 (q1 - alpha h1)"),
    BAZYKIN.b(0, _B0),
    BAZYKIN.b(1, _B1),
    BAZYKIN.b(2, _B2),
    BAZYKIN.last_line(
        "(p0 b0 + b1 alpha + h0 b2 alpha^2 - p2 h0^2 alpha^3)/(16 p0^2 (q1 - alpha h1))"
    ),
    BAZYKIN.claim(
        "form-equilibrium",
        "(4.16), (4.17)",
        "$(1, 1)$ is an equilibrium",
        lambda: _vanishes(_field(*_form()).subs({x: 1, y: 1})),
    ),
    BAZYKIN.claim("form-parameters", "(4.19)", "(4.14) becomes (4.16)", _dictionary),
    BAZYKIN.claim("form-hopf", "(4.18)", "$M^*$", _m_star),
    BAZYKIN.claim("form-rho", "§4.3.1", "$\\rho$ in $N$, $P$ and $Q$", _rho_mnpq, FACTOR),
    statement(
        "thesis-4.3-first-tangency", "§4.3.2", "Degree of $h' = \\psi'$", "3", _tangency_degree
    ),
    *CF.arc("(4.21)", "alpha/(1 + h)^2", "6"),
    CF.rho(
        "(4.22)",
        "(e0 + e1 alpha + e2 alpha^2 + e3 alpha^3)/(16 p0 u^4 (p0 q1 u^4 - alpha^2 h0))",
        {
            "e0": "p0^2 u^8 (p0 q2 h2 - 2 p1 q1 h2 - p0 q1 h3)",
            "e1": "p0 u^4 (u^2 (-p0^2 h2^2 + p1 q2 h0 - p2 q1 h0 + p0 q1 h2) + 2 q1^2 h0 (h0 - 2))",
            "e2": "h0 u^3 (p0 u (p1 h2 + p0 h3) + p0 q2 h0 + 2 p1 q1 h0 - p0 q2)",
            "e3": "h0^2 (p2 u^2 + 2 q1)",
        },
        SIGN,
    ),
    *CF.matrix("p0 h0 (q1 - alpha h1/u^2)", "p0 h1 - alpha h0/u^2"),
    CF.slopes(d1="0", d2="alpha/u^2", d22="-2 alpha/u^3", d222="6 alpha/u^4"),
    CF.omega("h0 (q1 p0 u^4 - alpha^2 h0)/u^4"),
    CF.b(0, f"{_B0} + 2 (2 - h0) q1^2 h0 alpha/u^3", POWERS),
    CF.b(1, f"{_B1} - 2 (p1 q1 + p0 q2) h0^2 alpha/u^3 - 4 q1 h0^3 alpha^2/u^6"),
    CF.b(2, f"{_B2} - (1 - 2 h0) 2 q1 h0 alpha/u^4"),
    CF.last_line(
        "(p0 b0 + b1 alpha/u^2 + h0 b2 alpha^2/u^4 - p2 h0^2 alpha^3/u^6)"
        "/(16 p0 (q1 p0 u^4 - alpha^2 h0))",
        POWERS,
    ),
    *VT.arc("§4.5", "alpha/s", "3"),
    VT.rho(
        "(4.24)",
        "(f0 + f1 alpha + f2 alpha^2 + f3 alpha^3)"
        "/(16 s^2 p0 (-p0 q1 s^2 + alpha h0 (alpha - p0)))",
        {
            "f0": "p0^2 s^4 (p0 q2 h2 - 2 p1 q1 h2 - p0 q1 h3)",
            "f1": "p0 s (s^2 (-p0^2 h2^2 + p1 q2 h0 - p2 q1 h0 + p0 q1 h2)"
            " + p0 h0 s (-2 p1 h2 - p0 h3 + q2) + 2 p0 h0 (-p0 h2 + q1))",
            "f2": "p0 h0 (s^2 (p1 h2 + p0 h3 - q2) + s (-p2 h0 + 2 p0 h2 - 2 q1) - 2 p1 h0)",
            "f3": "h0^2 (p2 s + 2 p1)",
        },
    ),
    *VT.matrix("p0 h0 (q1 + alpha h0/s^2 - alpha h1/s)", "p0 h1 - alpha h0/s"),
    VT.slopes(
        d1="-alpha h0/s^2",
        d2="alpha/s",
        d11="2 alpha h0/s^3",
        d12="-alpha/s^2",
        d112="2 alpha/s^3",
        d22="0",
        d122="0",
        d222="0",
    ),
    VT.omega("h0 (p0 q1 s^2 + alpha p0 h0 - alpha^2 h0)/s^2"),
    VT.b(
        0,
        f"{_B0} + 2 p0^2 h0 h2 alpha/s^3 - p0 q2 h0 alpha/s^2 - 2 p0 q1 h0 alpha/s^3"
        " + (p0^2 h3 + 2 p0 p1 h2) h0 alpha/s^2",
    ),
    VT.b(1, f"{_B1} + 2 p0 p1 h0^2 alpha/s^3 - (2 p0 h2 - 2 q1 - p2 h0) p0 h0 alpha/s^2"),
    VT.b(2, f"{_B2} - 2 p1 h0 alpha/s^2"),
    VT.last_line(
        "s^2 (p0 b0 + b1 alpha/s + b2 h0 alpha^2/s^2 - p2 h0^2 alpha^3/s^3)"
        "/(16 p0 (p0 q1 s^2 + alpha p0 h0 - alpha^2 h0))"
    ),
]
