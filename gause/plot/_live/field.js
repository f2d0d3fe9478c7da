// The vector field in the library's coordinates, u = ln x and v = ln y. In them a density cannot
// turn negative, and is as accurate at 1e-600 as at 1.

import { FLOOR, LIFTED } from "./shared.js";

/** @import {Rates} from "./rates.js" */

/** The places of the rates and their derivatives in a result. */
export const F = 0;
export const G = 1;
export const FU = 2;
export const FV = 3;
export const GU = 4;
export const GV = 5;

/** The least density at which a rate is evaluated. */
export const TINY = Math.exp(FLOOR);

const RISE = 10; // in u or v, over which an order is measured
const ONE_POWER = 1e-9; // orders as close as this are equal: the measurement is good to 1e-14
const NEGLIGIBLE = 1e-13; // a slope this small beside its rate may be only rounding

/** The place of a rate's derivative by u (axis 0) or v. @param {number} rate @param {number} axis */
function slopeOf(rate, axis) {
  return FU + 2 * rate + axis;
}

/** @param {Float64Array} rates @param {number} rate @param {number} axis */
function lingers(rates, rate, axis) {
  const size = Math.abs(rates[rate]) + Math.abs(rates[slopeOf(rate, 1 - axis)]);
  return Math.abs(rates[slopeOf(rate, axis)]) > NEGLIGIBLE * size;
}

/** @param {Float64Array} a @param {Float64Array} b */
function alike(a, b) {
  return Math.abs(a[F] - b[F]) + Math.abs(a[G] - b[G]) <= ONE_POWER * (Math.abs(a[F]) + Math.abs(a[G]));
}

export class Field {
  /** @param {Rates} code */
  constructor(code) {
    this.code = code;
    this.shared = new Float64Array(6);
    this.probe = new Float64Array(6);
    /** Whether the last rates were continued below the floor by a law that is not exact. */
    this.unsure = false;
    const ends = [[1, 1e20], [1e20, 1]], near = Math.exp(LIFTED);
    const views = (/** @type {number} */ size) => ends.map(([x, y]) => this.at(x * size, y * size).slice());
    const [[steep, flat], higher] = [views(TINY), views(near)];
    /** Whether the rates near the origin depend on x/y, and on nothing else. */
    this.byRatio = !alike(steep, flat) && alike(steep, higher[0]) && alike(flat, higher[1]);
  }

  /** The rates at densities. The next call writes over them. @param {number} x @param {number} y */
  at(x, y) {
    this.code.rates(Math.max(x, TINY), Math.max(y, TINY), this.shared);
    return this.shared;
  }

  /** The same with no slopes, which is quicker. @param {number} x @param {number} y */
  velocityAt(x, y) {
    this.code.velocity(Math.max(x, TINY), Math.max(y, TINY), this.shared);
    return this.shared;
  }

  /** The rates at (u, v). @param {number} u @param {number} v @param {Float64Array} out */
  rates(u, v, out) {
    if (this.byRatio && u < LIFTED && v < LIFTED && u + v > -Infinity) {
      const lift = LIFTED - Math.max(u, v);
      u += lift;
      v += lift;
    }
    const x = u > FLOOR ? Math.exp(u) : TINY, y = v > FLOOR ? Math.exp(v) : TINY;
    this.code.rates(x, y, out);
    this.unsure = false;
    if (u < FLOOR && u > -Infinity) this.continueBelow(0, u - FLOOR, y, out);
    if (v < FLOOR && v > -Infinity) this.continueBelow(1, v - FLOOR, x, out);
  }

  /**
   * A term like xᵃ that has not died away at the floor goes on as exp(a × depth).
   * @param {number} axis @param {number} depth @param {number} along @param {Float64Array} out
   */
  continueBelow(axis, depth, along, out) {
    for (let rate = F; rate <= G; rate++) {
      const slope = slopeOf(rate, axis);
      if (!lingers(out, rate, axis)) {
        out[slope] = 0;
        continue;
      }
      const order = this.order(rate, axis, along);
      this.unsure ||= !(Math.abs(order - this.order(rate, axis, along, 2 * RISE)) < ONE_POWER);
      out[rate] += out[slope] * (order ? Math.expm1(order * depth) / order : depth);
      out[slope] *= Math.exp(order * depth);
    }
  }

  /**
   * The a of a rate's leading term xᵃ (axis 0) or yᵃ, from how its slope changes above the floor.
   * The library takes a limit. Here it is measured, since a slider can change which term leads.
   * @param {number} rate F or G @param {number} axis @param {number} along the other density
   */
  order(rate, axis, along, rise = RISE) {
    const slope = (/** @type {number} */ z) => {
      this.code.rates(axis ? along : z, axis ? z : along, this.probe);
      return this.probe[slopeOf(rate, axis)];
    };
    const low = slope(TINY);
    return lingers(this.probe, rate, axis) ? Math.log(slope(TINY * Math.exp(rise)) / low) / rise : 1;
  }

  /** The prey's growth per head with no predators: the limit of F. @param {number} x */
  growth(x) {
    const rates = this.at(x, 0), slope = rates[FV];
    if (!lingers(rates, F, 1)) return rates[F];
    const order = this.order(F, 1, x), left = rates[F] - slope / order;
    if (!(order > ONE_POWER)) return -slope * Infinity;
    return Math.abs(left) > ONE_POWER * Math.abs(slope) ? left : 0;
  }

  /** At densities. @param {number} x @param {number} y @param {Float64Array} out */
  joins(x, y, out) {
    this.code.joins(Math.max(x, TINY), Math.max(y, TINY), out);
  }

  /** @param {number} u @param {number} v @param {Float64Array} out */
  normals(u, v, out) {
    this.code.normals(Math.exp(Math.max(u, FLOOR)), Math.exp(Math.max(v, FLOOR)), out);
  }

  /**
   * The velocity across an axis: positive for an inflow, negative for a harvest, most often 0.
   * @param {number} axis 0 where x = 0, 1 where y = 0
   * @param {number} along the other density
   */
  across(axis, along) {
    if (!(this.order(axis ? G : F, axis, Math.max(along, TINY)) < ONE_POWER - 1)) return 0;
    const velocity = TINY * (axis ? this.at(along, 0)[G] : this.at(0, along)[F]);
    return Math.abs(velocity) > Math.sqrt(TINY) ? velocity : 0;
  }

  /** Whether the velocity dies away towards the origin, which that of √(x/y) does not. */
  get restsAtOrigin() {
    const [nearer, near] = [TINY, Math.exp(LIFTED)].map((z) => z * Math.hypot(this.at(z, z)[F], this.at(z, z)[G]));
    return !(this.across(0, 0) || this.across(1, 0) || nearer > near / 2);
  }

  /** Whether the rates are numbers at some densities. A zero in a denominator spoils them all. */
  get finite() {
    for (let z = 1.2345e-12; z < 1e13; z *= 10) {
      const rates = this.at(z, z);
      if (Number.isFinite(rates[F] + rates[G])) return true;
    }
    return false;
  }
}
