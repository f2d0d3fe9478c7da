// The ways in which orbits can end, and a quick verdict on which of them takes a given start.

import { F, G } from "./field.js";
import { Flow, UNFINISHED } from "./flow.js";

/** @import {Scene} from "./scene.js" */
/** @import {Equilibrium} from "./kinds.js" */
/** @import {Cycle} from "./orbit.js" */

/** @typedef {{point?: Equilibrium, cycle?: Cycle, end?: string}} Outcome  one of the three */

export const UNKNOWN = -1;
export const NONE = -2; // the orbit leaves for good, or meets a pole

const ROUGH = 1e-8; // error of a step: an edge is wanted only to a pixel
const CAUGHT = 1e-3; // a distance from an attractor in u and v, or from an axis beside the picture
const APART = 0.1; // and at most this share of its distance from any other equilibrium or cycle
const LAPS = 3; // that close to a cycle: an orbit may pass it once, on the far side of a separatrix
const BUDGET = 40_000; // steps of one orbit: some hundreds of turns
const ROOT = -1e-6; // a rate per head of lower order than this takes a density to zero in finite time

export class Outcomes {
  steps = 0;

  /** @param {Scene} scene */
  constructor({ geometry, cycles }) {
    const { field, equilibria, extent } = (this.geometry = geometry);
    const width = (/** @type {Cycle} */ { path }) => Math.exp(path.range(0)[1]) - Math.exp(path.range(0)[0]);
    /** In the order in which the book's figures give them their tints. @type {Outcome[]} */
    this.list = [
      ...equilibria.filter((e) => e.stability === "stable").map((point) => ({ point })),
      ...cycles.filter((c) => c.stable).sort((a, b) => width(a) - width(b)).map((cycle) => ({ cycle })),
    ];
    this.attractors = this.list.length;
    // These may or may not take any orbit.
    const falls = (/** @type {number} */ axis) => [1e-3, 1, 1e3].some((share) => {
      const along = share * extent[1 - axis];
      return field.order(axis ? G : F, axis, along) < ROOT && (axis ? field.at(along, 0)[G] : field.at(0, along)[F]) < 0;
    });
    if (falls(0)) this.list.push({ end: "prey extinct" });
    if (falls(1)) this.list.push({ end: "predator extinct" });
    if (equilibria.some((e) => !e.x && !e.y && e.stability === "non-hyperbolic")) this.list.push({ end: "vanished" });

    // A cycle is known by its highest point.
    const tops = cycles.map((cycle) => {
      const { path } = cycle, i = path.v.reduce((best, v, k) => (k + 1 < path.v.length && v + path.v[k + 1] > path.v[best] + path.v[best + 1] ? k : best), 0);
      return { own: cycle, x: Math.exp(path.u[i]), y: Math.exp(path.range(1)[1]) };
    });
    const marks = [...equilibria.map((e) => ({ own: e, x: e.x, y: e.y })), ...tops];
    this.traps = this.list.slice(0, this.attractors).map(({ point, cycle }) => {
      const mark = marks.filter(({ own }) => own === (point ?? cycle))[0];
      const gaps = marks.filter((other) => other !== mark).map(({ x, y }) => this.distance(mark, x, y));
      const [low, high] = cycle?.path.range(1) ?? [-Infinity, 0];
      return { ...mark, cycle, reach: Math.min(CAUGHT, APART * Math.min(high - low, ...gaps)) };
    });
  }

  /** @param {{x: number, y: number}} mark @param {number} x @param {number} y */
  distance(mark, x, y) {
    const { extent } = this.geometry;
    return Math.max(Math.abs(x - mark.x) / (mark.x || extent[0]), Math.abs(y - mark.y) / (mark.y || extent[1]));
  }

  /**
   * The place in `list` of the outcome, or UNKNOWN or NONE. It yields now and then, so that the page can draw.
   * @param {number} x @param {number} y @returns {Generator<void, number>}
   */
  *of(x, y) {
    const flow = new Flow(this.geometry.field, Math.log(x), Math.log(y), 1);
    flow.tolerance = ROUGH;
    const laps = this.traps.map(() => 0);
    let found = UNKNOWN;
    for (let count = 1; found === UNKNOWN && !flow.end && flow.steps < BUDGET; count++) {
      found = this.step(flow, laps);
      if (count % 500 === 0) yield;
    }
    this.steps += flow.steps;
    if (found !== UNKNOWN || UNFINISHED.includes(flow.end)) return found;
    const index = this.list.findIndex(({ end }) => end === flow.end);
    return index < 0 ? NONE : index;
  }

  /** Take one step, and say which attractor has caught the orbit, if any. @param {Flow} flow @param {number[]} laps */
  step(flow, laps) {
    const rising = flow.now.rates[G] > 0;
    flow.advance();
    const peak = !flow.end && rising && flow.now.rates[G] <= 0;
    const { u, v, rates } = flow.now, x = Math.exp(u), y = Math.exp(v);
    return this.traps.findIndex((trap, i) => {
      if (trap.cycle) return peak && Math.abs(this.topOf(flow) - Math.log(trap.y)) < trap.reach && this.spans(trap.cycle, u) && ++laps[i] === LAPS;
      // Beside an axis, what is rare must also be falling.
      return this.distance(trap, x, y) < trap.reach && (trap.x || rates[F] < 0) && (trap.y || rates[G] < 0);
    });
  }

  /** The greatest v in the last step, by the cubic through its ends. @param {Flow} flow */
  topOf({ before, now, taken }) {
    const a = taken * before.rates[G], b = taken * now.rates[G], rise = now.v - before.v, s = a / (a - b) || 0;
    return before.v + s * rise + s * (1 - s) * ((1 - s) * (a - rise) - s * (b - rise));
  }

  /** Two cycles side by side may be equally high. @param {Cycle} cycle @param {number} u */
  spans({ path }, u) {
    const [low, high] = path.range(0);
    return low - CAUGHT <= u && u <= high + CAUGHT;
  }
}
