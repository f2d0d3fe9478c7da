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
# exists, and where, is [proved](#proof-loops); that the cycle ends in it is numerical evidence.*
#
# As the prey gets faster, the {term}`ratio-dependent <Ratio dependence>` model of
# [thesis Figure 5.5](#thesis-figure-5-5) gains a {term}`stable` {term}`cycle <Limit cycle>` and
# then loses it. The thesis's conclusion offers a guess at how the cycle is lost: probably by
# meeting a second cycle. We find another ending. The faster the prey, the deeper the crash that
# follows each boom, until there is no recovery. In the plane, the cycle swells until it touches two
# steady states: $E_2$, with prey alone, and the origin $E_1$, with no animals. The cycle has then
# become a {term}`heteroclinic loop`.
#
# ## The model
#
# The prey $x$ and the predators $y$ obey
#
# $$
# \begin{aligned}
# \varepsilon\dot x &= rx\left(1 - \frac{x}{K}\right) - \frac{axy}{cy + x}, \\
# \dot y &= \left(\frac{eax}{cy + x} - m\right)y.
# \end{aligned}
# $$
#
# Rare prey multiply at the rate $r$, and $K$ is their {term}`carrying capacity`. What a predator
# eats depends on the prey per predator, $x/y$: it eats at the rate $a$ when prey is plentiful, and
# half as fast when $x/y = c$. It turns food into offspring with the efficiency $e$, and dies at the
# rate $m$. The smaller $\varepsilon$ is, the faster the prey lives, compared with the predators.
# The prey alone settles at $E_2 = (K, 0)$.
#
# The library shows a model by four parts: the prey's growth $g$, and a predator's rates of feeding
# $p$, of birth $q$ and of death $d$.

# %%
import numpy as np

import gause
from gause import plot
from gause.published import caption, thesis

model = thesis.SLOW_FAST_AG
model

# %% [markdown]
# Between $\varepsilon = 1$ and the 0.001 of Figure 5.5(c), a search finds two
# {term}`bifurcations <Bifurcation>`, or changes of behaviour. As $\varepsilon$ falls, the cycle is
# born at the {term}`Hopf point <Hopf bifurcation>` and dies at the loop.

# %%
loop, hopf = gause.bifurcations(model, "eps", (0.001, 1))
gause.Table(({"bifurcation": b.kind, "ε": b.value} for b in (hopf, loop)), digits=8)

# %% [markdown]
# Call the loop's value $\varepsilon_0$. The tests find it again, to within $10^{-8}$, with another
# integrator and in other coordinates.
#
# ## Two ends, two signatures
#
# The two endings are easy to tell apart. Near a {term}`fold of cycles`, which the thesis suggests,
# there would be a second cycle, the period would stay finite, and the {term}`multiplier` would tend
# to 1. (The multiplier is the factor by which one turn scales a small distance from the cycle. The
# table gives its natural logarithm.) Near a loop the period grows without bound. Each row of the
# table is ten times nearer to $\varepsilon_0$ than the last.

# %%
gaps = 10.0 ** -np.arange(1, 8)
found = [gause.cycles(model.at(eps=loop.value + gap)) for gap in gaps]
cycles = [each[0] for each in found]

# %% tags=["hide-input"]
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
# There is one cycle, and its multiplier tends to 0, not 1. Near the end each factor of ten adds the
# same time to the period, which is the mark of an {term}`orbit` that passes close to
# {term}`saddles <Saddle>`. A saddle is a steady state that draws an orbit in, holds it for a while,
# and sends it off another way. But $E_2$ is the only saddle in sight. The others are hidden in the
# origin.
#
# ## Blowing up the origin
#
# At the origin the feeding rate $ax/(cy + x)$ has no single value: the rate depends on the
# direction from which we approach, that is, on the ratio $u = y/x$. So take $u$ as a coordinate in
# place of $y$. The origin opens into the whole $u$ axis, and the equations become smooth:
#
# $$
# \begin{aligned}
# \varepsilon\frac{\dot x}{x} &= r\left(1 - \frac{x}{K}\right) - \frac{au}{1 + cu}, \\
# \frac{\dot u}{u} &= \frac{ea}{1 + cu} - m - \frac{\dot x}{x}.
# \end{aligned}
# $$
#
# These equations can again be split into $g$, $p$, $q$ and $d$, with $u$ in the role of the
# predator. So the code and the table of {term}`equilibria <Equilibrium>` write `y` for $u$.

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
# Along the axes, the flow leads from $S$ to $O$ and from $O$ to $E_2$. One orbit runs into $S$ from
# inside the plane. This is the stable {term}`separatrix` of $S$, and it is the border of
# extinction. Above that border there are too many predators for each prey, and both species die
# out. So everything depends on the orbit that leaves $E_2$. In the figure, watch that solid curve
# pass below the dashed border, then along it, and then above it.

# %% mystnb={"figure": {"name": "beyond-ratio-blow-up"}}
values = {"a cycle": 0.55, "the loop": loop.value + 1e-9, "extinction": 0.43}
figure, axes = plot.panels(
    [rf"$\varepsilon$ = {eps:.4g}: {k}" for k, eps in values.items()], aspect=1.1
)
for ax, eps in zip(axes, values.values(), strict=True):
    ax.set(xlim=(-0.25, 5.3), ylim=(-0.6, 18), xlabel="prey $x$", ylabel="ratio $u = y/x$")
    plot.separatrices(blown_up.at(eps=eps), ax, turns=2)
    if ax is axes[0]:
        plot.cycles(blown_up.at(eps=eps), ax)
    plot.equilibria(blown_up.at(eps=eps), ax)
    plot.name_equilibria(blown_up.at(eps=eps), ax, boundary=["$O$", "$S$", "$E_2$"])
plot.legend(figure)

# %% tags=["caption"]
caption(
    """**The loop, with the origin blown up** (ours). $r = 0.6$, $K = 5$, $a = 0.36$, $c = 0.5$,
    $e = 0.84$, $m = 0.1$.""",
    alt="""With the origin blown up, the cycle ends when the orbit from the prey-only state
    meets the border of extinction. Three portraits in x and y over x. That orbit passes below
    the separatrix of S and winds on to a cycle; then coincides with it; then passes above it
    and escapes.""",
)

# %% [markdown]
# ## The period, predicted
#
# If the loop is the right explanation, its three saddles must account for the growth of the period.
# Take a saddle that draws orbits in at the rate $\lambda$ and sends them out at the rate $\mu$, so
# that its eigenvalues are $-\lambda$ and $\mu$. Follow an orbit that arrives at a small distance
# $s$ from its stable separatrix. The orbit lingers for a time $-(\ln s)/\mu$, and leaves at a
# distance $s^\nu$ from the unstable separatrix, where $\nu = \lambda/\mu$. Our cycle arrives at $S$
# with $s$ proportional to $\varepsilon - \varepsilon_0$, then passes $O$ and $E_2$. So its period
# is $-C\ln(\varepsilon - \varepsilon_0)$ plus a constant, with
#
# $$
# C = \frac{1}{\mu_S} + \frac{\nu_S}{\mu_O} + \frac{\nu_S\,\nu_O}{\mu_{E_2}}.
# $$
#
# A subscript names the saddle. One turn raises $s$ to the power $\nu_S \nu_O \nu_{E_2}$. That power
# is greater than 1, so the loop attracts, as it must if a stable cycle is to end in it. The table
# gives the power, and sets the predicted $C$ beside the one measured on the cycles.

# %%
rates = np.array([points[i].eigenvalues for i in (1, 0, 3)]).real  # S, O, E_2
powers = np.cumprod([1, *(-rates[:, 0] / rates[:, 1])])
C = float(np.sum(powers[:3] / rates[:, 1]))
periods = np.array([c.period for c in cycles])
slope = float(periods[-1] - periods[-2]) / np.log(10)
row = {"C, from eigenvalues": C, "C, from the last two cycles": slope, "power": powers[3]}
gause.Table([row], digits=4)

# %% [markdown]
# On the left below, the seven cycles tabulated above reach ever further towards $E_2$ and $E_1$. On
# the right, their periods settle on a line with the predicted slope.

# %% mystnb={"figure": {"name": "beyond-ratio-period"}}
figure, (plane, growth) = plot.panels(
    [r"$\varepsilon - \varepsilon_0$ from $10^{-1}$ to $10^{-7}$", "Period"]
)
plot.isocline_picture(model.at(eps=loop.value), plane, xlim=(-0.1, 5.3), ylim=(-0.1, 5.8))
for cycle in cycles:
    plot.orbit(cycle.orbit, plane, color=plot.MAGENTA, lw=0.9, label="stable cycles")
plot.name_equilibria(model.at(eps=loop.value), plane, boundary=["$E_1$", "$E_2$"])
plot.name_arc(model.at(eps=loop.value), plane, ("", "$x_R$"))
growth.semilogx(gaps, periods[-1] - C * np.log(gaps / gaps[-1]), "k:", label="predicted slope")
growth.semilogx(gaps, periods, "o", ms=4, label="computed period")
growth.set(xlabel=r"$\varepsilon - \varepsilon_0$", ylabel="period")
plot.legend(figure)

# %% tags=["caption"]
caption(
    r"""**The last cycles** (ours), in the original coordinates, with the same parameters. The
    [isoclines and the arc](../thesis/relaxation.py), from $E_1$ to $x_R$, are those at
    $\varepsilon_0$. The line falls by $C$ for each unit of $\ln(\varepsilon - \varepsilon_0)$,
    and is drawn through the leftmost point.""",
    alt="""The period of the Arditi-Ginzburg cycle grows without bound, at the rate that three
    saddles predict. Nested cycles swell towards the origin and the prey-only state on the prey
    axis. Their periods lie on a straight line against the logarithm of the distance to the
    loop.""",
)

# %% [markdown]
# ## Try it

# %% [markdown] tags=["exercise"]
# The saddle $S$ is still there at $\varepsilon = 1$, where Figure 5.5(a) shows a stable equilibrium.
# Find its height $u_S$. Then follow two orbits from $x = 0.01$, one with $y/x$ below $u_S$ and one
# above. Is coexistence the only outcome?

# %% tags=["solution"]
print(f"u_S = {gause.equilibria(blown_up.at(eps=1))[1].y:.4g}")
paths = {u: gause.orbit(model.at(eps=1), (0.01, 0.01 * u), 500) for u in (10, 100)}
gause.Table(
    ({"y/x at first": u, "last x": path.x[-1], "last y": path.y[-1]} for u, path in paths.items()),
    digits=2,
)

# %% [markdown] tags=["solution"]
# No. With 10 predators for each prey, the {term}`populations <Population>` recover and approach the
# equilibrium. With 100, the predators eat the last of the prey and then starve. The equilibrium is
# stable, but not {term}`globally stable`.
