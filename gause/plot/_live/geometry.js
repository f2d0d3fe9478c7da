// The prey isocline, the arc on it, and the places of the equilibria, by the library's rules.

import { F, FU, FV, G, GU, GV } from "./field.js";
import { equilibriaOnJumps } from "./jump_equilibria.js";
import { atOrigin, inside, onAxis } from "./kinds.js";
import { Survey } from "./mesh_search.js";
import { HALF_LINE, root, roots, spaced, span } from "./roots.js";
import { ACROSS, HIGHEST, LEVEL, OPEN, POLE_HEIGHT, SMALLEST } from "./shared.js";

/** @import {Field} from "./field.js" */
/** @import {Pair} from "./types.js" */

const TOP = Math.log(HIGHEST); // the prey isocline is sought for |ln y| below this
const STEADY = 1e-6; // a distance in u and v from the prey isocline, which only a jump can leave
const SAME = 1e-4; // two searches have found one equilibrium, which may be a double root
const POLISH = 1e-12; // the most by which Newton's method may move an x that is already a root
const NO_RATE = 1e-45; // what is left of a term on an axis is far below this

export class Geometry {
  guess = 1; // the last height: a good start for the next
  continuum = false; // the equilibria fill a curve, whose points are not listed
  atRest = [false, false]; // such a curve is the axis on which x, or y, is zero

  /** @param {Field} field */
  constructor(field) {
    this.field = field;
    const zeros = this.listed((x) => this.scaledGrowth(x), HALF_LINE);
    const ends = [0, ...zeros.map(({ x }) => x), Infinity];
    /** The intervals between the zeros of g. @type {Pair[]} */
    this.windows = ends.slice(1).map((b, i) => [ends[i], b]);
    this.windows = this.windows.filter(([a, b]) => field.growth(Math.min((a + b) / 2, 2 * a + 1)) > 0);
    this.survey = new Survey(field);
    const { points, stretch } = equilibriaOnJumps(field);
    this.equilibria = [...this.onAxes(zeros), ...this.inner(), ...points].sort((p, q) => p.x - q.x || p.y - q.y);
    this.continuum ||= stretch;
    this.arc = this.survey.folded ? [] : this.findArc();
    this.extent = this.findExtent();
  }

  /** @param {(x: number) => number} f @param {number[]} grid */
  listed(f, grid) {
    const { found, flat } = roots(f, grid);
    this.continuum ||= flat;
    return found;
  }

  /** g/x beside its size nearby, so that it is of order one. @param {number} x */
  scaledGrowth(x) {
    const growth = this.field.growth(x);
    return growth / (Math.abs(growth) + Math.abs(this.field.growth(1.5 * x)) + SMALLEST);
  }

  /** G beside its slopes: about the distance to the predator isocline. @param {number} x @param {number} y */
  surplus(x, y) {
    const r = this.field.at(x, y);
    return r[G] / (Math.abs(r[G]) + Math.abs(r[GU]) + Math.abs(r[GV]) + NO_RATE);
  }

  /** h(x), the predator density at which the prey is steady; NaN if there is none. @param {number} x */
  height(x) {
    let y = this.guess;
    for (let i = 0; i < 8 && y > 0; i++) {
      const r = this.field.at(x, y), change = r[F] / r[FV]; // Newton's method: F is often linear in y
      y *= 1 - change;
      if (Math.abs(change) < 1e-9 && y < HIGHEST) return (this.guess = y);
    }
    const rate = (/** @type {number} */ v) => this.field.at(x, Math.exp(v))[F];
    const low = rate(-TOP), high = rate(TOP);
    if (!(low * high < 0)) return NaN;
    return (this.guess = Math.exp(root((v) => Math.sign(rate(v)), -TOP, TOP, Math.sign(low), Math.sign(high), 1e-14)));
  }

  /** @param {{x: number, double: boolean}[]} zeros those of g */
  onAxes(zeros) {
    const { field } = this;
    const noPrey = roots((y) => this.surplus(0, y), field.across(0, 1) ? [] : HALF_LINE.filter((_, i) => i % 4 === 0)), alone = noPrey.found;
    this.atRest = [noPrey.flat && !field.across(0, 1), this.continuum && !field.across(1, 1)];
    this.continuum = this.atRest.includes(true);
    const points = [...zeros.map(({ x, double }) => ({ x, y: 0, double })), ...alone.map(({ x, double }) => ({ x: 0, y: x, double }))];
    const found = points.filter(({ x }) => !x || !field.across(1, x)).map(({ x, y, double }) => onAxis(field, x, y, double));
    return this.continuum || field.across(0, 0) || field.across(1, 0) ? found : [atOrigin(field), ...found];
  }

  inner() {
    const candidates = this.windows.flatMap(([a, b]) => this.listed((x) => this.surplus(x, this.height(x)), span(a, b)));
    const points = candidates.map(({ x, double }) => ({ x, y: this.height(x), double })).filter(({ x, y }) => {
      const r = this.field.at(x, y);
      return Math.abs(r[F]) < STEADY * (Math.abs(r[FU]) + Math.abs(r[FV]));
    });
    // Where the isocline is steep, a small error in x is a large one in y.
    for (const point of points.filter((p) => !p.double)) {
      const better = this.survey.newton(Math.log(point.x), Math.log(point.y));
      if (better && Math.abs(better.x / point.x - 1) < POLISH) Object.assign(point, better);
    }
    for (const { x, y } of this.survey.crossings()) {
      const known = points.some((p) => Math.abs(p.x / x - 1) < SAME && Math.abs(p.y / y - 1) < SAME);
      if (!known) points.push({ x, y, double: false });
    }
    return points.map(({ x, y, double }) => inside(this.field, x, y, double));
  }

  /** The intervals of x on which H ≥ G, which is where the trace is not negative. */
  findArc() {
    const trace = (/** @type {number} */ x) => {
      const r = this.field.at(x, this.height(x));
      const scaled = (r[FU] + r[GV]) / (Math.abs(r[FU]) + Math.abs(r[GV]) + Math.abs(r[FV]));
      if (Number.isNaN(scaled)) return -1; // there is no isocline
      return scaled + LEVEL; // so that H = G, as in Lotka and Volterra's model, counts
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
    if (ends.includes(Infinity)) width *= OPEN;
    const heights = spaced(...ACROSS)
      .map((share) => this.height(share * width))
      .filter((y) => y > 0)
      .sort((p, q) => p - q);
    const top = heights.length ? Math.min(heights[heights.length - 1], POLE_HEIGHT * heights[heights.length >> 1]) : 0;
    return [width, Math.max(top, ...this.equilibria.map((e) => e.y)) || width];
  }
}
