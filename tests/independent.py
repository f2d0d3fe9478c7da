"""A second route to the library's results, which shares none of its numerical code.

Local values come from mpmath at 40 digits, global ones from SciPy's DOP853. Only a model's
expressions and parameter values are read from gause. Every method needs a guess.
"""

import math
from functools import cache

import mpmath as mp
import numpy as np
import sympy as sp
from scipy.integrate import solve_ivp
from scipy.optimize import brentq, minimize_scalar

x, y, mu = sp.symbols("x y mu_", real=True)


@cache
def _in_mpmath(expressions):
    return sp.lambdify((x, y, mu), list(expressions), "mpmath")


def _density(logarithm):
    return math.exp(min(max(logarithm, -300), 60))


class System:
    """A model with one parameter, `name`, left free. Its value is the last argument everywhere."""

    def __init__(self, model, name="eps"):
        values = {"eps": 1, **model.params}
        exact = {sp.Symbol(k, real=True): sp.Rational(repr(v)) for k, v in values.items()}
        exact[sp.Symbol(name, real=True)] = mu
        eps = sp.Symbol("eps", real=True)
        field = sp.Matrix([(model.g - model.p * y) / eps, (model.q - model.d) * y])
        self.field = field.xreplace(exact)
        self.J = self.field.jacobian([x, y])
        self.rates = [self.field[0] / x, self.field[1] / y]
        self._rates = sp.lambdify((x, y, mu), self.rates, "math")

    def _mp(self, expressions):
        return _in_mpmath(tuple(expressions))

    def equilibrium(self, guess, value):
        """A positive equilibrium, as (x, y)."""
        f = self._mp(self.rates)
        with mp.workdps(40):
            return tuple(map(float, mp.findroot(lambda a, b: f(a, b, mp.mpf(value)), guess)))

    def eigenvalues(self, point, value):
        return np.linalg.eigvals(np.array(self._mp(self.J)(*point, value), float).reshape(2, 2))

    def special(self, kind, guess):
        """A "hopf" or "fold" point as (x, y, value), from a guess of the same shape."""
        (a, b), (c, d) = self.J.tolist()
        f = self._mp([*self.rates, a + d if kind == "hopf" else a * d - b * c])
        with mp.workdps(40):
            return tuple(map(float, mp.findroot(f, guess)))

    def rho(self, point):
        """ρ at a Hopf point (x, y, value), by the complex normal form with x = 2 Re z."""
        f = self._mp(self.field)
        with mp.workdps(40):
            x0, y0, value = map(mp.mpf, point)
            a, b, c, d = self._mp(self.J)(x0, y0, value)
            w = mp.sqrt(a * d - b * c)
            q = (1j * w - a) / b  # the eigenvector is (1, q)

            def z_dot(z, z_bar):
                u, v = f(x0 + z + z_bar, y0 + q * z + mp.conj(q) * z_bar, value)
                return (v - mp.conj(q) * u) / (q - mp.conj(q))

            g20, g11, g21 = (mp.diff(z_dot, (0, 0), n) for n in ((2, 0), (1, 1), (2, 1)))
            return float(mp.re(1j * g20 * g11 / (2 * w) + g21 / 2) / 4)

    def follow(self, start, value, duration, stop_at=None, upwards=True):
        """The solve_ivp result in (ln x, ln y); it stops where x passes `stop_at`, if given."""

        def rates(t, z):
            u, v = z.tolist()
            return self._rates(_density(u), _density(v), value)

        def event(t, z):
            return z[0] - math.log(stop_at)

        event.terminal, event.direction = True, (1 if upwards else -1) * np.sign(duration)
        value = float(value)  # NumPy's scalars are several times slower
        options = {"rtol": 1e-12, "atol": 1e-13, "events": event if stop_at else None}
        return solve_ivp(rates, (0, duration), np.log(start), "DOP853", **options)

    def turn(self, line, height, value, duration=1e4):
        """From (line, height), below the prey isocline, once round: the new height and the time."""
        half = self.follow((line, height), value, duration, line, upwards=False)
        rest = self.follow(np.exp(half.y[:, -1]), value, duration, line)
        assert half.status == rest.status == 1, "the orbit does not come back"
        return np.exp(rest.y[1, -1]), abs(half.t[-1] + rest.t[-1])

    def cycle(self, line, heights, value):
        """The height and period of the cycle that crosses x = line between two heights."""
        height = brentq(lambda h: self.turn(line, h, value)[0] - h, *heights, rtol=1e-12)
        return height, self.turn(line, height, value)[1]

    def fold_of_cycles(self, line, heights, values):
        """Where the greatest outward drift over `heights` is zero, within `values`."""

        def drift(value):
            def inward(h):
                return self.turn(line, h, value)[0] / h

            tolerance = {"xatol": 1e-6 * (heights[1] - heights[0])}
            return minimize_scalar(inward, bounds=heights, options=tolerance).fun - 1

        return brentq(drift, *values, xtol=1e-11)

    def loop(self, saddle, sides, line, upwards, values, duration=1e4):
        """The homoclinic loop within `values`.

        `sides` is the sign of x − x_saddle on the unstable and on the stable separatrix. They are
        compared where they pass x = line, with x rising if `upwards`.
        """
        jacobian = self._mp(self.J)

        def gap(value):
            point = np.array(self.equilibrium(saddle, value))
            rates, vectors = np.linalg.eig(np.array(jacobian(*point, value), float).reshape(2, 2))
            heights = []
            for i, side, time in zip(np.argsort(-rates), sides, (duration, -duration), strict=True):
                start = point + 1e-6 * side * point[0] * vectors[:, i] / vectors[0, i]
                path = self.follow(start, value, time, line, upwards)
                assert path.status == 1, "the separatrix does not reach the line"
                heights.append(path.y[1, -1])
            return heights[0] - heights[1]

        return brentq(gap, *values, xtol=1e-12)
