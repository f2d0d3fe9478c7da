// The equilibria on a jump of the rates: there the two sides pull in exactly opposite directions.

import { F, G, TINY } from "./field.js";
import { Join } from "./jumps.js";
import { classified } from "./kinds.js";
import { LINES } from "./mesh.js";
import { root } from "./roots.js";
import { FLOOR, JUMP_STEP } from "./shared.js";

/** @import {Field} from "./field.js" */
/** @import {Equilibrium} from "./kinds.js" */
/** @import {Pair} from "./types.js" */

const MESH = [-Infinity, ...LINES.filter((w, i) => Math.abs(w) < 3 || i % 2 === 0)];
const DENSITIES = MESH.map((w) => Math.exp(w) || TINY);
const SETTLED_ON_JUMP = 1e-9; // a step of Newton's method, which has only a difference quotient here
const SAME = 1e-7; // two searches have found one point
const ROUNDING = 1e-14; // of the sine of the angle between the two velocities

/** `stretch` says that a whole part of a line is at rest. @param {Field} field */
export function equilibriaOnJumps(field) {
  /** @type {Equilibrium[]} */
  const points = [];
  let stretch = false;
  const joins = Array.from({ length: field.code.joinCount }, (_, index) => new Join(field, index));
  for (const [index, u, v] of joins.length ? crossings(field) : []) {
    const join = joins[index].look(u, v);
    if (!join.jumps) continue;
    const e = u + v === -Infinity ? onAxis(join, +(v === -Infinity)) : inside(join);
    stretch ||= e === "stretch";
    if (!e || e === "stretch") continue;
    if (!points.some((p) => Math.abs(p.x - e.x) <= SAME * e.x && Math.abs(p.y - e.y) <= SAME * e.y)) points.push(e);
  }
  return { points, stretch };
}

/** Where each join meets the axes and the lines of a mesh, as its index, u and v. @param {Field} field */
function crossings(field) {
  const count = field.code.joinCount, n = MESH.length;
  const gaps = new Float64Array(count), above = new Uint8Array(n * n * count);
  for (let node = 0; node < n * n; node++) {
    field.code.joins(DENSITIES[node % n], DENSITIES[Math.floor(node / n)], gaps);
    for (let k = 0; k < count; k++) above[node * count + k] = +(gaps[k] > 0);
  }
  const found = [];
  for (const upright of [false, true]) {
    for (let j = 0; j < n; j++) {
      for (let i = 2; i < n; i++) {
        const node = upright ? i * n + j : j * n + i, last = node - (upright ? n : 1);
        for (let k = 0; k < count; k++) {
          if (above[node * count + k] === above[last * count + k]) continue;
          const at = (/** @type {number} */ w) => /** @type {Pair} */ (upright ? [MESH[j], w] : [w, MESH[j]]);
          const gap = (/** @type {number} */ w) => (field.joins(Math.exp(at(w)[0]), Math.exp(at(w)[1]), gaps), gaps[k]);
          found.push([k, ...at(root(gap, MESH[i - 1], MESH[i], undefined, undefined, JUMP_STEP))]);
        }
      }
    }
  }
  return found;
}

/** @param {Join} join @param {number} axis 0 where x = 0, 1 where y = 0 */
function onAxis(join, axis) {
  const along = Math.exp(axis ? join.u : join.v);
  if (!(join.fromBelow * join.fromAbove < 0) || join.field.across(axis, along)) return null;
  const invasion = join.mixed(axis ? G : F);
  return classified(axis ? along : 0, axis ? 0 : along, invasion, -join.fromBelow * Infinity, false, !invasion);
}

/** Newton's method along the line, from where the join last looked. @param {Join} join */
function inside(join) {
  const cross = () => join.below[F] * join.above[G] - join.below[G] * join.above[F];
  const move = (/** @type {number} */ s) => join.look(join.u - s * join.normalV, join.v + s * join.normalU);
  const speed = () => join.normalU * join.mixed(G) - join.normalV * join.mixed(F);
  for (let i = 0; i < 20 && Math.min(join.u, join.v) > FLOOR; i++) {
    // One scale for both points: the sine itself levels off, and would throw the steps wide.
    const size = Math.hypot(join.below[F], join.below[G]) * Math.hypot(join.above[F], join.above[G]);
    const here = cross() / size, before = speed(), opposed = join.fromBelow * join.fromAbove < 0;
    move(JUMP_STEP);
    const slope = (cross() / size - here) / JUMP_STEP, step = -here / slope, along = (speed() - before) / JUMP_STEP;
    if (Math.abs(here) < ROUNDING && Math.abs(slope) * JUMP_STEP < ROUNDING) return opposed && i === 0 ? "stretch" : null;
    move(step / Math.max(1, Math.abs(step)) - JUMP_STEP);
    if (!(Math.abs(step) < SETTLED_ON_JUMP)) continue;
    if (!opposed) return null;
    const e = classified(Math.exp(join.u), Math.exp(join.v), along, -join.fromBelow * Infinity, false, false);
    return { ...e, normal: /** @type {Pair} */ ([join.normalU, join.normalV]) };
  }
  return null;
}
