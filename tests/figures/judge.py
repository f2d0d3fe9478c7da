"""What is wrong with a picture, judged from its artists and from the library's results.

The judge never reads a chapter. Of the drawing it trusts only which model each panel says it shows,
and it holds even that against the panel's title and the values that were asked for.
"""

import re
from decimal import Decimal
from itertools import combinations

import numpy as np
from matplotlib.path import Path
from matplotlib.text import Text
from scipy.optimize import brentq

import gause
from gause import plot
from gause.plot._panel import insets, name_of, panel, with_insets

ZOOM = re.compile(r"[Zz]oom|[Nn]ear|closer|magnified")
# These zooms are about a saddle or an equilibrium, and cut the cycle at the published values too.
PARTS_OF_A_CYCLE = ("thesis-4.10", "thesis-5.2")
FURNITURE = ("zero", "zoom", "arrowhead")
SCALE = {"m": "m", "K": "K", "k": "k", "b": "b", r"\varepsilon": "eps", r"\alpha": "alpha"}
NUMBERS = {"no": 0, "none": 0, "one": 1, "two": 2, "three": 3, "four": 4, "five": 5}


def title(ax):
    return " ".join((ax.get_title("left") or ax.get_title()).split())


def shares(ax, x, y):
    with np.errstate(all="ignore"):
        return (ax.transData - ax.transAxes).transform(np.column_stack(np.broadcast_arrays(x, y)))


def holds(ax, x, y):
    return bool((abs(shares(ax, np.ravel(x), np.ravel(y)) - 0.5) <= 0.5 + 1e-6).all())


def near(a, b, tolerance=1e-6):
    return bool(np.allclose(a, b, rtol=tolerance, atol=1e-12))


def faults(figure, id="", values=None, changed=()):
    """`values` are all that the figure rests on, and `changed` names those that differ."""
    found = [*heading_faults(figure, changed), *layout_faults(figure)]
    for ax in with_insets(figure):
        checks = [empty(ax)]
        if id:
            checks += [subject(ax, id), names(ax, id, values), claims(ax, id, values), tints(ax)]
        found += [f"{title(ax) or 'the panel'}: {fault}" for check in checks for fault in check]
    return found


def heading_faults(figure, changed):
    heading = " ".join(figure.get_suptitle().split())
    yield from (f"no line names {name}" for name in changed if f"{name} = " not in heading)
    if heading and not changed:
        yield "a line names changes, and there are none"
    for ax in figure.axes if changed else ():
        if re.search("printed|described|Example|by a hair", title(ax)):
            yield f"{title(ax)} speaks of the print"


def words(figure):
    """Each text that shows."""
    found = [*figure.texts, *(text for key in figure.legends for text in key.texts)]
    for ax in with_insets(figure):
        found += [child for child in ax.get_children() if isinstance(child, Text)]
        for axis in (ax.xaxis, ax.yaxis) if ax.xaxis.get_visible() else ():
            low, high = sorted(axis.get_view_interval())
            ticks = zip(axis.get_majorticklocs(), axis.get_majorticklabels(), strict=True)
            found += [axis.label, axis.get_offset_text()]
            found += [label for at, label in ticks if low <= at <= high]
    return [text for text in found if text.get_visible() and text.get_text()]


def layout_faults(figure):
    figure.draw_without_rendering()
    point = figure.dpi / 72  # a box of type has about this much white round its letters
    boxes = [(t.get_text(), Text.get_window_extent(t).padded(-point / 2)) for t in words(figure)]
    for text, box in boxes:
        if not (figure.bbox.contains(*box.min) and figure.bbox.contains(*box.max)):
            yield f"{text!r} is cut"
    for (first, one), (second, other) in combinations(boxes, 2):
        if one.overlaps(other):
            yield f"{first!r} overlaps {second!r}"


def empty(ax):
    length = 0
    for line in ax.lines:
        if line.get_linestyle() != "None" and name_of(line) not in FURNITURE:
            with np.errstate(all="ignore"):
                points = (line.get_transform() - ax.transAxes).transform(line.get_xydata())
            steps = np.diff(np.clip(points, 0, 1), axis=0)
            middles = np.clip(points, -1, 2)[:-1] / 2 + np.clip(points, -1, 2)[1:] / 2
            length += np.nansum(np.hypot(*steps.T)[(abs(middles - 0.5) <= 0.5).all(axis=1)])
    if length < 0.3:
        yield "it is empty"


def drawn(ax, name):
    return [line for line in ax.lines if name_of(line).startswith(name)]


def subject(ax, id):
    model, zoom = (
        panel(ax).model,
        ZOOM.search(title(ax)) or (id, title(ax)[:3]) == ("ivanov-14", "(b)"),
    )
    if not model:
        return
    ends = np.ravel(gause.arc(model))
    if drawn(ax, "$H$") and not zoom and not holds(ax, ends, gause.G(model, ends)):
        yield "an end of the arc is out of view"
    if "equilibria" not in panel(ax).facts:
        return
    points = gause.equilibria(model)
    inner = [e for e in points if e.positive]
    seen = [e for e in points if holds(ax, e.x, e.y)]
    if not zoom and not set(inner or points[-1:] * (ax.get_yscale() != "log")) <= set(seen):
        yield "an equilibrium is out of view"
    if zoom and inner and not set(inner) & set(seen) and "near $x_" not in title(ax):
        yield "the zoom holds no positive equilibrium"
    end = re.search(r"near (\$x_.\$)", title(ax))
    if end and end[1] not in map(Text.get_text, ax.texts):
        yield "the end of the arc is out of view"
    for e in seen:
        if not any(near(line.get_xydata()[0], (e.x, e.y)) for line in drawn(ax, e.stability)):
            yield f"the {e.kind} has no marker"
    flows = any(drawn(ax, name) for name in ("orbit", "separatrix", "unstable sep", "stable sep"))
    cycles = plot.scene(model).cycles if flows or "cycles" in panel(ax).facts else ()
    overlay = bool(drawn(ax, "orbit in"))  # of three models
    for cycle in () if overlay else cycles:
        x, y = cycle.orbit.x, cycle.orbit.y
        lines = drawn(ax, "stable cycle" if cycle.stable else "unstable cycle")
        if not any(near(line.get_xdata().max(), x.max()) for line in lines):
            yield "a cycle is not drawn"
        ring = Path(np.column_stack([x, y]))
        small = sum(ring.contains_point((e.x, e.y)) for e in inner) == 1
        wanted = not zoom or (small and id not in PARTS_OF_A_CYCLE)
        if wanted and not holds(ax, x, y):
            yield "a cycle is cut"
    for box in insets(ax):
        frame = box.bbox.transformed(ax.transAxes.inverted())
        if any(frame.contains(*shares(ax, e.x, e.y)[0]) for e in points):
            yield "an inset hides an equilibrium"


def gain(x, values, suffix=""):
    """Ivanov and Dimitrova's E(x), from their formulas and not from the model."""
    v = {name.removesuffix(suffix): z for name, z in values.items() if name.endswith(suffix)}
    intake = v["a"] * x / (v["b"] + x)

    def step(low, high):
        return np.sin(np.pi / 2 * np.clip((intake - low) / (high - low), 0, 1)) ** 2

    deaths = v["D2"] - (v["D2"] - v["D1"]) * step(v["theta1"], v["theta2"])
    return v["beta"] * step(v["A1"], v["A2"]) - deaths


PREY = np.geomspace(1e-3, 1e4, 200_001)


def solutions(values, eta, suffix=""):
    def surplus(x):
        return gain(x, values, suffix) - eta * x

    changes = np.flatnonzero(np.diff(np.sign(surplus(PREY))))
    return [brentq(surplus, PREY[i], PREY[i + 1], xtol=1e-14) for i in changes]


def touch(values):
    return PREY[np.argmax(gain(PREY, values) / PREY)]


def names(ax, id, values):
    for note in ax.texts:
        if note.get_text() and hasattr(note, "xy"):
            verdict = is_right(note.get_text(), note.xy, ax, id, values)
            if not verdict:
                fault = "is a name that the judge does not know" if verdict is None else "is wrong"
                yield f"{note.get_text()} at {note.xy} {fault}"


def is_right(name, at, ax, id, values):
    model = panel(ax).model or panel(ax.figure.axes[0]).model
    if ax.get_xlabel() == "$m$" and name.startswith("$E"):  # a branch, at the point (m, x)
        model = model.at(m=at[0])
        at = next((e.x, e.y) for e in gause.equilibria(model) if near(e.x, at[1]))
    points = gause.equilibria(model) if model else []
    inner, (x, y) = [e for e in points if e.positive], at
    ivanov, number = id.startswith("ivanov"), re.search(r"_(\d)", name)
    first = 3 if id.startswith("cari") else 1

    def is_inner(i):
        return 0 <= i < len(inner) and near(x, inner[i].x)

    if name in ("$E_0$", "$(0, 0)$") or (name == "$E_1$" and not ivanov):
        return (x, y) == (0, 0)
    if name in ("$E_K$", "$(k, 0)$") or (name == "$E_2$" and not ivanov):
        return y == 0 and near(x, model.params.get("K") or model.params["k"])
    if name == "$E^*$" and id == "cari-2":
        return any(near(x, e.x) and e.stability == "stable" for e in inner)
    if name in ("$E^*$", r"$(\bar x, \bar y)$"):
        return len(inner) == 1 and is_inner(0)
    if re.fullmatch(r"\$E_\d\^\*\$", name):
        return len(inner) > 1 and is_inner(int(number[1]) - first)
    if re.fullmatch(r"\$E_\d\$", name):  # the paper's saddles are the even ones
        i = int(number[1]) - 1
        return is_inner(i) and (inner[i].kind == "saddle") == bool(i % 2)
    if name.endswith("{SN}$"):  # a double root, which raising m splits in two or removes
        later = gause.equilibria(model.at(m=model.params["m"] * (1 + 1e-6)))
        flat = any(near(x, e.x, 1e-4) and abs(np.prod(e.eigenvalues)) < 1e-6 for e in inner)
        return flat and sum(near(x, e.x, 0.05) for e in later) == {"1": 2, "2": 0}[number[1]]
    if id == "ivanov-4":
        first = solutions(values, values["eta"])[:1] or [np.nan]
        span = values["K"] - values["b"]
        return near(x, {"$N_c$": span / 2, "$N_1$": first[0]}.get(name, span - first[0]))
    if name.startswith(("$x_L", "$x_R", "$N_c")):
        return any(near(x, ends[not name.startswith("$x_L")]) for ends in gause.arc(model))
    if name == "$x_1$":
        return y == 0 and abs(model.rhs(x, 1e-12)[1]) < 1e-20
    if name == "$x^*$":
        return near(x, values["m"] * values["c"] / (values["e"] * values["a"] - values["m"]))
    if name.startswith("$N_0$"):
        return near(x, touch(values), 1e-3)
    if re.fullmatch(r"\$N_\d\$", name) and id == "ivanov-15":
        return near(y, inner[int(number[1]) - 1].x)
    if re.fullmatch(r"\$N_\d\$", name):
        suffix = "_second" * (id == "ivanov-11")
        return near(x, solutions(values, values[f"eta{suffix}"], suffix)[int(number[1]) - 1])
    if id == "thesis-5.3":
        return is_a_corner(name, x, y, model, values)
    if id == "thesis-5.1":
        peak = (values["K_sketch"] - values["c_sketch"]) / 2
        return x == 0 if "_1" in name else x > peak
    if name == "start":
        return near(at, values["start_c"])
    if name.startswith(("turn", "(")):  # it names a curve, and so must lie on one
        curves = (line.get_xydata().T for line in drawn(ax, name if "(" in name else "separatrix"))
        return any(((u == x) & ((v == y) | (np.ptp(u) == 0))).any() for u, v in curves)
    return None


def is_a_corner(name, x, y, model, values):
    peak, foot = (values["K"] - values["c"]) / 2, values["r"] * values["c"] / values["a"]
    falling = x > peak and near(y, gause.prey_isocline(model, x), 1e-2 * values["K"])
    return {
        "$M_1$": near((x, y), values["start"]),
        "$M_2$": y == values["start"][1] and (falling or x == 0),
        "$M_3$": near(x, peak),
        "$M_4$": x == 0 and near(y, gause.prey_isocline(model, peak)),
        "$M_5$": x == 0 and y < foot,
        "$M_6$": falling and y < foot,
        "$h(0)$": x == 0 and near(y, foot),
    }.get(name)


def claims(ax, id, values):
    """Whatever the title states is true."""
    model, text = panel(ax).model, title(ax)
    inner = [e for e in gause.equilibria(model) if e.positive] if model else []
    stated = []
    for symbol, digits in re.findall(r"\$(\\?\w+)\$ = (\d[\d.e-]*)", text) if model else ():
        unit = 10.0 ** Decimal(digits).as_tuple().exponent
        stated.append(abs(model.params[SCALE[symbol]] - float(digits)) <= 0.51 * min(unit, 1e-4))
    for count, thing in re.findall(r"\b(no|\d) (positive equilibri|cycle|arc)", text):
        if model:
            found = {"p": inner, "a": gause.arc(model)}.get(thing[0])
            found = plot.scene(model).cycles if found is None else found
            stated.append(len(found) == NUMBERS.get(count, count.isdigit() and int(count)))
    if model and ("The arc" in text or "near $x_" in text):
        stated.append(bool(gause.arc(model)))
    if "Three crossings" in text:
        stated.append(len(inner) == 3)
    if "The cycle" in text and model:
        stated.append(bool(plot.scene(model).cycles))
    if "of the peak" in text and model:
        stated.append((inner[0].x < (model.params["k"] - 1) / 2) == ("left" in text))
    if "$E_3$" in text and model:
        stated.append(len(inner) > 2 and holds(ax, inner[2].x, inner[2].y))
    if id in ("cari-2", "cari-3") and not text.startswith("No "):
        event = [e for e in inner if np.abs(np.real(e.eigenvalues)).min() < 1e-5]
        stated.append(bool(event) and ("a fold" not in text or not event[0].eigenvalues[0].imag))
    if ax.get_xlabel().startswith("distance"):
        stated.append(counts_the_cycles(ax, text, values))
    if id == "ivanov-11" and (count := re.search(r"All (\w+)|(only)|(Both)|(No) ", text)):
        number = NUMBERS.get(count[1], {2: 1, 3: 2, 4: 0}.get(count.lastindex))
        places = solutions(values, values["eta_second"], "_second")
        stated.append(
            len(places) == number and holds(ax, places, gain(np.array(places), values, "_second"))
        )
    if id == "ivanov-3":
        K = values[f"K_{text[1]}"]
        stated.append((r"\eta K >" in text) == (values["eta"] * K > gain(K, values)))
        stated.append("N_0" not in text or ("N_0 >" in text) == (touch(values) > K))
    if id == "ivanov-2":
        for line in drawn(ax, r"$\eta$"):
            (x, y), count = line.get_xydata()[-1], name_of(line).split(": ")[1]
            stated.append(count == "one, double" or len(solutions(values, y / x)) == NUMBERS[count])
    if id == "ivanov-1":
        prey = np.linspace(0, ax.get_xlim()[1], 20_001)
        bends = np.diff(gain(prey, values, "_second" * ("(b)" in text)), 2).round(13)
        curved = np.flatnonzero(bends)  # a long gap between these is a flat piece
        changes = (np.diff(np.sign(bends[curved])) != 0) & (np.diff(curved) < 20)
        stated.append(changes.sum() == NUMBERS[text.split()[1].lower()])
    if not all(stated):
        yield "its title is false"


def counts_the_cycles(ax, text, values):
    """In thesis Figure 4.8, for each graph of the displacement."""
    for letter, name in {
        "c′": "m_b_prime",
        "e′": "m_e_prime",
        "c": "m_b",
        "e": "m_d",
        "f": "m_f",
    }.items():
        if drawn(ax, f"({letter})"):
            model = gause.models.bazykin(
                **{n: values[n] for n in (*"rKace", "alpha")}, m=values[name]
            )
            word = re.search(rf"\({letter}\) (\w+)", text) or re.match(r"(\w+)", text)
            if NUMBERS[word[1].lower()] != len(plot.scene(model).cycles):
                return False
    return True


def tints(ax):
    """An orbit from a tinted place that comes to rest does so at the equilibrium of that tint."""
    model = panel(ax).model
    if not (model and any(name_of(patch).startswith("basin") for patch in ax.patches)):
        return
    points = gause.equilibria(model)
    for share in ((0.31, 0.67), (0.73, 0.29), (0.52, 0.88)):
        start = (ax.transAxes - ax.transData).transform(share)
        top = [patch for patch in ax.patches if patch.get_path().contains_point(start)][-1]
        path = gause.orbit(model, start, 1500)
        (x, y), name = (path.x[-1], path.y[-1]), name_of(top).removeprefix("basin of ")
        for e in points if name else ():
            if e.stability == "stable" and np.hypot(x - e.x, y - e.y) < 1e-6 * e.x:
                there = [n.get_text() for n in ax.texts if near(getattr(n, "xy", -1), (e.x, e.y))]
                if "cycle" in name or (there and name not in there):
                    yield f"an orbit from the basin of {name} ends at ({e.x:.3g}, {e.y:.3g})"
