// One branch of an isocline, followed in u and v wherever it turns, and the equilibria on it.

import { F, FU, G } from "./field.js";
import { LINES } from "./mesh.js";
import { roots } from "./roots.js";
import { NOISE } from "./shared.js";

/** @import {Field} from "./field.js" */

const STRIDE = 0.04; // a step moves u or v by at most this × (2 + its size), which is half a cell
const SHORTEST = 1e-7; // a step that fails even so has met a corner, a jump or an end
const BLIND = 1e-4; // a step this short may pass a jump or a pole of the other rate
const BEND = Math.cos(0.2); // the most by which one step turns
const UNFORESEEN = 0.03; // of the other rate: the most that its slopes may fail to explain in a step
const ON_CURVE = 1e-9; // a step of Newton's method after which the next is below rounding
const MOST_POINTS = 3000; // each way
const LONGEST = 600; // each way, so that e to this power is a float

/** @typedef {{u: number, v: number}} Place */

/**
 * @typedef {object} Point
 * @property {number} u
 * @property {number} v
 * @property {number} du the unit tangent
 * @property {number} dv
 * @property {number} other the other rate
 * @property {number} slope its derivative along the tangent
 * @property {number} size its size, with that of its derivatives
 */

export class Branch {
  /** @type {Point[]} */
  points = [];
  /** Whether it was followed to its ends. */
  whole = true;
  closed = false;

  /** It has no points unless the rate has a zero close to (u, v). @param {Field} field @param {number} rate F or G @param {number} u @param {number} v */
  constructor(field, rate, u, v) {
    this.field = field;
    this.rate = rate;
    const start = this.settle(u, v, STRIDE);
    if (!start) return;
    const ahead = this.follow(start);
    this.points = [...(this.closed ? [] : this.follow(reversed(start)).reverse()), start, ...ahead];
  }

  /** The point of the curve that is nearest, if it is within reach. @param {number} u @param {number} v @param {number} reach @returns {Point | null} */
  settle(u, v, reach) {
    const own = FU + 2 * this.rate, other = F + G - this.rate, its = FU + 2 * other;
    for (let i = 0; i < 8; i++) {
      const r = this.field.at(Math.exp(u), Math.exp(v));
      const steepness = Math.sqrt(r[own] ** 2 + r[own + 1] ** 2), gap = r[this.rate] / steepness;
      if (!(Math.abs(gap) <= reach + ON_CURVE)) break;
      const a = r[own] / steepness, b = r[own + 1] / steepness;
      u -= gap * a;
      v -= gap * b;
      reach = Math.abs(gap) / 2; // beside a pole the steps grow
      if (Math.abs(gap) > ON_CURVE) continue;
      const size = Math.abs(r[other]) + Math.abs(r[its]) + Math.abs(r[its + 1]) + Number.MIN_VALUE;
      return { u, v, du: -b, dv: a, other: r[other] - gap * (a * r[its] + b * r[its + 1]), slope: a * r[its + 1] - b * r[its], size };
    }
    return null;
  }

  /** The points after the start, up to the edge of the mesh, an end, or once round. @param {Point} start */
  follow(start) {
    const points = [];
    let last = start, h = STRIDE, length = 0, lap = Infinity;
    while (h > SHORTEST && within(last) && points.length < lap) {
      h = Math.min(h, (STRIDE * (2 + Math.abs(last.u))) / Math.abs(last.du), (STRIDE * (2 + Math.abs(last.v))) / Math.abs(last.dv));
      let next = this.settle(last.u + h * last.du, last.v + h * last.dv, h / 8);
      if (next && cosine(next, last) < 0) next = reversed(next);
      if (!next || cosine(next, last) < BEND || surprises(last, next)) {
        h /= 2;
        continue;
      }
      if (points.length > 2 && !this.closed && cosine(last, start) > BEND && between(last, next, start)) [this.closed, lap] = [true, points.length + 3];
      points.push((last = next));
      length += h;
      h *= 1.6;
      if (points.length < MOST_POINTS && length < LONGEST) continue;
      this.whole = false;
      break;
    }
    return points;
  }

  /** Whether it runs through a point, as nearly as its steps can tell. @param {Place} place */
  holds(place) {
    return this.points.some((point, i) => i > 0 && between(this.points[i - 1], point, place));
  }

  /** Where the other rate is zero too. `flat` says that it is so along a whole stretch. */
  crossings() {
    const { points } = this;
    // `roots` works in ratios, so a place on the curve is e to the power of its distance along it.
    const along = [0];
    for (let i = 1; i < points.length; i++) along.push(along[i - 1] + distance(points[i - 1], points[i]));
    const grid = along.map((s) => Math.exp(s - along[along.length - 1] / 2));
    let i = 0;
    const at = (/** @type {number} */ z) => {
      while (z < grid[i] && i > 0) i--;
      while (z >= grid[i + 1]) i++;
      if (z === grid[i] || i + 1 === grid.length) return points[i];
      const [a, b] = [points[i], points[i + 1]], h = along[i + 1] - along[i], s = Math.log(z / grid[i]) / h;
      return this.settle(a.u + s * (b.u - a.u), a.v + s * (b.v - a.v), h);
    };
    const scaled = (/** @type {Point | null} */ p) => (p ? p.other / p.size : NaN);
    const { found, flat } = roots((z) => scaled(at(z)), grid);
    return { flat, found: found.flatMap(({ x, double }) => [at(x) ?? []].flat().map((point) => ({ ...point, double }))) };
  }
}

/** @param {Point} p @returns {Point} */
function reversed({ u, v, du, dv, other, slope, size }) {
  return { u, v, du: -du, dv: -dv, other, slope: -slope, size };
}

/** @param {Point} p */
function within({ u, v }) {
  return Math.max(Math.abs(u), Math.abs(v)) < LINES[LINES.length - 1] + STRIDE;
}

/** @param {Point} a @param {Point} b */
function cosine(a, b) {
  return a.du * b.du + a.dv * b.dv;
}

/** @param {Place} a @param {Place} b */
export function distance(a, b) {
  return Math.sqrt((a.u - b.u) ** 2 + (a.v - b.v) ** 2);
}

/** Whether the other rate may hide zeros between two points. @param {Point} a @param {Point} b */
function surprises(a, b) {
  const h = distance(a, b), unforeseen = b.other - a.other - (h * (a.slope + b.slope)) / 2;
  return h > BLIND && Math.abs(unforeseen) > UNFORESEEN * (Math.abs(a.other) + Math.abs(b.other)) + NOISE * a.size;
}

/** Whether the step from a to b runs through a place. @param {Point} a @param {Point} b @param {Place} place */
function between(a, b, place) {
  return distance(a, place) + distance(place, b) < distance(a, b) / BEND;
}
