// The prey isocline, the arc on it, and the equilibria with their kinds, by the library's rules.

import { F, FU, FV, G, GU, GV, TINY } from "./field.js";
import { HALF_LINE, root, roots, span } from "./roots.js";
import { Survey } from "./survey.js";

/** @import {Field} from "./field.js" */
/** @import {Pair} from "./types.js" */

const TOP = Math.log(1e50); // the prey isocline is sought for |ln y| below this
const STEADY = 1e-6; // a distance in u and v from the prey isocline, which only a jump can leave
const SAME = 1e-4; // two searches have found one equilibrium, which may be a double root
const ZERO_TRACE = 1e-12, ZERO_DETERMINANT = 1e-10, ZERO_RATE = 1e-14; // each beside its own terms

/**
 * @typedef {object} Equilibrium
 * @property {number} x
 * @property {number} y
 * @property {string} kind
 * @property {string} stability the kind without its node or focus
 * @property {Pair} real the real parts of the eigenvalues, in order
 */

export class Geometry {
  guess = 1; // the last height: a good start for the next
  continuum = false; // the equilibria fill a curve, whose points are not listed
  leaps = false; // the isoclines meet on a jump of the rates, where an orbit might rest

  /** @param {Field} field */
  constructor(field) {
    this.field = field;
    const zeros = this.listed((x) => this.scaledGrowth(x), HALF_LINE);
    const ends = [0, ...zeros.map(({ x }) => x), Infinity];
    /** The intervals between the zeros of g. @type {Pair[]} */
    this.windows = ends.slice(1).map((b, i) => [ends[i], b]);
    this.windows = this.windows.filter(([a, b]) => field.growth(Math.min((a + b) / 2, 2 * a + 1)) > 0);
    this.survey = new Survey(field);
    this.equilibria = [...this.onAxes(zeros), ...this.inner()].sort((p, q) => p.x - q.x || p.y - q.y);
    this.arc = this.survey.helped ? [] : this.findArc();
    this.extent = this.findExtent();
  }

  /** @param {(x: number) => number} f @param {number[]} grid */
  listed(f, grid) {
    const { found, flat, leaps } = roots(f, grid);
    this.leaps ||= leaps && this.field.code.joinCount > 0;
    this.continuum ||= flat;
    return found;
  }

  /** g/x beside its size nearby, so that it is of order one. @param {number} x */
  scaledGrowth(x) {
    const growth = this.field.growth(x);
    return growth / (Math.abs(growth) + Math.abs(this.field.growth(1.5 * x)) + 1e-300);
  }

  /** G beside its slopes: about the distance to the predator isocline. @param {number} x @param {number} y */
  surplus(x, y) {
    const r = this.field.at(x, y);
    return r[G] / (Math.abs(r[G]) + Math.abs(r[GU]) + Math.abs(r[GV]) + 1e-300);
  }

  /** h(x), the predator density at which the prey is steady; NaN if there is none. @param {number} x */
  height(x) {
    let y = this.guess;
    for (let i = 0; i < 8 && y > 0; i++) {
      const r = this.field.at(x, y), change = r[F] / r[FV]; // Newton's method: F is often linear in y
      y *= 1 - change;
      if (Math.abs(change) < 1e-9 && y < 1e50) return (this.guess = y);
    }
    const rate = (/** @type {number} */ v) => this.field.at(x, Math.exp(v))[F];
    const low = rate(-TOP), high = rate(TOP);
    if (!(low * high < 0)) return NaN;
    return (this.guess = Math.exp(root((v) => Math.sign(rate(v)), -TOP, TOP, Math.sign(low), Math.sign(high), 1e-14)));
  }

  /** @param {{x: number, double: boolean}[]} zeros those of g */
  onAxes(zeros) {
    const { field } = this;
    const alone = field.across(0, 1) ? [] : this.listed((y) => this.surplus(0, y), HALF_LINE.filter((_, i) => i % 4 === 0));
    /** @type {[number, number, boolean][]} */
    const points = [[0, 0, false]];
    for (const { x, double } of zeros) points.push([x, 0, double]);
    for (const { x: y, double } of alone) points.push([0, y, double]);
    return points
      .filter(([x, y]) => (x || !field.across(0, y)) && (y || !field.across(1, x)))
      .map(([x, y, double]) => this.onAxis(x, y, double));
  }

  /** On an axis the Jacobian is triangular. @param {number} x @param {number} y @param {boolean} double */
  onAxis(x, y, double) {
    // Seen from three sides. If the views differ, the model has no derivative here.
    const views = [[1e20, 1e20], [1, 1e20], [1e20, 1]].map(([dx, dy]) => {
      const r = this.field.at(x || dx * TINY, y || dy * TINY);
      return [r[x ? FU : F], r[y ? GV : G]];
    });
    const [a, b] = views[0], size = Math.max(Math.abs(a), Math.abs(b));
    const smooth = views.every(([p, q]) => Math.abs(p - a) + Math.abs(q - b) <= 1e-6 * size);
    // A response such as √x has no slope at x = 0, however few the predators.
    const attack = (/** @type {number} */ prey) => Math.abs(this.field.at(prey, 1)[FV]);
    const steep = !x && attack(TINY) > 1.001 * attack(1e20 * TINY);
    const r = this.field.at(x, y);
    const vanishes = x ? Math.abs(r[G]) < ZERO_RATE * Math.abs(r[GU]) : y > 0 && Math.abs(r[F]) < ZERO_RATE * Math.abs(r[FV]);
    const flat = double || vanishes || Math.min(Math.abs(a), Math.abs(b)) <= 1e-45 * size;
    return classified(x, y, [Math.min(a, b), Math.max(a, b)], false, flat || steep || !smooth);
  }

  inner() {
    const candidates = this.windows.flatMap(([a, b]) => this.listed((x) => this.surplus(x, this.height(x)), span(a, b)));
    const points = candidates.map(({ x, double }) => ({ x, y: this.height(x), double })).filter(({ x, y }) => {
      const r = this.field.at(x, y), steady = Math.abs(r[F]) < STEADY * (Math.abs(r[FU]) + Math.abs(r[FV]));
      this.leaps ||= !steady;
      return steady;
    });
    for (const { x, y } of this.survey.crossings()) {
      const known = points.some((p) => Math.abs(p.x / x - 1) < SAME && Math.abs(p.y / y - 1) < SAME);
      if (!known) points.push({ x, y, double: false });
    }
    return points.map(({ x, y, double }) => {
      const r = this.field.at(x, y);
      const trace = r[FU] + r[GV], determinant = r[FU] * r[GV] - r[FV] * r[GU];
      const square = trace * trace - 4 * determinant;
      const large = (trace + (trace < 0 ? -1 : 1) * Math.sqrt(Math.max(square, 0))) / 2;
      const small = square < 0 ? large : determinant / large;
      const flat = Math.abs(determinant) < ZERO_DETERMINANT * (Math.abs(r[FU] * r[GV]) + Math.abs(r[FV] * r[GU]));
      const neutral = Math.abs(trace) < ZERO_TRACE * (Math.abs(r[FU]) + Math.abs(r[GV]) + Math.sqrt(determinant));
      return classified(x, y, [Math.min(large, small), Math.max(large, small)], square < 0, double || flat || neutral);
    });
  }

  /** The intervals of x on which H ≥ G, which is where the trace is not negative. */
  findArc() {
    const trace = (/** @type {number} */ x) => {
      const r = this.field.at(x, this.height(x));
      const scaled = (r[FU] + r[GV]) / (Math.abs(r[FU]) + Math.abs(r[GV]) + Math.abs(r[FV]));
      return scaled + 1e-13; // so that H = G, as in Lotka and Volterra's model, counts
    };
    /** @type {Pair[]} */
    const found = [];
    for (const [a, b] of this.windows) {
      // Where the trace itself tends to zero at an end, the margin above makes a false root.
      const grid = span(a, b), faint = (/** @type {number} */ x) => Math.abs(trace(x * 1.5)) + Math.abs(trace(x / 1.5)) < 1e-11;
      const cuts = roots(trace, grid, true).found.map(({ x }) => x).filter((x) => !faint(x));
      const ends = [a, ...cuts, b];
      for (const [i, right] of ends.slice(1).entries()) {
        const left = ends[i];
        if (!(trace(right < Infinity ? (left + right) / 2 : 2 * left + 1) > 0)) continue;
        if (found.at(-1)?.[1] === left) found[found.length - 1][1] = right;
        else found.push([left, right]);
      }
    }
    return found;
  }

  /** Typical sizes of x and y: a box that holds the equilibria and the prey isocline. @returns {Pair} */
  findExtent() {
    const ends = this.windows.flat();
    let width = Math.max(0, ...this.equilibria.map((e) => e.x), ...ends.filter(Number.isFinite)) || 1;
    if (ends.includes(Infinity)) width *= 2.5;
    const heights = Array.from({ length: 60 }, (_, i) => this.height(width * (0.1 + (0.9 * i) / 59)))
      .filter((y) => y > 0)
      .sort((p, q) => p - q);
    const top = heights.length ? Math.min(heights[heights.length - 1], 4 * heights[heights.length >> 1]) : 0;
    return [width, Math.max(top, ...this.equilibria.map((e) => e.y)) || width];
  }
}

/**
 * @param {number} x @param {number} y @param {Pair} real @param {boolean} turning
 * @param {boolean} degenerate
 * @returns {Equilibrium}
 */
function classified(x, y, real, turning, degenerate) {
  const [low, high] = real;
  const stability = degenerate ? "non-hyperbolic" : low < 0 && high > 0 ? "saddle" : high < 0 ? "stable" : "unstable";
  const kind = stability.endsWith("stable") ? `${stability} ${turning ? "focus" : "node"}` : stability;
  return { x, y, kind, stability, real };
}
