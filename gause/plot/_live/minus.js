// Whether an exponent looks negative, which makes e^(...) the exponential beside a parameter e.
// The library asks SymPy's `could_extract_minus_sign`, and this follows its rule.

/** @import {Expression} from "./expression.js" */

/** @typedef {{coefficient: number, powers: Map<Expression, number>}} Term */

/** Most terms have a minus or, in a tie, the first in the order of the alphabet has. @param {Expression} f */
export function looksNegative(f) {
  const terms = termsOf(f), balance = terms.reduce((sum, { coefficient }) => sum + Math.sign(coefficient), 0);
  // A root stands just before its own name.
  const word = (/** @type {Expression} */ g) => (g.op === "sqrt" ? g.args[0].name : g.name && `${g.name} `);
  const named = terms.flatMap(({ powers }) => [...powers.keys()]).filter(word).sort((g, h) => (word(g) < word(h) ? -1 : 1));
  const [first] = terms.sort((a, b) => named.map((g) => degree(b, g) - degree(a, g)).find(Boolean) ?? 0);
  return (balance || first?.coefficient) < 0;
}

/** @param {Term} term @param {Expression} factor */
function degree(term, factor) {
  return term.powers.get(factor) ?? 0;
}

/** Like terms are collected, and only a number is multiplied into a bracket. @param {Expression} f @returns {Term[]} */
function termsOf(f) {
  const { op, args: [a, b] } = f;
  if (op === "number") return [{ coefficient: f.value, powers: new Map() }];
  if (op === "+" || op === "-") return collected([...termsOf(a), ...scaled(termsOf(b), op === "-" ? -1 : 1)]);
  if (op === "^" && Number.isInteger(b.value)) return [times(itself(a, 0), factorOf(a), b.value)];
  if (op !== "*" && op !== "/") return [itself(f)];
  if (b.op === "number") return scaled(termsOf(a), op === "*" ? b.value : 1 / b.value);
  if (a.op === "number" && op === "*") return scaled(termsOf(b), a.value);
  return [times(factorOf(a), factorOf(b), op === "*" ? 1 : -1)];
}

/** @param {Expression} f @returns {Term} */
function itself(f, power = 1) {
  return { coefficient: 1, powers: new Map([[f, power]]) };
}

/** A sum in brackets keeps its signs to itself. @param {Expression} f */
function factorOf(f) {
  const terms = termsOf(f);
  return terms.length === 1 ? terms[0] : itself(f);
}

/** @param {Term[]} terms @param {number} factor */
function scaled(terms, factor) {
  return terms.map(({ coefficient, powers }) => ({ coefficient: coefficient * factor, powers }));
}

/** a × bⁿ. @param {Term} a @param {Term} b @param {number} n @returns {Term} */
function times(a, b, n) {
  const powers = new Map(a.powers);
  for (const [g, power] of b.powers) powers.set(g, degree(a, g) + n * power);
  return { coefficient: a.coefficient * b.coefficient ** n, powers };
}

/** @param {Term[]} terms */
function collected(terms) {
  /** @type {Map<string, Term>} */
  const sums = new Map();
  for (const { coefficient, powers } of terms) {
    const key = String([...powers].filter(([, n]) => n).map(([g, n]) => `${g.id}^${n}`).sort());
    sums.set(key, { coefficient: coefficient + (sums.get(key)?.coefficient ?? 0), powers });
  }
  return [...sums.values()].filter(({ coefficient }) => coefficient);
}
