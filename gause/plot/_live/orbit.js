// An orbit, followed a little at a time until its fate is known.

import { F, FU, FV, G, GU, GV } from "./field.js";
import { Flow, TOLERANCE } from "./flow.js";
import { AT_REST } from "./shared.js";

/** @import {Field} from "./field.js" */
/** @import {End} from "./flow.js" */
/** @import {Geometry} from "./geometry.js" */
/** @import {Equilibrium} from "./kinds.js" */
/** @import {Pair, Start} from "./types.js" */

const KEPT_TURNS = 40, KEPT_POINTS = 40_000; // the record stops there, and the search for a fate goes on
const ON_CYCLE = 1e-8; // distance from a cycle, beside the size of the cycle
const NEUTRAL = 1e-3; // a multiplier this near to 1 cannot be told from it by a rule of quadrature
const FADED = 1e-10; // what is left of a move, as the other population dies away
const FOREVER = 1e100;
const PEAKS = 4; // the most maxima of y that one period is expected to hold

/** Points in order of time, with their velocities, so that a curve can be drawn through them. */
export class Path {
  /** @type {number[]} */ t = [];
  /** @type {number[]} */ u = [];
  /** @type {number[]} */ v = [];
  /** @type {number[]} */ du = [];
  /** @type {number[]} */ dv = [];
  slides = false; // some of it lies on a jump

  /** @param {Flow} flow */
  add({ now, time, sense, slide }) {
    this.slides ||= slide !== null;
    this.t.push(sense * time);
    this.u.push(now.u);
    this.v.push(now.v);
    this.du.push(now.rates[F]);
    this.dv.push(now.rates[G]);
  }

  /** @param {number} first @param {number} end */
  slice(first, end) {
    const part = new Path();
    for (const key of /** @type {const} */ (["t", "u", "v", "du", "dv"])) part[key] = this[key].slice(first, end);
    return part;
  }

  /** u (axis 0) or v at the share s of the way from point i to the next. @param {number} axis @param {number} i @param {number} s */
  between(axis, i, s) {
    const w = axis ? this.v : this.u, slope = axis ? this.dv : this.du;
    if (w[i] === w[i + 1]) return w[i];
    const h = this.t[i + 1] - this.t[i], rise = w[i + 1] - w[i];
    return w[i] + s * rise + s * (1 - s) * ((1 - s) * (h * slope[i] - rise) - s * (h * slope[i + 1] - rise));
  }

  /** What Simpson's rule adds to the trapezoid rule's integral of the divergence. @param {Field} field */
  overlooked(field) {
    const rates = new Float64Array(6);
    const divergence = (/** @type {number} */ i, /** @type {number} */ s) => {
      field.rates(this.between(0, i, s), this.between(1, i, s), rates);
      return rates[FU] + rates[GV];
    };
    let sum = 0;
    for (let i = 0, left = divergence(0, 0); i + 1 < this.t.length && !this.slides; i++) {
      const right = divergence(i, 1);
      sum += ((this.t[i + 1] - this.t[i]) * (2 * divergence(i, 0.5) - left - right)) / 3;
      left = right;
    }
    return sum;
  }

  /** The least and the greatest u (axis 0) or v. @param {number} axis @returns {Pair} */
  range(axis, end = this.t.length) {
    const w = axis ? this.v : this.u, slope = axis ? this.dv : this.du;
    let low = w[0], high = w[0];
    for (let i = 0; i + 1 < end; i++) {
      const a = slope[i], b = slope[i + 1];
      const turning = a * b < 0 ? this.between(axis, i, a / (a - b)) : w[i];
      low = Math.min(low, w[i + 1], turning);
      high = Math.max(high, w[i + 1], turning);
    }
    return [low, high];
  }
}

/** @typedef {{period: number, stable: boolean, path: Path}} Cycle */
/** @typedef {End | "rest" | "cycle" | "closed" | "creeping" | "far" | "unfinished"} Fate */

export class Orbit {
  path = new Path();
  /** The places in the path at which a turn ends. @type {number[]} */
  turnEnds = [];
  turns = 0;
  /** The last few maxima of y. @type {{time: number, u: number, v: number, size: number, divergence: number}[]} */
  peaks = [];
  size = 0; // how far it has been from its last maximum
  /** Empty while it is being followed. @type {Fate} */
  fate = "";
  /** @type {Equilibrium | undefined} */
  limit;
  /** @type {Cycle | undefined} */
  cycle;

  /**
   * @param {Geometry} geometry @param {Start} start
   * @param {number} budget the most steps
   * @param {number} reach it is left once it is this many times the size of the picture
   */
  constructor(geometry, start, budget, reach = Infinity) {
    this.geometry = geometry;
    this.start = start;
    this.budget = budget;
    this.far = geometry.extent.map((size) => Math.log(reach * size));
    this.flow = new Flow(geometry.field, Math.log(start.x), Math.log(start.y), start.sense);
    this.path.add(this.flow);
    this.limit = geometry.equilibria.find((e) => e.x === start.x && e.y === start.y);
    this.fate = this.limit ? "rest" : this.flow.end;
    if (!this.fate && !this.flow.speed) this.fate = "rest";
  }

  /** How many points of the path make up its first turns. @param {number} turns */
  after(turns) {
    return this.turnEnds[turns - 1] ?? this.path.t.length;
  }

  /** Go on for about so many steps, or until it has made so many turns. @param {number} steps */
  follow(steps, turns = Infinity) {
    const { flow, path } = this;
    const stop = flow.steps + steps;
    while (!this.fate && flow.steps < stop && this.turns < turns) {
      const rising = flow.now.rates[G] * flow.sense > 0 && flow.time !== this.peaks[0]?.time;
      flow.advance();
      const peak = !flow.end && rising && flow.now.rates[G] * flow.sense <= 0;
      if (peak) flow.land((state) => state.rates[G]);
      const kept = this.turns < KEPT_TURNS && path.t.length < KEPT_POINTS;
      if (kept) path.add(flow);
      if (kept && peak) this.turnEnds.push(path.t.length);
      this.fate = flow.end || this.settled() || (peak ? this.turned() : "");
      if (!this.fate && (flow.steps > this.budget || flow.time > FOREVER)) this.fate = "unfinished";
    }
  }

  /** @returns {Fate} */
  settled() {
    const { u, v, x, y } = this.flow.now;
    const { equilibria, extent } = this.geometry;
    const last = this.peaks[0];
    if (last) this.size = Math.max(this.size, Math.abs(u - last.u) + Math.abs(v - last.v));
    if (u > this.far[0] || v > this.far[1]) return "far";
    for (const e of equilibria) {
      if (Math.abs(x - e.x) > AT_REST * (e.x || extent[0]) || Math.abs(y - e.y) > AT_REST * (e.y || extent[1])) continue;
      const fate = this.heldBy(e) ? "rest" : this.creepsBy(e) ? "creeping" : "";
      if (!fate) continue;
      this.limit = e;
      return fate;
    }
    this.limit = this.geometry.continuum ? this.pointOfCurve() : undefined;
    return this.limit ? "rest" : "";
  }

  /** Where it ends on a curve of equilibria, such as an axis, if it is as good as there. @returns {Equilibrium | undefined} */
  pointOfCurve() {
    const { now: { x, y, rates: r }, sense } = this.flow;
    const size = (/** @type {number[]} */ places) => places.reduce((sum, i) => sum + Math.abs(r[i]), 0);
    const noPrey = size([G, GU, GV]) < -FADED * sense * r[F], noPredator = size([F, FU, FV]) < -FADED * sense * r[G];
    const still = size([F, G]) < -FADED * sense * (r[FU] + r[GV]);
    if (!noPrey && !noPredator && !still) return undefined;
    const kind = "non-hyperbolic";
    return { x: noPrey ? 0 : x, y: noPredator ? 0 : y, kind, stability: kind, real: [0, 0] };
  }

  /** Beside a zero eigenvalue an orbit all but stops, and may or may not arrive. @param {Equilibrium} e */
  creepsBy(e) {
    return e.stability === "non-hyperbolic" && this.flow.speed < AT_REST * Math.max(...e.real.filter(Number.isFinite).map(Math.abs));
  }

  /** Whether an equilibrium that is very near will keep the orbit. @param {Equilibrium} e */
  heldBy(e) {
    const { now: { x, y, rates }, sense, stepper } = this.flow;
    if (e.stability === (sense > 0 ? "stable" : "unstable")) return true;
    // On an axis, only the motion along it counts.
    if (!stepper.movingU) return sense * rates[G] * (y - e.y) <= 0;
    if (!stepper.movingV) return sense * rates[F] * (x - e.x) <= 0;
    return false;
  }

  /** At a maximum of y: has it come back to an earlier one? @returns {Fate} */
  turned() {
    const { flow, peaks } = this;
    const { time, divergence, now: { u, v } } = flow;
    this.turns++;
    peaks.unshift({ time, u, v, size: this.size, divergence });
    peaks.length = Math.min(peaks.length, 2 * PEAKS + 1);
    this.size = 0;
    // A small cycle gets as many digits as a large one.
    if (peaks.length > 1) flow.tolerance = TOLERANCE * Math.min(1, Math.max(peaks[0].size, 0.01));
    for (let n = 1; 2 * n < peaks.length; n++) {
      const [now, last, earlier] = [peaks[0], peaks[n], peaks[2 * n]];
      const size = Math.min(1, Math.max(...peaks.slice(0, n).map((p) => p.size)));
      const drift = Math.abs(now.u - last.u) + Math.abs(now.v - last.v);
      const period = now.time - last.time;
      if (size < 10 * AT_REST || Math.abs(period - (last.time - earlier.time)) > ON_CYCLE * period) continue;
      if (drift > ON_CYCLE * size) continue;
      const { path, spread } = this.lastTurns(n);
      // Each turn closes this share of the gap, so the gap is the drift over it.
      const pull = Math.min(1, Math.abs(Math.expm1(spread + path.overlooked(flow.field))));
      const closed = pull < NEUTRAL && this.turns === 2 * n + 1;
      if (!closed && (drift > ON_CYCLE * size * pull || pull < NEUTRAL)) continue;
      this.cycle = { period, stable: flow.sense > 0, path };
      return closed ? "closed" : "cycle";
    }
    return "";
  }

  /** The path of its last n turns, and the integral of the divergence along it. @param {number} n */
  lastTurns(n) {
    const { flow, path, turnEnds, peaks: { 0: now, [n]: last } } = this;
    if (turnEnds.length === this.turns && !path.slides) {
      return { path: path.slice(turnEnds[this.turns - 1 - n] - 1, path.t.length), spread: now.divergence - last.divergence };
    }
    // The record has stopped, or cannot tell whether these turns slid: go round again.
    const again = new Flow(flow.field, now.u, now.v, flow.sense);
    return { path: once(again, now.time - last.time), spread: again.divergence };
  }
}

/** One period of a cycle. @param {Flow} flow @param {number} period */
export function once(flow, period) {
  const path = new Path();
  path.add(flow);
  while (flow.time < period * (1 - 1e-12) && !flow.end && path.t.length < KEPT_POINTS) {
    flow.h = Math.min(flow.h, period - flow.time);
    flow.advance();
    path.add(flow);
  }
  return path;
}
