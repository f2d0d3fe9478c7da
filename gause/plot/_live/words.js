// What the page says: the fate of an orbit, the regime, and the table of equilibria.

import { make } from "./dom.js";
import { density, shown } from "./numbers.js";
import { FLOOR, HUGE } from "./shared.js";
import { subjects } from "./species.js";

/** @import {Geometry} from "./geometry.js" */
/** @import {Orbit} from "./orbit.js" */
/** @import {Diagram, Model} from "./types.js" */

const MOST_ARCS = 4; // that are listed
const RARE = Math.log(1e-6); // a cycle that goes below this looks as if it ran along an axis

/** The power of ten nearest to e^w. @param {number} w */
function power(w) {
  return `1e${Math.round(w / Math.LN10)}`;
}

/** @param {Orbit} orbit @param {Model} model */
export function fateOf(orbit, model) {
  const { x, y, sense } = orbit.start;
  return `${sense > 0 ? "The" : "Run backwards, the"} orbit from (${shown(x)}, ${shown(y)}) ${ending(orbit, subjects(model))}`;
}

/** @param {Orbit} orbit @param {string[]} names */
function ending(orbit, names) {
  const { flow, cycle, start } = orbit;
  const time = `t = ${shown(flow.sense * flow.time, 7)}`;
  const place = `(${density(flow.now.u, 6)}, ${density(flow.now.v, 6)})`;
  switch (orbit.fate) {
    case "":
      return "is being followed…";
    case "rest":
      return resting(orbit, names);
    case "creeping":
      return `all but stops beside the non-hyperbolic equilibrium (${shown(orbit.limit?.x ?? NaN)}, ${shown(orbit.limit?.y ?? NaN)}). The page leaves it there.`;
    case "closed":
      return `closes on itself, as nearly as the page can tell, with period ${shown(cycle?.period ?? NaN, 7)}.`;
    case "cycle": {
      const lows = names.flatMap((name, axis) => {
        const [low, high] = cycle?.path.range(axis) ?? [0, 0];
        return low - high < RARE ? [[name, density(low, 1)]] : [];
      });
      const rare = lows.map(([name, low], i) => (i ? `, ${name} to ${low}` : ` ${name.replace(/^the /, "The ")} falls to about ${low}`)).join("");
      const notes = [cycle?.path.slides && " It slides along a jump of the rates.", rare && `${rare}${lows[1] ? "" : ", and recovers"}.`];
      return `settles on ${start.sense > 0 ? "a stable" : "an unstable"} cycle of period ${shown(cycle?.period ?? NaN, 7)}.${notes.filter(Boolean).join("")}`;
    }
    case "prey extinct":
    case "predator extinct": {
      const prey = orbit.fate === "prey extinct";
      const where = prey ? `(0, ${density(flow.now.v, 7)})` : `(${density(flow.now.u, 7)}, 0)`;
      return `reaches ${where} at ${time}${start.sense > 0 ? `: ${names[+!prey]} dies out` : ""}.`;
    }
    case "vanished":
      return `tends to (0, 0)${start.sense > 0 ? ": both populations die out" : ""}.`;
    case "far":
    case "unbounded":
      return `grows without bound: a density passes ${power(HUGE)} near t = ${shown(flow.sense * flow.time, 4)}.`;
    case "cornered":
      return `could not be finished: at ${time} it slides along one jump of the rates into another, at ${place}.`;
    case "deep":
      return `could not be finished: at ${time} a density is below ${power(FLOOR)}, where this page cannot follow these rates.`;
    case "singular":
      return `could not be finished: at ${place}, ${time}, a rate is infinite or undefined.`;
    case "unfinished":
      return `could not be finished: it had not settled by t = ${shown(flow.sense * flow.time, 3)}${orbit.turns > 1 ? `, after ${orbit.turns} turns` : ""}.`;
  }
}

/** @param {Orbit} orbit @param {string[]} names */
function resting({ limit, start, flow }, names) {
  if (!limit || !flow.time) return "stays there: it starts at an equilibrium.";
  const lost = names.filter((_, axis) => start.sense > 0 && (axis ? start.y && !limit.y : start.x && !limit.x));
  const loss = ["", `: ${lost[0]} dies out`, ": both populations die out"][lost.length];
  const kind = limit.stability === "non-hyperbolic" ? "equilibrium" : limit.kind;
  return `tends to the ${kind} (${shown(limit.x)}, ${shown(limit.y)})${loss}.`;
}

/** @param {Diagram} diagram @param {string} letter @param {number} value */
export function regimeAt({ events, regimes }, letter, value) {
  const event = events.find((e) => Math.abs(e.value - value) <= 1e-10 * Math.abs(value));
  if (event) return `At ${letter} = ${shown(value, 7)}: ${event.words}.`;
  const regime = regimes.find((r) => r.low <= value && value <= r.high);
  if (!regime) return `${letter} = ${shown(value, 7)} is outside the diagram.`;
  return `For ${shown(regime.low, 7)} < ${letter} < ${shown(regime.high, 7)}: ${regime.words}.`;
}

/** @param {Geometry} geometry @param {Model} model */
export function equilibriaTable({ equilibria, continuum, whole }, model) {
  const row = (/** @type {"td" | "th"} */ tag, /** @type {string[]} */ cells) => make("tr", {}, ...cells.map((text) => make(tag, {}, text)));
  const gaps = [continuum && "Equilibria fill a whole curve, and those are not listed.", !whole && "Some may be missing: an isocline is too long to follow."];
  const note = gaps.filter(Boolean).join(" ") || (equilibria.length ? "" : "There is none.");
  return [
    make("thead", {}, row("th", [...model.variables, "equilibrium"])),
    make("tbody", {}, ...equilibria.map((e) => row("td", [shown(e.x), shown(e.y), e.kind]))),
    ...(note ? [make("caption", {}, note)] : []),
  ];
}

/** The arc and the cycles that are drawn, in words. @param {import("./scene.js").Scene} scene @param {Model} model */
export function findings({ geometry, cycles }, model) {
  const arcs = geometry.arc.map(([low, high]) => `${shown(low)} ≤ ${model.variables[0]}${high < Infinity ? ` ≤ ${shown(high)}` : ""}`);
  const periods = cycles.map((c) => `\n${c.stable ? "Stable" : "Unstable"} cycle: period ${shown(c.period)}`);
  const none = geometry.gause ? "No arc" : "The arc is not drawn: it needs a predator and a prey whose isocline is one graph";
  const more = arcs.length > MOST_ARCS ? ", and more" : "";
  return (arcs.length ? `Arc: ${arcs.slice(0, MOST_ARCS).join(" and ")}${more}` : none) + periods.join("");
}
