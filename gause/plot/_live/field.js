// The vector field in the library's coordinates, u = ln x and v = ln y. In them a density cannot
// turn negative, and is as accurate at 1e-600 as at 1.

/** @import {Code} from "./types.js" */

/** The places of the rates and their derivatives in a result. */
export const F = 0;
export const G = 1;
export const FU = 2;
export const FV = 3;
export const GU = 4;
export const GV = 5;

/** Rates are evaluated at densities of at least e^FLOOR, whose cube is still a float. */
export const FLOOR = -240;
export const TINY = Math.exp(FLOOR);

export class Field {
  /** @param {Code} code @param {number[]} values */
  constructor(code, values) {
    this.code = code;
    this.values = Float64Array.from(values);
    this.shared = new Float64Array(6);
    this.orders = new Float64Array(2);
    code.orders(1, 1, this.values, this.orders);
    // In a ratio-dependent model the rates at the origin depend on the way in.
    const [a, b] = [this.at(TINY, 1e20 * TINY).slice(), this.at(1e20 * TINY, TINY)];
    this.byRatio = [F, G].some((i) => Math.abs(a[i] - b[i]) > 1e-6 * (Math.abs(a[F]) + Math.abs(a[G])));
  }

  /** The rates at densities. The next call writes over them. @param {number} x @param {number} y */
  at(x, y) {
    this.code.rates(Math.max(x, TINY), Math.max(y, TINY), this.values, this.shared);
    return this.shared;
  }

  /** The rates at (u, v). @param {number} u @param {number} v @param {Float64Array} out */
  rates(u, v, out) {
    this.code.rates(u > FLOOR ? Math.exp(u) : TINY, v > FLOOR ? Math.exp(v) : TINY, this.values, out);
    if (u < FLOOR) continueBelow(u, this.orders[0], F, FU, out);
    if (v < FLOOR) continueBelow(v, this.orders[1], G, GV, out);
  }

  /** The prey's growth per head with no predators. @param {number} x */
  growth(x) {
    this.code.growth(Math.max(x, TINY), 1, this.values, this.shared);
    return this.shared[0];
  }

  /** @param {number} u @param {number} v @param {Float64Array} out */
  joins(u, v, out) {
    this.code.joins(Math.exp(Math.max(u, FLOOR)), Math.exp(Math.max(v, FLOOR)), this.values, out);
  }

  /**
   * The velocity across an axis: positive for an inflow, negative for a harvest, most often 0.
   * @param {number} axis 0 where x = 0, 1 where y = 0
   * @param {number} along the other density
   */
  across(axis, along) {
    if (this.orders[axis] > -1) return 0;
    const velocity = TINY * (axis ? this.at(along, 0)[G] : this.at(0, along)[F]);
    return Math.abs(velocity) > Math.sqrt(TINY) ? velocity : 0;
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

/**
 * A term of negative order goes on growing below the floor, as exp(order × depth).
 * @param {number} w @param {number} order @param {number} rate @param {number} slope
 * @param {Float64Array} out
 */
function continueBelow(w, order, rate, slope, out) {
  if (order < 0 && w > -Infinity) {
    const factor = Math.exp(order * (w - FLOOR));
    out[rate] += (out[slope] / order) * (factor - 1);
    out[slope] *= factor;
  } else {
    out[slope] = 0;
  }
}
