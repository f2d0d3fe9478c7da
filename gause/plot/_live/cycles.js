// A quick search for the cycles round an equilibrium, on the line straight above it. It is coarser
// than the library's: it can miss a pair of cycles that are very close together.

import { F } from "./field.js";
import { Flow, TOLERANCE, UNFINISHED } from "./flow.js";
import { once } from "./orbit.js";
import { GOLDEN, dips } from "./roots.js";
import { IN_SINK } from "./shared.js";

/** @import {Geometry} from "./geometry.js" */
/** @import {Equilibrium} from "./kinds.js" */
/** @import {Cycle} from "./orbit.js" */

// Heights above the equilibrium, in ln y: from a cycle too small to see to one far above the picture.
const HEIGHTS = Array.from({ length: 44 }, (_, i) => 2e-4 * 1.27 ** i);
const TURN_BUDGET = 20_000; // steps
const NO_DRIFT = 1e-7; // a drift below this share of the height has no sign
const CLOSEST = 1e-5; // two cycles whose heights differ by a smaller share are missed
const CLOSES = 1e-9; // a drift that shows a cycle, and not a jump of the return map

/**
 * It yields after every turn, so that the page can draw: a cycle if it has found one. It returns why
 * it may have missed one: the orbits seem "closed", or the search has "lost" one of them.
 * @param {Geometry} geometry @param {Equilibrium} centre
 * @returns {Generator<Cycle | undefined, "" | "closed" | "lost">}
 */
export function* cyclesRound(geometry, centre) {
  let inner = 0, last = 0, innermost = 0, earlier = 0;
  let level = 0, missed = false;
  for (const height of HEIGHTS) {
    const { drift, unfinished } = turn(geometry, centre, height, 1);
    yield;
    missed ||= unfinished;
    if (!(Math.abs(drift) > NO_DRIFT * height)) {
      level++;
      continue;
    }
    // If the first drift goes against the centre's own pull, a cycle lies below the first height.
    missed ||= !last && centre.stability === (drift > 0 ? "stable" : "unstable");
    // Beside a saddle, a cycle may lie just inside the first orbit that is lost.
    const lost = drift === Infinity && last < Infinity;
    if (last && (last * drift < 0 || lost)) yield* between(geometry, centre, inner, height, Math.sign(last));
    const sign = Math.sign(last), [a, b, c] = [earlier / innermost, last / inner, drift / height].map((share) => sign * share);
    if (b > 0 && c < Infinity && a < Infinity && dips(a, b, c)) yield* pair(geometry, centre, [innermost, inner, height], b, sign);
    [innermost, earlier, inner, last] = [inner, last, height, drift];
  }
  const growing = last > 0 && last < Infinity; // one may lie above the last height
  return level > HEIGHTS.length / 2 ? "closed" : missed || growing ? "lost" : "";
}

/**
 * Where the drift dips towards zero, two cycles may lie close together: seek its least by golden section.
 * @param {Geometry} geometry @param {Equilibrium} centre @param {number[]} heights three, with the least in the middle
 * @param {number} least the drift there, as a share of the height @param {number} sign that of the three drifts
 * @returns {Generator<Cycle | undefined, void>}
 */
function* pair(geometry, centre, [a, b, c], least, sign) {
  while (c - a > CLOSEST * c) {
    const height = c - b > b - a ? b + GOLDEN * (c - b) : b - GOLDEN * (b - a);
    const share = (sign * turn(geometry, centre, height, 1).drift) / height;
    yield;
    if (share < -NO_DRIFT) {
      yield* between(geometry, centre, a, height, sign);
      return yield* between(geometry, centre, height, c, -sign);
    }
    if (share < least) [a, b, c, least] = height > b ? [b, height, c, share] : [a, height, b, share];
    else if (height > b) c = height;
    else a = height;
  }
}

/**
 * Close in on a cycle, in the sense of time in which it attracts.
 * @param {Geometry} geometry @param {Equilibrium} centre
 * @param {number} low @param {number} high @param {number} sense
 * @returns {Generator<Cycle | undefined, void>}
 */
function* between(geometry, centre, low, high, sense) {
  let height = (low + high) / 2, earlier = { height: NaN, drift: NaN };
  for (let i = 0; i < 40; i++) {
    const { drift, period } = turn(geometry, centre, height, sense);
    if (Math.abs(drift) < CLOSES * Math.min(height, 1) && i > 1) {
      const flow = new Flow(geometry.field, Math.log(centre.x), Math.log(centre.y) + height, sense);
      return yield { period, stable: sense > 0, path: once(flow, period) };
    }
    yield;
    if (drift > 0 && drift < Infinity) low = height;
    else high = height;
    const secant = height - (drift * (height - earlier.height)) / (drift - earlier.drift);
    earlier = { height, drift };
    height = secant >= low && secant <= high ? secant : (low + high) / 2;
  }
}

/**
 * How much higher an orbit comes back to the line: −∞ if it falls to the centre, ∞ if it is lost.
 * @param {Geometry} geometry @param {Equilibrium} centre @param {number} height @param {number} sense
 */
function turn({ field, equilibria }, centre, height, sense) {
  const u = Math.log(centre.x), v = Math.log(centre.y);
  const flow = new Flow(field, u, v + height, sense);
  flow.tolerance = TOLERANCE * Math.min(1, Math.max(height, 0.01));
  const way = Math.sign(sense * flow.now.rates[F]);
  // Orbits pass close by the origin and leave again, even where it is non-hyperbolic.
  const sinks = equilibria.filter((e) => e.x && [sense > 0 ? "stable" : "unstable", "non-hyperbolic"].includes(e.stability));
  while (!flow.end && flow.steps < TURN_BUDGET) {
    const behind = way * (flow.now.u - u) < 0;
    flow.advance();
    if (behind && way * (flow.now.u - u) >= 0) {
      flow.land((state) => state.u - u);
      return { drift: flow.now.v - v - height, period: flow.time, unfinished: false };
    }
    const { x, y } = flow.now;
    const sink = sinks.find((e) => Math.abs(x - e.x) < IN_SINK * e.x && Math.abs(y - e.y) < IN_SINK * (e.y || centre.y));
    if (sink) return { drift: sink === centre ? -Infinity : Infinity, period: NaN, unfinished: false };
  }
  return { drift: Infinity, period: NaN, unfinished: UNFINISHED.includes(flow.end) };
}
