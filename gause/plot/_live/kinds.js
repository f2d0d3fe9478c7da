// The kind of an equilibrium, by the library's rules. Where the library takes a limit at an axis,
// it is measured here, since a slider can change which term leads.

import { F, FU, FV, G, GU, GV, TINY } from "./field.js";
import { ZERO_DETERMINANT, ZERO_RATE, ZERO_TRACE } from "./shared.js";

/** @import {Field} from "./field.js" */
/** @import {Pair} from "./types.js" */

const LOST = 1e-45; // an eigenvalue this small beside the other is a term that vanishes on the axis
const AGREE = 1e-6; // two views of a limit that differ by less are one
const ROUNDING = 1e-12; // of the terms of a sum
const DEEP = -1e9; // a u or v at which every term has reached its limit, if it has one
const NEAR = 1e20 * TINY;

/**
 * @typedef {object} Equilibrium
 * @property {number} x
 * @property {number} y
 * @property {string} kind
 * @property {string} stability the kind without its node or focus
 * @property {Pair} real the real parts of the eigenvalues, in order; on a jump, one is infinite
 * @property {Pair} [normal] that of the jump on which a positive equilibrium lies
 */

/** @param {Field} field @param {number} x @param {number} y @param {boolean} double it is a multiple root */
export function inside(field, x, y, double) {
  const r = field.at(x, y);
  return withJacobian(x, y, r[FU], r[GV], r[FV] * r[GU], double);
}

/** On an axis the Jacobian is triangular. @param {Field} field @param {number} x @param {number} y @param {boolean} double */
export function onAxis(field, x, y, double) {
  const r = new Float64Array(6), [absent, slope, along] = x ? [G, GU, FU] : [F, FV, GV];
  const [deeper, invasion] = [2 * DEEP, DEEP].map((w) => {
    field.rates(x ? Math.log(x) : w, y ? Math.log(y) : w, r);
    return r[absent];
  });
  const smooth = Math.abs(deeper - invasion) <= AGREE * Math.abs(invasion);
  const vanishes = Math.abs(invasion) < ZERO_RATE * Math.abs(r[slope]);
  return triangular(x, y, r[along], invasion, double || vanishes || !smooth);
}

/** It is seen from three sides. If the views differ, the model has no derivative there. @param {Field} field */
export function atOrigin(field) {
  const [[a, d], ...others] = [[NEAR, NEAR], [TINY, NEAR], [NEAR, TINY]].map(([x, y]) => {
    const r = field.at(x, y);
    return [r[F] + r[FU], r[G] + r[GV], Math.abs(r[FU]) + Math.abs(r[GV])];
  });
  const size = Math.abs(a) + Math.abs(d);
  const agree = others.every(([p, q, terms]) => Math.abs(p - a) + Math.abs(q - d) <= AGREE * size + ROUNDING * terms);
  const singular = !agree || hasRoot(field, FV, [TINY, NEAR]) || hasRoot(field, GU, [NEAR, TINY]);
  const r = field.at(NEAR, NEAR), cross = r[FV] * r[GU];
  // Only if each species flows in with the other is it not triangular.
  return Math.abs(cross) > LOST * size * size ? withJacobian(0, 0, a, d, cross, singular) : triangular(0, 0, a, d, singular);
}

/**
 * Whether a slope grows towards an axis as that of √x/x does. An inflow's grows as 1/x, and is smooth.
 * @param {Field} field @param {number} slope @param {Pair} nearer
 */
function hasRoot(field, slope, [x, y]) {
  const order = Math.log(field.at(NEAR, NEAR)[slope] / field.at(x, y)[slope]) / Math.log(NEAR / TINY);
  return order < -AGREE && order > -Infinity && Math.abs(order + 1) > AGREE;
}

/** @param {number} x @param {number} y @param {number} a @param {number} d the diagonal @param {boolean} degenerate */
function triangular(x, y, a, d, degenerate) {
  const flat = Math.min(Math.abs(a), Math.abs(d)) <= LOST * Math.max(Math.abs(a), Math.abs(d), 1);
  return classified(x, y, a, d, false, degenerate || flat);
}

/**
 * @param {number} x @param {number} y @param {number} a @param {number} d the diagonal
 * @param {number} cross the product of the other two entries @param {boolean} degenerate
 */
function withJacobian(x, y, a, d, cross, degenerate) {
  const trace = a + d, determinant = a * d - cross, square = trace * trace - 4 * determinant;
  const large = (trace + (trace < 0 ? -1 : 1) * Math.sqrt(Math.max(square, 0))) / 2;
  const flat = Math.abs(determinant) <= ZERO_DETERMINANT * (Math.abs(a * d) + Math.abs(cross));
  const neutral = Math.abs(trace) < ZERO_TRACE * (Math.abs(a) + Math.abs(d) + Math.sqrt(determinant));
  return classified(x, y, large, square < 0 ? large : determinant / large, square < 0, degenerate || flat || neutral);
}

/**
 * @param {number} x @param {number} y @param {number} one @param {number} other the real parts
 * @param {boolean} turning @param {boolean} degenerate
 * @returns {Equilibrium}
 */
export function classified(x, y, one, other, turning, degenerate) {
  const low = Math.min(one, other), high = Math.max(one, other);
  const stability = degenerate ? "non-hyperbolic" : low < 0 && high > 0 ? "saddle" : high < 0 ? "stable" : "unstable";
  const kind = stability.endsWith("stable") ? `${stability} ${turning ? "focus" : "node"}` : stability;
  return { x, y, kind, stability, real: [low, high] };
}
