// The names in an edited model: which are parameters, and which may have been meant otherwise.

import { Unreadable, factors, isFunction, isName, tokensOf } from "./notation.js";
import { sourceOf } from "./reader.js";
import { EULER, GREEK } from "./shared.js";

/** @import {Expression} from "./expression.js" */
/** @import {Model} from "./types.js" */

const TIME = ["t", "time"];

/** @param {string} name */
function greek(name) {
  return Object.keys(GREEK).reverse().find((letter) => GREEK[letter] === name); // from the end, since ς comes before σ
}

/** As a slider shows it. @param {string} name @param {Model} base */
export function letterOf(name, base) {
  return base.letters[base.names.indexOf(name)] ?? greek(name) ?? name;
}

/**
 * The names that look like parameters. Before a bracket, a longer word is taken for a function.
 * @param {string} text @param {Model} base @param {boolean} limited
 */
export function namesIn(text, base, limited) {
  const tokens = tokensOf(sourceOf(text, limited)), { densities } = base;
  return tokens.filter((name, i) => {
    const next = tokens[i + 1];
    if (!isName(name) || densities.includes(name) || (EULER.includes(name) && next === "**")) return false;
    if (base.names.includes(name)) return true;
    if (name === "pi" || (name === "t" && next === ")" && tokens[i - 1] === "(" && densities.includes(tokens[i - 2]))) return false;
    if (TIME.includes(name)) throw new Unreadable(`the rates may not depend on the time ${name}; if it is a constant, give it another name`);
    if (next === "(") return !isFunction(name) && (/^.[\d_]*$/u.test(name) || Boolean(greek(name)));
    if (isFunction(name)) throw new Unreadable(`${name} is a function; write ${name}(...), and any power after that`);
    if (["dx", "dy"].includes(name)) {
      if (tokens.includes("=")) return false; // the reader has a better message
      throw new Unreadable(`${name} is the name of an equation; write that out, or for a product write d*${name[1]}`);
    }
    return true;
  });
}

/** Any new name is a parameter, even one that looks like a slip. @param {string[]} names @param {Expression[]} read @param {Model} base */
export function remarksOn(names, read, base) {
  const { densities } = base;
  const slips = names.filter((name) => !base.names.includes(name)).flatMap((name) => {
    const density = densities.find((own, axis) => name === "xy"[axis] || name.toLowerCase() === own.toLowerCase());
    if (density) return [`${name} is read as a parameter. For the density, write ${density}.`];
    const others = [...names, ...base.names, ...densities].filter((other) => other !== name);
    const parts = greek(name) ? [] : factors(name, name.length > 1 ? [...others, name[0]] : others);
    return parts.length > 1 ? [`${name} is read as one parameter. For a product, write ${parts.join("*")}.`] : [];
  });
  const unnamed = (read[0].densities | read[1].densities) === 0;
  return [...(unnamed ? [`Neither equation has ${densities.join(" or ")}. Those are the two densities, and any other name is a parameter.`] : []), ...slips];
}
