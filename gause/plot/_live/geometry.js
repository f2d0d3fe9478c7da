// The equilibria, the size of the picture and, for a model of Gause's form, the arc.

import { crossings } from "./crossings.js";
import { F, FU, FV, G, GU, GV } from "./field.js";
import { equilibriaOnJumps } from "./jump_equilibria.js";
import { atOrigin, inside, onAxis } from "./kinds.js";
import { Mesh } from "./mesh.js";
import { HALF_LINE, root, roots, spaced, span } from "./roots.js";
import { ACROSS, HIGHEST, LEVEL, OPEN, POLE_HEIGHT, SMALLEST } from "./shared.js";

/** @import {Field} from "./field.js" */
/** @import {Equilibrium} from "./kinds.js" */
/** @import {Pair} from "./types.js" */

const TOP = Math.log(HIGHEST); // the prey isocline is sought for |ln y| below this
const UPRIGHT = 1e-12; // two x that differ by a smaller share are one
const MOST_EQUILIBRIA = 60; // the separatrices of more would hold up the page
const NO_RATE = 1e-45; // what is left of a term on an axis is far below this

/** @param {Equilibrium} p @param {Equilibrium} q */
function inOrder(p, q) {
  return Math.abs(p.x - q.x) > UPRIGHT * p.x ? p.x - q.x : p.y - q.y;
}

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
    const mesh = new Mesh(field), { points, flat, whole } = crossings(field, mesh), onJumps = equilibriaOnJumps(field);
    const inner = points.map(({ x, y, double }) => inside(field, x, y, double));
    const all = [...this.onAxes(zeros), ...inner, ...onJumps.points];
    this.equilibria = all.sort((p, q) => p.x + p.y - (q.x + q.y)).slice(0, MOST_EQUILIBRIA).sort(inOrder);
    this.continuum ||= flat || onJumps.stretch;
    /** Whether the search for equilibria was finished. */
    this.whole = whole && all.length <= MOST_EQUILIBRIA;
    this.gause = mesh.gause;
    this.arc = this.gause ? this.findArc() : [];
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
    const found = points.filter(({ x, y }) => !field.across(+!y, x + y)).map(({ x, y, double }) => onAxis(field, x, y, double));
    return this.continuum || !field.restsAtOrigin ? found : [atOrigin(field), ...found];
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

  /** Typical sizes of x and y: a box that holds the equilibria and, in Gause's form, the prey isocline. @returns {Pair} */
  findExtent() {
    const ends = this.windows.flat();
    let width = Math.max(0, ...this.equilibria.map((e) => e.x), ...ends.filter(Number.isFinite)) || 1;
    if (ends.includes(Infinity)) width *= OPEN;
    const heights = (this.gause ? spaced(...ACROSS) : [])
      .map((share) => this.height(share * width))
      .filter((y) => y > 0)
      .sort((p, q) => p - q);
    const top = heights.length ? Math.min(heights[heights.length - 1], POLE_HEIGHT * heights[heights.length >> 1]) : 0;
    return [width, Math.max(top, ...this.equilibria.map((e) => e.y)) || width];
  }
}
