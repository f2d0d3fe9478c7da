# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # How the Arditi-Ginzburg cycle dies
#
# *These results are ours, not the authors'. The analysis of the origin is exact; that the loop
# exists, and where, is numerical evidence.*
#
# As the prey gets faster, the ratio-dependent model of [Figure 5.5](../thesis/slow_fast.py) gains a
# cycle and then loses it. The thesis's conclusion offers a guess at how: probably by meeting a
# second cycle. We find instead that it swells until it touches $(K, 0)$ and the origin, and becomes
# a heteroclinic loop.
#
# ## The model
#
# The prey obeys $\varepsilon\dot x = g - py$, so it gets faster as $\varepsilon$ falls. The
# predator obeys $\dot y = (q - d)y$.

# %%
import numpy as np

import gause
from gause import plot
from gause.published import thesis

model = thesis.SLOW_FAST_AG
model

# %% [markdown]
# Between $\varepsilon = 1$ and the 0.001 of Figure 5.5(c), the search finds two bifurcations.

# %%
loop, hopf = gause.bifurcations(model, "eps", (0.001, 1))
gause.Table(({"bifurcation": b.kind, "ε": b.value} for b in (hopf, loop)), digits=8)

# %% [markdown]
# Call the second value $\varepsilon_0$. The tests find it again, to within $10^{-8}$, with another
# integrator and in other coordinates.
#
# ## Two ends, two signatures
#
# At a fold of cycles there would be a second cycle nearby, the period would stay finite, and the
# multiplier would tend to 1. At a loop the period grows without bound. Here is what happens.

# %%
gaps = 10.0 ** -np.arange(1, 8)
found = [gause.cycles(model.at(eps=loop.value + gap)) for gap in gaps]
cycles = [each[0] for each in found]
gause.Table(
    (
        {
            "ε − ε₀": gap,
            "cycles": len(each),
            "period": c.period,
            "ln multiplier": c.log_multiplier,
            "greatest x": c.orbit.x.max(),
        }
        for gap, each, c in zip(gaps, found, cycles, strict=True)
    ),
    digits=3,
)

# %% [markdown]
# There is one cycle, and it grows ever more stable. Near the end each factor of ten adds the same
# time to its period, which is the mark of an orbit that passes close to saddles. But $(K, 0)$ is
# the only saddle in sight. The others are hidden in the origin.
#
# ## Blowing up the origin
#
# At the origin the response $ax/(cy + x)$ has no limit: it depends on the ratio $u = y/x$. So take
# $u$ as a coordinate in place of $y$. The origin opens into the whole $u$ axis, and the equations
# become smooth:
#
# $$
# \frac{\dot x}{x} = \frac{1}{\varepsilon}\left[r\left(1 - \frac{x}{K}\right) - \frac{au}{1 + cu}\right],
# \qquad
# \frac{\dot u}{u} = \frac{ea}{1 + cu} - m - \frac{\dot x}{x}.
# $$
#
# This is again a model of our form, with $u$ in the role of the predator, so the code and the table
# call it `y`.

# %%
blown_up = gause.Model(
    g=model.g,
    p="a*x/(1 + c*y)",
    q="(e*a + a*y/eps)/(1 + c*y)",
    d="m + r*(1 - x/K)/eps",
    params=model.params,
)
points = gause.equilibria(blown_up.at(eps=loop.value))
points

# %% [markdown]
# The origin has split into two ordinary saddles: $O$ at $u = 0$, and $S$ at
#
# $$
# u_S = \frac{r - \varepsilon(ea - m)}{a - rc - \varepsilon mc}.
# $$
#
# The axes lead from $S$ to $O$ and from $O$ to $(K, 0)$. The stable separatrix of $S$ is the border
# of extinction: an orbit above it ends at the origin. So everything depends on which side of it the
# orbit from $(K, 0)$ passes.

# %% mystnb={"figure": {"name": "beyond-ratio-blow-up", "caption": "**The loop, with the origin blown up** (ours). $r = 0.6$, $K = 5$, $a = 0.36$, $c = 0.5$, $e = 0.84$, $m = 0.1$."}, "image": {"alt": "Three portraits in x and y over x. The orbit from K passes below the separatrix of S and winds on to a cycle; then coincides with it; then passes above it and escapes."}}
values = {"a cycle": 0.55, "the loop": loop.value + 1e-9, "extinction": 0.43}
figure, axes = plot.panels(
    [rf"$\varepsilon$ = {eps:.4g}: {k}" for k, eps in values.items()], aspect=1.1
)
for ax, eps in zip(axes, values.values(), strict=True):
    ax.set(xlim=(-0.25, 5.3), ylim=(-0.6, 18), xlabel="prey $x$", ylabel="ratio $u = y/x$")
    plot.separatrices(blown_up.at(eps=eps), ax, turns=2)
    O, S, *_ = plot.equilibria(blown_up.at(eps=eps), ax)
    for name, point in (("O", O), ("S", S)):
        ax.annotate(f"${name}$", (point.x, point.y), (6, 3), textcoords="offset points", fontsize=9)
plot.cycles(blown_up.at(eps=values["a cycle"]), axes[0])
plot.legend(figure)

# %% [markdown]
# ## The period, predicted
#
# An orbit that arrives at a distance $s$ from a saddle with eigenvalues $-\lambda < 0 < \mu$ stays
# for a time $-(\ln s)/\mu$, and leaves at a distance $s^\nu$, where $\nu = \lambda/\mu$. The cycle
# arrives at $S$ with $s$ proportional to $\varepsilon - \varepsilon_0$, then passes $O$ and
# $(K, 0)$. So its period is $-C\ln(\varepsilon - \varepsilon_0)$ plus a constant, with
#
# $$
# C = \frac{1}{\mu_S} + \frac{\nu_S}{\mu_O} + \frac{\nu_S\,\nu_O}{\mu_K}.
# $$
#
# One turn takes $s$ to the power $\nu_S \nu_O \nu_K$. That is greater than 1, so the loop attracts,
# as it must if a stable cycle is to end in it.

# %%
rates = np.array([points[i].eigenvalues for i in (1, 0, 3)]).real  # S, O, (K, 0)
powers = np.cumprod([1, *(-rates[:, 0] / rates[:, 1])])
C = float(np.sum(powers[:3] / rates[:, 1]))
periods = np.array([c.period for c in cycles])
slope = float(periods[-1] - periods[-2]) / np.log(10)
row = {"C, from eigenvalues": C, "C, from the last two cycles": slope, "power": powers[3]}
gause.Table([row], digits=4)

# %% mystnb={"figure": {"name": "beyond-ratio-period", "caption": "**The last cycles** (ours), in the original coordinates, with the same parameters. The line falls by $C$ for each unit of $\\ln(\\varepsilon - \\varepsilon_0)$, and is drawn through the leftmost point."}, "image": {"alt": "Nested cycles swell towards the origin and the point K on the prey axis. Their periods lie on a straight line against the logarithm of the distance to the loop."}}
figure, (plane, growth) = plot.panels(
    [r"$\varepsilon - \varepsilon_0$ from $10^{-1}$ to $10^{-7}$", "Period"]
)
plot.isocline_picture(model.at(eps=loop.value), plane, xlim=(-0.1, 5.3), ylim=(-0.1, 5.8))
plot.cycles(model, plane, cycles)
growth.semilogx(gaps, periods[-1] - C * np.log(gaps / gaps[-1]), "k:", label="predicted slope")
growth.semilogx(gaps, periods, "o", ms=4, label="computed period")
growth.set(xlabel=r"$\varepsilon - \varepsilon_0$", ylabel="period")
plot.legend(figure)

# %% [markdown]
# ## Try it
#
# The saddle $S$ is still there at $\varepsilon = 1$, where Figure 5.5(a) shows a stable
# equilibrium. Find its height $u_S$ and follow `gause.orbit(model, (0.01, 1), 500)`. Is coexistence
# the only outcome?
