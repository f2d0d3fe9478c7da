// The derivatives of expressions by u = ln x or v = ln y.

import { apply, number, remembered } from "./expression.js";

/** @import {Expression} from "./expression.js" */

/** The derivative of each function f of an argument a. @type {Record<string, (a: Expression, f: Expression) => Expression>} */
const OUTER = {
  exp: (_, f) => f,
  expm1: (a) => apply("exp", a),
  log: (a) => apply("/", 1, a),
  log1p: (a) => apply("/", 1, apply("+", 1, a)),
  sqrt: (_, f) => apply("/", 0.5, f),
  sin: (a) => apply("cos", a),
  cos: (a) => apply("*", -1, apply("sin", a)),
  tan: (_, f) => apply("+", 1, apply("*", f, f)),
  sinh: (a) => apply("cosh", a),
  cosh: (a) => apply("sinh", a),
  tanh: (a) => apply("/", 1, apply("^", apply("cosh", a), 2)),
  atan: (a) => apply("/", 1, apply("+", 1, apply("*", a, a))),
};

/** What gives z ∂f/∂z. @param {Expression} z a density */
export function slopeBy(z) {
  /** @type {(f: Expression) => Expression} */
  const slope = remembered((f) => {
    const { op, args: [a, b, c] } = f;
    if (!(f.densities & z.densities)) return number(0);
    switch (op) {
      case "density":
        return z;
      case "+":
      case "-":
        return apply(op, slope(a), slope(b));
      case "*":
        return apply("+", apply("*", slope(a), b), apply("*", a, slope(b)));
      case "/": {
        // Over a term that has overflowed, as in a steep sigmoid, nothing changes.
        const inverse = apply("/", 1, b);
        return apply("if", inverse, apply("*", apply("-", slope(a), apply("*", f, slope(b))), inverse), 0);
      }
      case "^": {
        const lower = b.value === 2 ? a : apply("if", a, apply("/", f, a), apply("^", 0, apply("-", b, 1)));
        const byExponent = b.densities ? apply("if", f, apply("*", apply("*", slope(b), apply("log", a)), f), 0) : 0;
        return apply("+", apply("*", apply("*", b, slope(a)), lower), byExponent);
      }
      case "if":
        return apply(op, a, slope(b), slope(c));
    }
    return apply("*", OUTER[op](a, f), slope(a));
  });
  return slope;
}
