// What people write on paper, or paste, as tokens with a * in each product. It follows
// gause/_model/notation.py, and tests/live/grammar.toml holds the two together.

import { ALIASES, BASIC, EULER, GREEK, KNOWN, LACKING, LONGEST_PRODUCT, PASTED, WORDS } from "./shared.js";

const LETTER = String.raw`[\p{L}\p{N}_]`;
const TOKEN = new RegExp(String.raw`(?:\d[\d_]*\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|${LETTER}+|\*\*|[<>]=|\S`, "gu");
const MODULE = String.raw`(?<!${LETTER}|\.)(?:np|numpy|jnp|math|Math|sp|sym|sympy)\.`;

/** A fault in the text of an equation. Its message names the cause, and follows a colon. */
export class Unreadable extends Error {}

/** Undo what pasting from a PDF does to signs, powers and Greek letters. @param {string} text */
export function plain(text) {
  const swapped = (/** @type {string} */ part, /** @type {Record<string, string>} */ table) => [...part].map((c) => table[c] ?? c).join("");
  const raised = swapped(text, PASTED).replace(/[⁻⁺]?[⁰¹²³ⁱ⁴-⁹ⁿᵃ-ᵡʰ-ʸˣ]+/g, "^($&)").replace(/[¼-¾⅐-⅞]/g, "($&)");
  return swapped(swapped(raised.normalize("NFKC"), PASTED), GREEK);
}

/** The name under which a function is known, if it is one. @param {string} name */
export function standard(name) {
  const lower = name.toLowerCase();
  return Object.hasOwn(ALIASES, lower) ? ALIASES[lower] : lower;
}

/** @param {string} name */
export function isFunction(name) {
  return KNOWN.includes(standard(name)) || LACKING.includes(name);
}

/** @param {string} token */
export function isName(token) {
  return /^[\p{ID_Start}_]\p{ID_Continue}*$/u.test(token) && !WORDS.includes(token);
}

/** @param {string} token */
export function isNumber(token) {
  return /^\.?\d/.test(token);
}

/** Without np., or the dot of .*. @param {string} source text that is `plain` */
export function tokensOf(source) {
  const bare = source
    .replaceAll("^", "**")
    .replace(new RegExp(`${MODULE}[eE](?!${LETTER})`, "gu"), "exp(1)")
    .replace(new RegExp(`${MODULE}[pP][iI](?!${LETTER})`, "gu"), "(4*atan(1))")
    .replace(new RegExp(String.raw`${MODULE}|(?<!\d)\.(?=[*/])`, "gu"), "");
  return [...(bare.match(TOKEN) ?? [])];
}

/**
 * With a * in each product, and without the (t) of x(t).
 * @param {string[]} tokens @param {string[]} names those that have a value @param {string[]} variables
 */
export function explicit(tokens, names, variables) {
  const timed = (/** @type {number} */ i) => variables.includes(tokens[i]) && tokens.slice(i + 1, i + 4).join("") === "(t)";
  const kept = names.includes("t") ? tokens : tokens.filter((_, i) => ![i - 1, i - 2, i - 3].some(timed));
  /** @type {string[]} */
  const done = [];
  kept.forEach((token, i) => {
    if (i && isProduct(kept[i - 1], kept.slice(i, i + 3), names)) {
      checkOneReading(done, names);
      done.push("*");
    }
    done.push(token);
  });
  return done;
}

/** The fewest names that spell a word, as a, x and y spell axy. The last may be a function. @param {string} word @param {string[]} names */
export function factors(word, names) {
  /** Those of the word from each letter on. @type {string[][]} */
  const tails = [];
  for (let i = word.length <= LONGEST_PRODUCT ? word.length - 1 : -1; i >= 0; i--) {
    const rest = word.slice(i), whole = [...names, ...EULER, "pi"].includes(rest) || isFunction(rest);
    const ways = [...names, "pi"].filter((head) => rest.startsWith(head)).map((head) => [head, ...(tails[i + head.length] ?? [])]);
    tails[i] = whole ? [rest] : (ways.filter((way) => way.length > 1).sort((a, b) => a.length - b.length)[0] ?? []);
  }
  return tails[0] ?? [];
}

/** A number never starts a second factor: 1 000 and 5 x 10^3 mean something else. @param {string} last @param {string[]} ahead @param {string[]} names */
function isProduct(last, ahead, names) {
  if (!isName(ahead[0]) && ahead[0] !== "(") return false;
  if (!isName(last)) return last === ")" || isNumber(last);
  if (ahead[0] !== "(") return true;
  // p(x) may be a function, and y(1) an element.
  if (BASIC.includes(standard(last)) || ahead[2] === ")") return false;
  return names.includes(last) || (!isFunction(last) && factors(last, names).length > 0);
}

/** Refuse a product without a sign if it is not clear where its first factor starts. @param {string[]} done @param {string[]} names */
function checkOneReading(done, names) {
  const last = done[done.length - 1];
  if (isNumber(last) && /[eE][-+]/.test(last) && EULER.some((e) => names.includes(e))) {
    throw new Unreadable(`${last} may be one number, or hold the parameter e; write each product with *`);
  }
  for (let start = startOf(done, done.length - 1); ; ) {
    const sign = +["-", "+"].includes(done[start - 1]), operator = done[start - sign - 1], base = done[start - sign - 2];
    if (operator === "/") throw new Unreadable("a product with no * follows a /, and has two readings; for a/b c write a/(b*c) or a/b*c");
    if (operator !== "**" || !base) return;
    if (done[start] !== "(" && (sign || EULER.includes(base) || isNumber(base))) {
      throw new Unreadable("a product with no * follows a ^, and has two readings; for a^b c write a^(b*c) or a^b*c");
    }
    start = startOf(done, start - sign - 2);
  }
}

/** Where the number, name, bracket or call begins that ends here. @param {string[]} tokens @param {number} end */
function startOf(tokens, end) {
  for (let i = end, depth = 0; i >= 0; i--) {
    depth += +(tokens[i] === ")") - +(tokens[i] === "(");
    if (depth <= 0) return i - +(i < end && i > 0 && isName(tokens[i - 1]));
  }
  return 0;
}
