// Text to an expression, by the grammar of model files. Nothing is run. It follows
// gause/_model/parse.py, and tests/live/grammar.toml holds the two together.

import { Limits } from "./cost.js";
import { DENSITIES, apply, number, parameter } from "./expression.js";
import { looksNegative } from "./minus.js";
import { Unreadable, explicit, plain, standard, tokensOf } from "./notation.js";
import { BASIC, EULER, KNOWN, MAX_DEPTH, MAX_LENGTH } from "./shared.js";
import { syntaxOf } from "./syntax.js";

/** @import {Expression} from "./expression.js" */
/** @import {Syntax} from "./syntax.js" */

const LARGEST = 1e300;
const STRAY_COMMA = "it has a comma; write decimals with a point, as in 0.5";

/** The text without what pasting does to it, if it is not too long and has no stray character. @param {string} text */
export function sourceOf(text, limited = true) {
  if (limited && text.length > MAX_LENGTH) throw new Unreadable(`it has ${text.length} characters; shorten it to ${MAX_LENGTH} at most`);
  if (/(?<![\p{L}\p{N}_.^])\d+[·⋅∙](?!10[\^⁻⁺⁰¹²³⁴-⁹])\d/u.test(text)) {
    throw new Unreadable("it has a raised dot, which may be a decimal mark or a product; use . or *");
  }
  const source = plain(text), [stray] = /[^\p{L}\p{N}_\s.,+\-*/^()<>=]/u.exec(source) ?? [];
  if (stray) throw new Unreadable(whyStray(stray, source));
  return source;
}

/** @param {string} character @param {string} source */
function whyStray(character, source) {
  if ("?\ufffd".includes(character)) return "it has a ? where a letter or sign was lost; type that again";
  if (character === "\\") return "it has a backslash; write alpha*x/(c + x), not LaTeX";
  if (/\w\[\d\]/.test(source)) return "it has an index; give each density and each parameter a name of its own";
  if ("|√".includes(character)) return `it has ${character}; write ${character === "|" ? "abs" : "sqrt"}(...)`;
  if ("[]{}".includes(character)) return `it has ${character}; use round brackets only`;
  if (/^\s*\S+\s*['′]+\s*=/.test(source)) return "it has an equals sign; give the right-hand side alone";
  return `it has the character '${character}'; use numbers, names, + - * / ^ and known functions`;
}

/**
 * The expression, and the parameters written in it. `pi` is a constant unless it is in `params`.
 * @param {string} text @param {string[]} params @param {string[]} variables
 * @param {boolean} limited false for a model that the library has taken, whose text may have grown
 */
export function parse(text, params, variables, limited = true) {
  const source = sourceOf(text, limited), reader = new Reader(params, variables, /\d,\d/.test(source), limited);
  const tree = syntaxOf(explicit(tokensOf(source), reader.known, variables));
  try {
    return { expression: reader.value(tree, 0), names: [...reader.names], remarks: [...reader.remarks] };
  } catch (error) {
    if (!(error instanceof Unreadable && reader.comma) || error.message === STRAY_COMMA) throw error;
    throw new Unreadable(`${error.message}; if a comma is a decimal mark, write a point`);
  }
}

class Reader {
  /** @type {Set<string>} */
  names = new Set();
  /** Where the text has a second reading. @type {Set<string>} */
  remarks = new Set();

  /** @param {string[]} params @param {string[]} variables @param {boolean} comma one stands between two digits @param {boolean} limited */
  constructor(params, variables, comma, limited) {
    this.known = [...params, ...variables];
    this.variables = variables;
    this.comma = comma;
    this.limits = limited ? new Limits() : null;
  }

  /** @param {string} op @param {(Expression | number)[]} operands */
  apply(op, ...operands) {
    const args = operands.map((arg) => (typeof arg === "number" ? number(arg) : arg)), result = apply(op, ...args);
    this.limits?.check(op, args, result);
    return result;
  }

  /** @param {Syntax} node @param {number} depth @returns {Expression} */
  value(node, depth) {
    if (this.limits && depth > MAX_DEPTH) throw new Unreadable(`it is nested more than ${MAX_DEPTH} deep; simplify it`);
    const { kind, words: [word], parts } = node, inner = (/** @type {Syntax} */ part) => this.value(part, depth + 1);
    switch (kind) {
      case "number":
        if (this.limits && !(+word < LARGEST)) throw new Unreadable("it has a number above 1e300; change the units");
        return number(+word);
      case "name":
        return this.named(word);
      case "sign":
        return this.apply("*", word === "-" ? -1 : 1, inner(parts[0]));
      case "power":
        return this.power(parts[0], inner(parts[1]), depth + 1);
      case "chain": {
        // A long sum or product is flat to its writer, so it does not count as nesting.
        const first = this.value(parts[0], depth + +(parts[0].kind !== "chain"));
        return node.words.reduce((result, op, i) => this.apply(op, result, inner(parts[i + 1])), first);
      }
      case "if": {
        const first = inner(parts[1]);
        return this.apply("if", this.condition(parts[0], depth + 1), first, inner(parts[2]));
      }
      case "call":
        return this.call(word, parts, depth + 1);
      case "list":
        throw new Unreadable(STRAY_COMMA);
    }
    if (kind === "compare" && depth) return this.apply("if", this.condition(node, depth + 1), 1, 0); // as a factor
    throw new Unreadable("only numbers, names, + - * / ^, if-else and known functions are allowed");
  }

  /** @param {string} name */
  named(name) {
    if (this.variables.includes(name)) return DENSITIES[this.variables.indexOf(name)];
    if (name === "pi" && !this.known.includes(name)) return number(Math.PI);
    this.names.add(name);
    return parameter(name);
  }

  /** e^(−x) is exp(−x), even beside a parameter e. @param {Syntax} base @param {Expression} exponent @param {number} depth */
  power(base, exponent, depth) {
    const name = base.kind === "name" ? base.words[0] : "";
    if (EULER.includes(name) && !this.variables.includes(name) && exponent.op !== "number") {
      if (!this.known.includes(name)) return this.apply("exp", exponent);
      const exponential = exponent.densities || looksNegative(exponent), mend = `write exp(...) for the exponential, or pow(${name}, ...) for the power`;
      this.remarks.add(`${name}^(...) is read as ${exponential ? "exp(...)" : `a power of the parameter ${name}`}; ${mend}.`);
      if (exponential) return this.apply("exp", exponent);
    }
    return this.apply("^", this.value(base, depth), exponent);
  }

  /** @param {string} written @param {Syntax[]} args @param {number} depth @returns {Expression} */
  call(written, args, depth) {
    const name = standard(written), values = () => args.map((arg) => this.value(arg, depth));
    if (!KNOWN.includes(name)) throw new Unreadable(whyUnknown(written, this.known));
    if (name === "piecewise") return this.piecewise(args, depth);
    if (name === "min" || name === "max") {
      if (this.limits && !(args.length >= 2 && args.length <= 4)) throw new Unreadable(`give ${name} two to four arguments`);
      if (args.length > 2 && this.comma) throw new Unreadable(`put a space after each comma between the arguments of ${name}`);
      return this.extreme(name, values());
    }
    if (name === "log" && args.length === 2) throw new Unreadable(`give ${written} one argument; for a base b write log(z)/log(b)`);
    const count = name === "where" ? 3 : name === "pow" || (name === "heaviside" && args.length === 2) ? 2 : 1;
    if (args.length !== count) throw new Unreadable(`give ${written} ${["one argument", "two arguments", "three arguments"][count - 1]}`);
    if (name === "where") return this.value({ kind: "if", words: [], parts: args }, depth - 1);
    const [z, second] = values();
    switch (name) {
      case "pow":
        return this.apply("^", z, second);
      case "abs":
        return this.apply("if", apply("<=", 0, z), z, apply("*", -1, z));
      case "log10":
      case "log2":
        return this.apply("/", this.apply("log", z), Math.log(+name.slice(3)));
      case "sech":
        return this.apply("/", 1, this.apply("cosh", z));
      case "heaviside":
        return this.step(z, second ?? 1);
      case "sign":
        return apply("-", apply("*", 2, this.step(z, 0.5)), 1);
    }
    return this.apply(name, z);
  }

  /** On a jump in the plane its value has no effect, and is left out. @param {Expression} z @param {Expression | number} atZero */
  step(z, atZero) {
    if (z.densities) return this.apply("if", apply("<=", 0, z), 1, 0);
    return this.apply("if", apply("<", 0, z), 1, apply("if", apply("<", z, 0), 0, atZero));
  }

  /** The first value that is not beaten by any after it. @param {string} name @param {Expression[]} values @returns {Expression} */
  extreme(name, [first, ...rest]) {
    if (!rest.length) return first;
    const tests = rest.map((other) => (name === "min" ? apply("<=", first, other) : apply("<=", other, first)));
    return this.apply("if", tests.reduce((a, b) => apply("*", a, b)), first, this.extreme(name, rest));
  }

  /** Where no case holds it has no value. @param {Syntax[]} args @param {number} depth */
  piecewise(args, depth) {
    if (!args.length || args.some(({ kind, parts }) => kind !== "list" || parts.length !== 2)) {
      throw new Unreadable("write Piecewise((value, condition), ..., (value, True))");
    }
    const pieces = args.map(({ parts: [value, test] }) => [this.value(value, depth), this.condition(test, depth)]);
    return pieces.reduceRight((rest, [value, test]) => this.apply("if", test, value, rest), number(NaN));
  }

  /** @param {Syntax} node @param {number} depth @returns {Expression} */
  condition({ kind, words, parts }, depth) {
    if (kind === "other" && words[0] === "True") return number(1);
    if ((kind === "and" || kind === "or") && !(this.limits && depth > MAX_DEPTH)) {
      return parts.map((part) => this.condition(part, depth + 1)).reduce((a, b) => apply(kind === "and" ? "*" : "+", a, b));
    }
    if (kind !== "compare") throw new Unreadable("a condition must compare with <, <=, > or >=");
    const sides = parts.map((side) => this.value(side, depth));
    const tests = words.map((op, i) => (op[0] === "<" ? apply(op, sides[i], sides[i + 1]) : apply(op.replace(">", "<"), sides[i + 1], sides[i])));
    return tests.reduce((a, b) => apply("*", a, b));
  }
}

/** Only letters in the wrong order point to a function: one with a like name is another. @param {string} name @param {string[]} known */
function whyUnknown(name, known) {
  if (known.includes(name)) return `${name} is not a function, and has no elements; for a product write ${name}*(...)`;
  const letters = (/** @type {string} */ word) => [...word.toLowerCase()].sort().join("");
  const meant = KNOWN.find((other) => letters(other) === letters(name));
  if (meant) return `${name} is not a known function. Did you mean ${meant}?`;
  return `${name} is not a known function; write it out with ${BASIC.join(", ")}. If it is a factor, write ${name}*(...)`;
}
