// Expressions as trees. Numbers are worked out as a tree is built, and equal parts are one node.
// A condition is a number too: it holds if it is not zero.

/**
 * @typedef {object} Expression
 * @property {string} op "number", "density", "parameter", or one of OPERATIONS
 * @property {Expression[]} args
 * @property {number} value that of a number, and else NaN
 * @property {string} name that of a parameter
 * @property {number} densities a bit for x, and one for y, if it depends on them
 * @property {number} id
 */

/** @type {Record<string, (...args: number[]) => number>} */
export const OPERATIONS = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": Math.pow,
  "<": (a, b) => +(a < b),
  "<=": (a, b) => +(a <= b),
  "if": (test, a, b) => (test ? a : b),
  exp: Math.exp, expm1: Math.expm1, log: Math.log, log1p: Math.log1p, sqrt: Math.sqrt,
  sin: Math.sin, cos: Math.cos, tan: Math.tan, sinh: Math.sinh, cosh: Math.cosh, tanh: Math.tanh, atan: Math.atan,
};

/** x and y. @type {Expression[]} */
export const DENSITIES = [1, 2].map((bit) => ({ op: "density", args: [], value: NaN, name: "", densities: bit, id: -bit }));

/** @type {Map<string | number, Expression>} */
const nodes = new Map();
let count = 0;

/** Trees built from now on share nothing with earlier ones, which can then be freed. */
export function forgetNodes() {
  nodes.clear();
}

/** @param {string} op @param {Expression[]} args @returns {Expression} */
function node(op, args, value = NaN, name = "") {
  const key = op === "number" ? value : `${op} ${args[0]?.id ?? name} ${args[1]?.id} ${args[2]?.id}`;
  const found = nodes.get(key) ?? { op, args, value, name, densities: args.reduce((bits, arg) => bits | arg.densities, 0), id: count++ };
  nodes.set(key, found);
  return found;
}

/** @param {number} value */
export function number(value) {
  return node("number", [], value + 0);
}

/** @param {string} name */
export function parameter(name) {
  return node("parameter", [], NaN, name);
}

/** @param {string} op @param {(Expression | number)[]} operands @returns {Expression} */
export function apply(op, ...operands) {
  const args = operands.map((arg) => (typeof arg === "number" ? number(arg) : arg)), [a, b, c] = args;
  if (args.every((arg) => arg.op === "number")) return number(OPERATIONS[op](...args.map((arg) => arg.value)));
  if (op === "if" && (a.op === "number" || b === c)) return a.value ? b : c;
  if ((op === "*" && b.value === 0) || ("*/".includes(op) && a.value === 0) || (op === "-" && a === b)) return number(0);
  if (op === "^" && (b.value === 0 || a.value === 1)) return number(1);
  if ((op === "+" && a.value === 0) || (op === "*" && a.value === 1)) return b;
  if (("+-".includes(op) && b.value === 0) || ("*/^".includes(op) && b.value === 1)) return a;
  return node(op, args);
}

/**
 * A function of expressions that is worked out once for each, however often it recurs.
 * @template T
 * @param {(f: Expression) => T} work @returns {(f: Expression) => T}
 */
export function remembered(work) {
  const known = new Map();
  return (f) => {
    if (!known.has(f)) known.set(f, work(f));
    return known.get(f);
  };
}

/** What builds an expression anew, with other leaves. @param {(leaf: Expression) => Expression} change */
export function replacing(change) {
  /** @type {(f: Expression) => Expression} */
  const replaced = remembered((f) => (f.args.length ? apply(f.op, ...f.args.map(replaced)) : change(f)));
  return replaced;
}

/** Every part once, each after its own parts. @param {Expression[]} expressions */
export function partsOf(expressions) {
  /** @type {Set<Expression>} */
  const found = new Set();
  const visit = (/** @type {Expression} */ f) => {
    if (found.has(f)) return;
    for (const arg of f.args) visit(arg);
    found.add(f);
  };
  expressions.forEach(visit);
  return [...found];
}

/** The comparisons that choose between cases. @param {Expression[]} expressions */
export function comparisonsIn(expressions) {
  return partsOf(expressions).filter((f) => f.op[0] === "<");
}
