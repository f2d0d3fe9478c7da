// Tokens as a syntax tree, by the part of Python's grammar that a model may use.

import { Unreadable, isName, isNumber } from "./notation.js";
import { MAX_DEPTH, MAX_LEVELS } from "./shared.js";

/**
 * @typedef {object} Syntax
 * @property {"number" | "name" | "call" | "sign" | "power" | "chain" | "compare" | "and" | "or" | "if" | "list" | "other"} kind
 * @property {string[]} words the token, or the operators between the parts
 * @property {Syntax[]} parts
 */

const NUMBER = /^(0[0_]*|[1-9](_?\d)*|(\d(_?\d)*)?(\.\d*|(\.\d*)?e[-+]?\d+))$/i; // Python refuses 05

/** @param {Syntax["kind"]} kind @param {string[]} words @param {Syntax[]} parts @returns {Syntax} */
function branch(kind, words, ...parts) {
  return { kind, words, parts };
}

/** @param {string[]} tokens */
export function syntaxOf(tokens) {
  const parser = new Parser(tokens), tree = parser.group("");
  return tokens.length ? tree : parser.fail();
}

class Parser {
  place = 0;
  brackets = 0;

  /** @param {string[]} tokens */
  constructor(tokens) {
    this.tokens = tokens;
  }

  /** Pass the next token if it is one of these. The end is "". @param {string[]} wanted */
  take(...wanted) {
    const found = wanted.includes(this.tokens[this.place] ?? "");
    if (found) this.place++;
    return found;
  }

  /** @returns {never} */
  fail() {
    throw new Unreadable(whyUnreadable(this.tokens));
  }

  /** What stands between commas, up to the token `end`. @param {string} end */
  items(end) {
    if (++this.brackets > MAX_LEVELS) this.fail();
    const found = [];
    while (!this.take(end)) {
      found.push(this.cases());
      if (!this.take(",") && (this.tokens[this.place] ?? "") !== end) this.fail();
    }
    this.brackets--;
    return found;
  }

  /** @param {string} end */
  group(end) {
    const items = this.items(end);
    return items.length === 1 && this.tokens[this.place - 2] !== "," ? items[0] : branch("list", [], ...items);
  }

  /** @returns {Syntax} */
  cases() {
    const first = this.either();
    if (!this.take("if")) return first;
    const test = this.either();
    return this.take("else") ? branch("if", [], test, first, this.cases()) : this.fail();
  }

  /** @returns {Syntax} */
  either() {
    const product = () => this.series("chain", ["*", "/"], () => this.signed());
    const sum = () => this.series("chain", ["+", "-"], product);
    const comparison = () => this.series("compare", ["<", "<=", ">", ">="], sum);
    return this.series("or", ["or"], () => this.series("and", ["and"], comparison));
  }

  /** @param {Syntax["kind"]} kind @param {string[]} operators @param {() => Syntax} next */
  series(kind, operators, next) {
    const found = branch(kind, [], next());
    while (this.take(...operators)) {
      found.words.push(this.tokens[this.place - 1]);
      found.parts.push(next());
    }
    return found.words.length ? found : found.parts[0];
  }

  /** @returns {Syntax} */
  signed() {
    if (this.take("+", "-")) return branch("sign", [this.tokens[this.place - 1]], this.signed());
    let base = this.atom();
    while (this.take(".")) base = isName(this.tokens[this.place++] ?? "") ? branch("other", []) : this.fail();
    return this.take("**") ? branch("power", [], base, this.signed()) : base;
  }

  /** @returns {Syntax} */
  atom() {
    const token = this.tokens[this.place++] ?? "";
    if (token === "(") return this.group(")");
    if (token === "True") return branch("other", [token]);
    if (isNumber(token) && NUMBER.test(token)) return branch("number", [token.replaceAll("_", "")]);
    if (!isName(token)) this.fail();
    return this.take("(") ? branch("call", [token], ...this.items(")")) : branch("name", [token]);
  }
}

/** @param {string[]} tokens */
function whyUnreadable(tokens) {
  const count = (/** @type {string} */ wanted) => tokens.filter((token) => token === wanted).length;
  if (!tokens.length) return "it is empty; write an expression, such as 0";
  if (count("(") !== count(")")) return "its brackets do not pair up; add the missing one";
  if (count("=")) return "it has an equals sign; give the right-hand side alone";
  if (count("if") > count("else") || /(^|[-+*/(] )if /.test(tokens.join(" "))) return "its cases cannot be read; write them as (a if x < c else b)";
  if (/[-+*/] ?($|[,)])/.test(tokens.join(" "))) return "a sign has nothing after it; add the term, or remove the sign";
  if (count("(") > MAX_DEPTH) return `it cannot be read, or is nested more than ${MAX_DEPTH} deep; simplify it`;
  return "it cannot be read; write every product with *, as in 2*x, and decimals with a point";
}
