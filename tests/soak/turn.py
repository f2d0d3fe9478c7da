"""One turn of an orbit round a point, in ln x and ln y.

A count of cycles takes hundreds of turns, so Numba compiles this. The rates are a tape of
operations, which it interprets: one compilation then serves every model.
"""

import math

import numpy as np
import sympy as sp
from scipy.integrate import DOP853
from sympy.codegen.cfunctions import expm1

from tests.soak.equations import p, per_head, x, y

try:
    from numba import njit
except ImportError:  # it has no wheels for some platforms; all is then a hundred times slower

    def njit(**_):
        return lambda function: function


compiled = njit(cache=True, error_model="numpy")

# How a turn ends. A number from 0 up is that of a sink, or of another centre that it circles.
RETURNED, ESCAPED, ON_AN_AXIS, IN_THE_ORIGIN, SINGULAR, TOO_DEEP, STUCK = range(-1, -8, -1)

FLOOR = -300.0  # rates are taken no deeper, where the square of a density would underflow
CORNER = -100.0  # with both logarithms below this, only the ratio of the densities matters
ABYSS = -1e100  # an orbit is followed no deeper
PLUNGE = 1e9  # falling at this rate per head, far below the floor, a population is gone
SETTLED = 1e-3  # relative: two rates so alike keep the ratio of the densities
BESIDE = 1e-7  # in a logarithm: so near to a saddle on an axis, an orbit only waits
SHORTEST = 1e-14  # a step that must be shorter has met a pole
CAUGHT = 3  # times round another centre, which no closed curve could go
PATIENCE = 1000  # explicit steps; a turn that needs more is taken to be stiff
FINEST = 1e-11  # of an implicit step: extrapolation magnifies rounding error to a tenth of this
SLOPE = 1e-7  # the difference from which the Jacobian is taken
GRAZE = 1e-9  # in a logarithm: a shallower visit beyond the jump changes nothing
NUDGE = 1e-13  # off the jump, so that a new stretch does not begin with an event

_A, _B, _E3, _E5 = (np.array(part) for part in (DOP853.A, DOP853.B, DOP853.E3, DOP853.E5))
_ADD, _MULTIPLY, _DIVIDE, _POWER, _EXPM1, _LOG, _RATIO = range(7)
_BELOW, _ABOVE, _ALONG = range(3)
_RAY, _MODE = range(2)


def tape(equations):
    """Rows of (operation, result, left, right), and the registers, which begin with x, y and p.

    The last two rows hold the registers of the rates below and above the jump.
    """
    rows, registers, known = [], [0.0, 0.0, 0.0], {x: 0, y: 1, p: 2}

    terms = [sp.Add.make_args(rate) for rate in per_head(equations.above)]
    power_laws = all(sum(term.has(x, y) for term in rate) == 1 for rate in terms)

    def emit(operation, left, right=0):
        registers.append(0.0)
        rows.append((operation, len(registers) - 1, left, right))
        return len(registers) - 1

    def place(e):
        if e not in known:
            known[e] = computed(e)
        return known[e]

    def computed(e):
        if e.is_number:
            registers.append(float(e))
            return len(registers) - 1
        if e.is_Mul and power_laws:
            i, j = (e.as_powers_dict().get(z, sp.S.Zero) for z in (x, y))
            if i * j < 0:  # taken from the logarithms, since a floor under each would distort it
                return emit(_MULTIPLY, emit(_RATIO, place(i), place(j)), place(e / x**i / y**j))
        if e.is_Add or e.is_Mul:
            result, *others = map(place, e.args)
            for other in others:
                result = emit(_ADD if e.is_Add else _MULTIPLY, result, other)
            return result
        if e.is_Pow and e.exp.is_Integer and e.exp < 0:
            return emit(_DIVIDE, place(sp.S.One), place(e.base**-e.exp))
        if e.is_Pow and e.exp == 2:
            return emit(_MULTIPLY, place(e.base), place(e.base))
        return emit({sp.Pow: _POWER, expm1: _EXPM1, sp.log: _LOG}[e.func], *map(place, e.args))

    rates = [(*map(place, per_head(field)), 0, 0) for field in equations[:2]]
    return np.array(rows + rates, dtype=np.int64), np.array(registers)


@compiled
def _rates(rows, r, u, v, sense):
    """Of ln x and ln y, below the jump and above it."""
    top = max(u, v)
    U, V = (CORNER + (u - top), CORNER + (v - top)) if top < CORNER else (u, v)
    r[0], r[1] = math.exp(min(max(U, FLOOR), -CORNER)), math.exp(min(max(V, FLOOR), -CORNER))
    for i in range(len(rows) - 2):
        operation, a, b = rows[i, 0], r[rows[i, 2]], r[rows[i, 3]]
        if operation == _MULTIPLY:
            a *= b
        elif operation == _ADD:
            a += b
        elif operation == _DIVIDE:
            a /= b
        elif operation == _RATIO:
            a = a * u + b * v
            a = math.exp(a) if a < -FLOOR else math.nan  # a cap would turn the orbit back
        elif operation == _POWER:
            a **= b
        else:
            a = np.expm1(a) if operation == _EXPM1 else np.log(a)
        r[rows[i, 1]] = a
    below, above = len(rows) - 2, len(rows) - 1
    return (
        (sense * r[rows[below, 0]], sense * r[rows[below, 1]]),
        (sense * r[rows[above, 0]], sense * r[rows[above, 1]]),
    )


@compiled
def _velocity(rows, r, u, v, sense, mode, k):
    """Of ln x, ln y and time, by a clock that slows down where the rates are large."""
    a, b = _rates(rows, r, u, v, sense)
    F, G = a if mode == _BELOW else b
    if mode == _ALONG:
        speed = (a[k] * b[1 - k] - b[k] * a[1 - k]) / (a[k] - b[k])
        F, G = (0.0, speed) if k == 0 else (speed, 0.0)
    big = max(abs(F), abs(G))
    clock = 1 / math.sqrt(1 + F * F + G * G) if big < 1e100 else 1 / math.hypot(F, G)
    return F * clock, G * clock, clock


@compiled
def _step(rows, r, K, z, h, sense, mode, k, tolerance, stiff):
    """The next state, and its error in units of the tolerance. K[12] is left with its velocity."""
    if stiff:
        return _implicit(rows, r, K, z, h, sense, mode, k, max(tolerance, FINEST))
    return _explicit(rows, r, K, z, h, sense, mode, k, tolerance)


@compiled
def _implicit(rows, r, K, z, h, sense, mode, k, tolerance):
    """Euler's linearly implicit method, with 1 to 6 substeps, extrapolated to order 6."""
    start = _velocity(rows, r, z[0], z[1], sense, mode, k)
    right = _velocity(rows, r, z[0] + SLOPE, z[1], sense, mode, k)
    up = _velocity(rows, r, z[0], z[1] + SLOPE, sense, mode, k)
    for n in range(6):
        s = h / (n + 1)
        a, b = 1 - s * (right[0] - start[0]) / SLOPE, -s * (up[0] - start[0]) / SLOPE
        c, d = -s * (right[1] - start[1]) / SLOPE, 1 - s * (up[1] - start[1]) / SLOPE
        du, dv, dt = 0.0, 0.0, 0.0
        for i in range(n + 1):
            F, G, clock = _velocity(rows, r, z[0] + du, z[1] + dv, sense, mode, k) if i else start
            du += s * (d * F - b * G) / (a * d - b * c)
            dv += s * (a * G - c * F) / (a * d - b * c)
            dt += s * clock
        K[n, 0], K[n, 1], K[n, 2] = du, dv, dt
        for m in range(n - 1, -1, -1):
            for i in range(3):
                K[m, i] = K[m + 1, i] + (K[m + 1, i] - K[m, i]) / ((n + 1) / (m + 1) - 1)
    end = z[0] + K[0, 0], z[1] + K[0, 1], z[2] + K[0, 2]
    K[12, 0], K[12, 1], K[12, 2] = _velocity(rows, r, end[0], end[1], sense, mode, k)
    error = abs(K[0, 0] - K[1, 0]) / (1 + abs(z[0])) + abs(K[0, 1] - K[1, 1]) / (1 + abs(z[1]))
    return end, error / tolerance


@compiled
def _explicit(rows, r, K, z, h, sense, mode, k, tolerance):
    """Dormand and Prince's method of order 8."""
    for i in range(13):
        du, dv = 0.0, 0.0
        for j in range(i):
            weight = _A[i, j] if i < 12 else _B[j]
            du, dv = du + weight * K[j, 0], dv + weight * K[j, 1]
        u, v = z[0] + h * du, z[1] + h * dv
        K[i, 0], K[i, 1], K[i, 2] = _velocity(rows, r, u, v, sense, mode, k)
    time, fifth, third = z[2], 0.0, 0.0
    for j in range(12):
        time += h * _B[j] * K[j, 2]
    for i in range(2):
        e5, e3 = 0.0, 0.0
        for j in range(13):
            e5, e3 = e5 + _E5[j] * K[j, i], e3 + _E3[j] * K[j, i]
        scale = tolerance * (1 + abs(z[i])) / h
        fifth, third = fifth + (e5 / scale) ** 2, third + (e3 / scale) ** 2
    return (u, v, time), fifth / math.sqrt(2 * (fifth + 0.01 * third) + 1e-300)


@compiled
def _gauge(event, rows, r, z, sense, mode, k, level, j, line):
    """It changes sign at the line of the ray, or turns negative where the mode ends."""
    if event == _RAY:
        return z[j] - line
    if mode == _ALONG:
        a, b = _rates(rows, r, z[0], z[1], sense)
        return min(a[k], -b[k])
    return level - z[k] if mode == _BELOW else z[k] - level


@compiled
def _landed(event, rows, r, K, z, h, end, sense, mode, k, level, j, line, stiff):
    """Shorten a step until it ends just past an event, by the Illinois rule."""
    low, high, moved = 0.0, h, 0
    f = _gauge(event, rows, r, z, sense, mode, k, level, j, line)
    g = _gauge(event, rows, r, end, sense, mode, k, level, j, line)
    for _ in range(60):
        middle = (low * g - high * f) / (g - f)
        if not low < middle < high:
            middle = (low + high) / 2
        trial = _step(rows, r, K, z, middle, sense, mode, k, 1.0, stiff)[0]
        value = _gauge(event, rows, r, trial, sense, mode, k, level, j, line)
        if (value < 0) == (g < 0):
            high, g, end, f, moved = middle, value, trial, f / 2 if moved > 0 else f, 1
            if abs(value) < NUDGE:
                break
        else:
            low, f, g, moved = middle, value, g / 2 if moved < 0 else g, -1
        if high - low < 1e-15 * h:
            break
    return high, end


@compiled
def _with(z, i, value):
    return (value, z[1], z[2]) if i == 0 else (z[0], value, z[2])


@compiled
def _switched(rows, r, z, sense, mode, k, level):
    """Across the jump, or along it by Filippov's rule, or off it."""
    a, b = _rates(rows, r, z[0], z[1], sense)
    if a[k] > 0 > b[k]:
        return _with(z, k, level), _ALONG
    up = a[k] > 0 if mode == _ALONG else mode == _BELOW
    return (_with(z, k, level + NUDGE), _ABOVE) if up else (_with(z, k, level - NUDGE), _BELOW)


@compiled
def _fate(z, F, G, clock, sinks, ceiling):
    """RETURNED stands for none yet."""
    for i in range(len(sinks)):
        if sinks[i, 0] < z[0] < sinks[i, 1] and sinks[i, 2] < z[1] < sinks[i, 3]:
            return i
    if max(z[0], z[1]) > ceiling:
        return ESCAPED
    if min(z[0], z[1]) < 30 * FLOOR and (F if z[0] < z[1] else G) < -PLUNGE * clock:
        return ON_AN_AXIS
    if max(z[0], z[1]) < CORNER and abs(F - G) < -SETTLED * F:
        return IN_THE_ORIGIN
    return TOO_DEEP if min(z[0], z[1]) < ABYSS else RETURNED


@compiled
def _wind(rounds, others, z, end):
    """Count a step's passage under each of the other centres."""
    for n in range(len(others)):
        before, after = z[0] - others[n, 0], end[0] - others[n, 0]
        if (before > 0) != (after > 0):
            height = (z[1] * after - end[1] * before) / (after - before)
            rounds[n] += (height < others[n, 1]) * (1 if after > 0 else -1)


@compiled
def turn(rows, r, k, level, centre, j, depth, sense, places, ceiling, tolerance, budget):
    """From `depth` below the centre, on the line where variable j has the centre's value.

    It returns the fate; and for an orbit that has gone once round, its new depth, the time, and
    the first of the other centres that it has gone round too, or -1.

    `level` is NaN with no jump. `places` are the boxes round the sinks; the saddles on the axes, as
    (variable, logarithm); and the other centres.
    """
    sinks, saddles, others = places
    rounds = np.zeros(len(others))
    line, top, K = centre[j], centre[1 - j], np.empty((13, 3))
    z = _with((centre[0], centre[1], 0.0), 1 - j, top - depth)
    mode = _ABOVE if z[k] > level else _BELOW
    side = 1 if _velocity(rows, r, z[0], z[1], sense, mode, k)[j] > 0 else -1
    # `sheet` counts half of a turn at the start, and two halves for each crossing of the ray.
    h, sheet = 1e-3, side
    for steps in range(budget):
        stiff = steps > PATIENCE
        end, error = _step(rows, r, K, z, h, sense, mode, k, tolerance, stiff)
        if not error <= 1:
            h *= max(0.2, 0.9 * error**-0.125) if error < math.inf else 0.2
            if h < SHORTEST:
                return SINGULAR, 0.0, 0.0, -1
            continue
        reach = abs(K[0, k]) * h if K[0, k] * K[12, k] < 0 and mode != _ALONG and not stiff else 0.0
        if GRAZE < reach > abs(z[k] - level):  # it may have crossed the jump, and come back
            h /= 2
            continue
        F, G, clock = K[12, 0], K[12, 1], K[12, 2]
        taken, h = h, h * min(10.0, 0.9 * (error + 1e-20) ** -0.125)
        switch = _gauge(_MODE, rows, r, end, sense, mode, k, level, j, line) < 0
        if switch:
            taken, end = _landed(
                _MODE, rows, r, K, z, taken, end, sense, mode, k, level, j, line, stiff
            )
        if side * (end[j] - line) < 0:
            side = -side
            if min(z[1 - j], end[1 - j]) < top:
                at = _landed(
                    _RAY, rows, r, K, z, taken, end, sense, mode, k, level, j, line, stiff
                )[1]
                sheet += 2 * side * (at[1 - j] < top)
                if abs(sheet) == 3:
                    _wind(rounds, others, z, at)
                    first = np.argmax(rounds != 0) if rounds.any() else -1
                    return RETURNED, top - at[1 - j], at[2], first
        _wind(rounds, others, z, end)
        for n in range(len(others)):
            if abs(rounds[n]) == CAUGHT:
                return len(sinks) + n, 0.0, 0.0, -1
        z = end
        if switch:
            z, mode = _switched(rows, r, z, sense, mode, k, level)
        fate = _fate(z, F, G, clock, sinks, ceiling)
        if fate != RETURNED:
            return fate, 0.0, 0.0, -1
        for n in range(len(saddles)):  # the wait may be far too long for steps
            i = int(saddles[n, 0])
            if abs(z[i] - saddles[n, 1]) < BESIDE and z[1 - i] < 2 * CORNER:
                wait = (CORNER - z[1 - i]) * clock / (G if i == 0 else F)
                if wait > 0:
                    z, h = _with((z[0], z[1], z[2] + wait), 1 - i, CORNER), 1.0
    return STUCK, 0.0, 0.0, -1
