// One root in a bracket, and every root along a grid.

import { CURVE_STEPS, CURVE_WIDTH, DECADES, LEAST_JUMP, NEAREST, NOISE } from "./shared.js";

export const GOLDEN = (3 - Math.sqrt(5)) / 2;

/** @typedef {(x: number) => number} Curve */

/**
 * Where f changes sign between a and b: false position, with bisection whenever that stalls.
 * @param {Curve} f @param {number} a @param {number} b @param {number} fa @param {number} fb
 */
export function root(f, a, b, fa = f(a), fb = f(b), accuracy = 4e-16 * Math.max(Math.abs(a), Math.abs(b))) {
  let earlier = Infinity;
  for (let i = 1; i < 200 && fb !== 0 && Math.abs(b - a) > accuracy; i++) {
    let x = b - (fb * (b - a)) / (fb - fa);
    const stalled = i % 4 === 0 && Math.abs(b - a) > earlier / 2;
    if (i % 4 === 0) earlier = Math.abs(b - a);
    if (stalled || !((x - a) * (x - b) <= 0)) x = (a + b) / 2;
    if (Math.abs(x - b) < accuracy / 2) x = b + (Math.sign(a - b) * accuracy) / 2;
    const fx = f(x);
    if (fx > 0 === fb > 0) fa /= 2; // the Illinois rule, which keeps both ends moving
    else [a, fa] = [b, fb];
    [b, fb] = [x, fx];
  }
  return b;
}

/**
 * The roots of f, which is scaled to order one. A dip towards zero is searched for a close pair.
 * `flat` says that f is zero on a whole interval.
 * @param {Curve} f @param {number[]} grid
 * @param {boolean} jumps whether a jump across zero counts
 */
export function roots(f, grid, jumps = false) {
  /** @type {{x: number, double: boolean}[]} */
  const found = [];
  const add = (/** @type {number} */ a, /** @type {number} */ b) => {
    const x = root(f, a, b);
    if (jumps || Math.abs(f(x)) < LEAST_JUMP) found.push({ x, double: false });
  };
  let a = NaN, b = NaN, fa = NaN, fb = NaN, unsigned = 0, flat = false;
  for (const c of grid) {
    const fc = f(c);
    if (Math.abs(fc) <= NOISE) {
      unsigned++;
      continue;
    }
    const skipped = unsigned > CURVE_STEPS && c > CURVE_WIDTH * b;
    flat ||= skipped;
    if (fb * fc < 0 && !skipped) {
      add(b, c);
    } else if (fa * fb > 0 && dips(Math.abs(fa), Math.abs(fb), Math.abs(fc)) && !skipped) {
      const sign = Math.sign(fb), x = least((z) => sign * f(z), a, b, c), depth = sign * f(x);
      if (Math.abs(depth) <= NOISE) found.push({ x, double: true });
      else if (depth < 0) [a, c].forEach((end) => add(end, x));
    }
    a = b;
    fa = fb;
    b = c;
    fb = fc;
    unsigned = 0;
  }
  return { found: found.sort((p, q) => p.x - q.x), flat: flat || unsigned === grid.length };
}

/** The middle value is the least, and near enough to zero to reach it. @param {number} a @param {number} b @param {number} c */
export function dips(a, b, c) {
  return b < a && b <= c && b < 4 * (a + c - 2 * b);
}

/** The place of a minimum near b, by golden section. @param {Curve} f @param {number} a @param {number} b @param {number} c */
function least(f, a, b, c) {
  let fb = f(b);
  while (c - a > 1e-10 * c && fb > -1e-6) {
    const x = c - b > b - a ? b + GOLDEN * (c - b) : b - GOLDEN * (b - a), fx = f(x);
    if (fx < fb) [a, b, c, fb] = x > b ? [b, x, c, fx] : [a, x, b, fx];
    else if (x > b) c = x;
    else a = x;
  }
  return b;
}

/** @param {number} from @param {number} to @param {number} step */
function range(from, to, step) {
  return Array.from({ length: Math.round((to - from) / step) }, (_, i) => from + i * step);
}

/** @param {number} first @param {number} last @param {number} length */
export function spaced(first, last, length) {
  return Array.from({ length }, (_, i) => first + i * ((last - first) / (length - 1)));
}

export const HALF_LINE = spaced(...DECADES).map((power) => 10 ** power);
// The page's own, with fewer points near the ends than the library takes.
const UNIT = [...range(-36, -8, 0.2), ...range(-8, 8, 0.02), ...range(8, 29, 0.2)].map((z) => 1 / (1 + Math.exp(-z)));

/** A grid inside (a, b) that crowds towards both ends. @param {number} a @param {number} b */
export function span(a, b) {
  const grid = b < Infinity ? UNIT.map((z) => a + (b - a) * z) : HALF_LINE.map((z) => (a ? a * (1 + z) : z));
  return grid.filter((x) => x > a * (1 + NEAREST));
}
