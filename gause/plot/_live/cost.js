// The limits on an expression that is typed, or comes from a link. They are those of model files.

import { DENSITIES, comparisonsIn, number, partsOf, remembered, replacing } from "./expression.js";
import { Unreadable } from "./notation.js";
import { MAX_COMPARISONS, MAX_DEGREE, MAX_EXPONENT, MAX_LEVELS, MAX_SWITCHES } from "./shared.js";

/** @import {Expression} from "./expression.js" */

/** @param {(f: Expression, ofArgs: number[]) => number} rule */
function measure(rule) {
  /** @type {(f: Expression) => number} */
  const size = remembered((f) => rule(f, f.args.map(size)));
  return size;
}

/** @param {boolean} exceeded @param {string} why */
function refuse(exceeded, why) {
  if (exceeded) throw new Unreadable(why);
}

/** @param {string} op @param {number[]} values those of its arguments */
function isPole(op, [a, b]) {
  return (op === "/" && b === 0) || (op === "^" && a === 0 && b < 0) || (op === "log" && a === 0) || (op === "log1p" && a === -1);
}

/** Each operation as it is read, while the numbers in it can still be seen. */
export class Limits {
  // The library takes its limits exactly, at x = 0.
  atZero = replacing((leaf) => (leaf === DENSITIES[0] ? number(0) : leaf));
  /** 1 if it is finite there, and yet too large for a float. */
  overflows = measure((f, inner) => {
    const values = f.args.map((arg) => this.atZero(arg).value), own = values.every(Number.isFinite) && !isPole(f.op, values);
    return +(Math.abs(this.atZero(f).value) === Infinity && (own || inner.includes(1)));
  });
  /** That of a power of a power is the product. */
  exponent = measure((f, [inner]) => (f.op === "^" && f.args[1].op === "number" ? inner * Math.abs(f.args[1].value) : 1));
  /** A chain of else-if is flat. */
  switches = measure((f, [test, first, rest]) =>
    f.op === "if" ? Math.max(1 + Math.max(test, first), rest + +(f.args[2].op !== "if")) : Math.max(test ?? 0, first ?? 0),
  );

  /** @param {string} op @param {Expression[]} args @param {Expression} result */
  check(op, args, result) {
    const power = Math.max(op === "^" ? Math.abs(this.atZero(args[1]).value) || 0 : 0, this.exponent(result));
    refuse(power > MAX_EXPONENT && power < Infinity, `it has an exponent beyond ${MAX_EXPONENT}; use a smaller one`);
    refuse(isPole(op, args.map((arg) => arg.value)), "it divides by zero, or takes log(0); remove that term");
    refuse(result.op === "number" && Number.isNaN(result.value), "it takes a root or logarithm of a negative number; check the signs");
    const raised = op === "^" || args.length === 1;
    refuse(Math.abs(result.value) === Infinity || (raised && this.overflows(args[0]) > 0), "it has a number beyond the range of a float; change the units");
    refuse(this.switches(result) > MAX_SWITCHES, `abs, min, max and if-else are nested more than ${MAX_SWITCHES} deep; simplify it`);
  }
}

/** @param {Expression[]} expressions those of a whole model */
export function checkCost(expressions) {
  const kin = (/** @type {Expression} */ f) => ({ "-": "+", "/": "*" })[f.op] ?? f.op;
  const levels = measure((f, below) => Math.max(1, ...below.map((n, i) => n + +(kin(f) !== kin(f.args[i]) || !"+*".includes(kin(f))))));
  refuse(expressions.some((f) => levels(f) > MAX_LEVELS), `it has more than ${MAX_LEVELS} levels of operations; simplify it`);

  const degree = measure((f, of) => {
    if (f.op === "^" && f.args[1].op === "number") return of[0] * Math.abs(f.args[1].value);
    return kin(f) === "*" ? of[0] + of[1] : Math.max(+(!of.length && f.op !== "number"), ...of);
  });
  refuse(partsOf(expressions).some((f) => degree(f) > MAX_DEGREE), `its powers reach a degree above ${MAX_DEGREE.toLocaleString("en")}; use smaller ones`);

  const cases = measure((f, of) => (f.op === "if" ? of[1] + of[2] : of.reduce((product, n) => product * n, 1)));
  const comparisons = comparisonsIn(expressions).reduce((sum, f) => sum + cases(f) * (f.densities === 3 ? 2 : 1), 0);
  refuse(comparisons > MAX_COMPARISONS, `abs, min, max and if-else make more than ${MAX_COMPARISONS} comparisons; use fewer`);
}
