// A velocity over its own density, in a form that keeps its digits as that density tends to zero.

import { apply, number, remembered, replacing } from "./expression.js";

/** @import {Expression} from "./expression.js" */

const CANCELLED = 4e-15; // a sum this small beside its terms is rounding error
const EXACT = 2, IN_A_POWER = 1; // how a density is a factor

/** f/z. @param {Expression} f with a number for each parameter @param {Expression} z a density */
export function perHead(f, z) {
  const has = (/** @type {Expression} */ part) => (part.densities & z.densities) > 0;

  /** @type {(f: Expression) => number} */
  const divisible = remembered((part) => {
    const { op, args: [a, b, c] } = part;
    if (part === z || part.value === 0) return EXACT;
    if (op === "*") return Math.max(divisible(a), divisible(b));
    if (op === "/") return divisible(a);
    if (op === "+" || op === "-") return Math.min(divisible(a), divisible(b));
    if (op === "if") return Math.min(divisible(b), divisible(c));
    return op === "sqrt" || (op === "^" && b.value > 0) ? Math.min(divisible(a), IN_A_POWER) : 0;
  });

  /** @type {(f: Expression) => Expression} */
  const over = remembered((part) => {
    const { op, args: [a, b, c] } = part;
    if (part === z) return number(1);
    if (!has(part)) return apply("/", part, z);
    if (op === "+" || op === "-") return apply(op, over(a), over(b));
    if (op === "if") return apply(op, a, over(b), over(c));
    if (op === "*") return (divisible(a) - divisible(b) || +has(a) - +has(b)) > 0 ? apply(op, over(a), b) : apply(op, a, over(b));
    if (op === "/") return apply(op, over(a), b);
    if (!divisible(part)) return apply("/", part, z);
    return op === "sqrt" ? apply("/", over(a), part) : apply("*", over(a), apply("^", a, b.value - 1));
  });
  return over(withoutCancelling(f, z));
}

/**
 * Terms that cancel at z = 0, as in 1 − exp(−z), are replaced near there by how far each has changed.
 * @param {Expression} f @param {Expression} z
 */
function withoutCancelling(f, z) {
  const atZero = replacing((leaf) => (leaf === z ? number(0) : leaf));
  const square = (/** @type {Expression} */ a) => apply("*", a, a);

  /** @type {(f: Expression) => Expression} */
  const mended = remembered((part) => {
    const { op, args } = part, [a, b] = args;
    if (!(part.densities & z.densities) || part === z || op[0] === "<") return part;
    const direct = apply(op, ...args.map(mended)), start = atZero(a);
    const near = (/** @type {Expression} */ moved) => apply("if", apply("<", moved, apply("/", square(start), 4)), change(part), direct);
    if (op === "log" && start.value === 1) return near(square(change(a)));
    const left = atZero(part).value, cancels = "+-".includes(op) && start.value !== 0 && (left === 0 || Math.abs(left / start.value) < CANCELLED);
    return cancels ? near(apply("+", square(change(a)), square(change(b)))) : direct;
  });

  /** f − f(0), by formulas that hold while it is small. @type {(f: Expression) => Expression} */
  const change = remembered((part) => {
    const { op, args: [a, b, c] } = part, start = atZero(part);
    if (!(part.densities & z.densities)) return number(0);
    if (op === "+" || op === "-") return apply(op, change(a), change(b));
    if (part === z || (start.value === 0 && op !== "log")) return mended(part);
    const a0 = atZero(a), step = change(a), half = apply("/", step, 2);
    const chord = (/** @type {number} */ factor, /** @type {string} */ slope, /** @type {string} */ sine) =>
      apply("*", apply("*", factor, apply(slope, apply("+", a0, half))), apply(sine, half));
    const tangents = (/** @type {string} */ sine, /** @type {string} */ cosine) => apply("/", apply(sine, step), apply("*", apply(cosine, a), apply(cosine, a0)));
    const logChange = () => apply("log1p", apply("/", step, a0));
    switch (op) {
      case "*": return apply("+", apply("*", step, mended(b)), apply("*", a0, change(b)));
      case "/": return apply("/", apply("-", step, apply("*", start, change(b))), b);
      case "^": return apply("*", start, apply("expm1", apply("+", apply("*", b, logChange()), b.densities ? apply("*", change(b), apply("log", a0)) : 0)));
      case "if": return apply(op, a, ...[b, c].map((one) => apply("+", change(one), apply("-", atZero(one), start))));
      case "exp":
      case "expm1": return apply("*", apply("exp", a0), apply("expm1", step));
      case "log": return logChange();
      case "log1p": return apply(op, apply("/", step, apply("+", 1, a0)));
      case "sqrt": return apply("/", step, apply("+", part, start));
      case "sin": return chord(2, "cos", "sin");
      case "cos": return chord(-2, "sin", "sin");
      case "sinh": return chord(2, "cosh", "sinh");
      case "cosh": return chord(2, "sinh", "sinh");
      case "tan": return tangents("sin", "cos");
      case "tanh": return tangents("sinh", "cosh");
      case "atan": return apply(op, apply("/", step, apply("+", 1, apply("*", a, a0))));
    }
    return apply("-", part, start);
  });
  return mended(f);
}
