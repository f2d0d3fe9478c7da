// The positive equilibria of any two equations. Every branch of each isocline is followed, so that
// what is too thin for the mesh in one is still met along the other.

import { Branch, distance } from "./branch.js";
import { F, G } from "./field.js";
import { edgesCrossed } from "./mesh.js";

/** @import {Point} from "./branch.js" */
/** @import {Field} from "./field.js" */
/** @import {Mesh} from "./mesh.js" */

const SAME = 1e-4; // two branches have found one equilibrium, which may be a double root
const TWICE = 1e-9; // a closed branch has met one again
const ROUNDING = 1e-14; // of a rate beside its size: it moves a root by this over the slope
const BESIDE = [1e-6, 0.618e-6]; // a step in u and v that follows no likely curve
const POLE = 100; // a rate that falls by this factor within that step, both ways, has a pole
const BUDGET = 20_000; // points on the branches of one isocline

/** Each branch of an isocline, and most of them once. @param {Field} field @param {Mesh} mesh @param {number} rate */
function* branchesOf(field, mesh, rate) {
  const waiting = mesh.edges(rate), known = [];
  for (const edge of waiting) {
    const branch = new Branch(field, rate, ...mesh.change(rate, edge));
    for (const passed of edgesCrossed(branch.points)) waiting.delete(passed);
    known.push(branch);
    yield branch;
  }
  for (const [u, v] of mesh.islands(rate)) {
    if (known.some((branch) => branch.holds({ u, v }))) continue;
    const branch = new Branch(field, rate, u, v);
    known.push(branch);
    yield branch;
  }
}

/** A rate changes its sign at a pole too, and is small there beside its slope. @param {Field} field @param {Point} point */
function onPole(field, { u, v }) {
  const [here, ...sides] = [0, -1, 1].map((way) => field.at(Math.exp(u + way * BESIDE[0]), Math.exp(v + way * BESIDE[1])).map(Math.abs));
  return [F, G].some((rate) => sides.every((side) => side[rate] && here[rate] > POLE * side[rate]));
}

/**
 * `flat` says that equilibria fill a curve, and `whole` that every branch was followed to its ends.
 * @param {Field} field @param {Mesh} mesh
 */
export function crossings(field, mesh) {
  /** @type {(Point & {double: boolean})[]} */
  const points = [];
  let flat = false, whole = true;
  for (const rate of [F, G]) {
    let work = 0;
    for (const branch of branchesOf(field, mesh, rate)) {
      if (branch.points.length < 2) continue;
      const met = branch.crossings(), earlier = points.length;
      for (const p of met.found.filter((point) => !onPole(field, point))) {
        const near = SAME + (p.double ? 0 : Math.min((ROUNDING * p.size) / Math.abs(p.slope), 1));
        if (!points.some((q, i) => distance(p, q) < (i < earlier ? near : TWICE))) points.push(p);
      }
      flat ||= met.flat;
      work += branch.points.length;
      whole &&= branch.whole && work < BUDGET;
      if (work >= BUDGET) break;
    }
  }
  return { points: points.map(({ u, v, double }) => ({ x: Math.exp(u), y: Math.exp(v), double })), flat, whole };
}
