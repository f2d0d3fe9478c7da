// The models of the page: those that Python sent, and those that a reader makes by editing one.

import { checkCost } from "./cost.js";
import { forgetNodes } from "./expression.js";
import { Field } from "./field.js";
import { letterOf, namesIn, remarksOn } from "./names.js";
import { Unreadable } from "./notation.js";
import { Rates } from "./rates.js";
import { parse } from "./reader.js";

/** @import {Model, Params} from "./types.js" */

/** The values that a slider tries are drawn next. @type {{model: Model, values: string, field: Field} | undefined} */
let last;

/** The model's equations are read when they are first needed. @param {Model} model @param {Params} params */
export function fieldOf(model, params) {
  model.read ??= model.equations.map((text) => parse(text, model.names, model.densities, false).expression);
  const values = String(model.names.map((name) => params[name]));
  if (last?.model !== model || last.values !== values) last = { model, values, field: new Field(new Rates(model.read, params)) };
  return last.field;
}

/** Why a model cannot take these values, if it cannot. @param {Model} model @param {Params} params */
export function objection(model, params) {
  if (model.timed && params.eps <= 0) return "ε must be positive";
  return fieldOf(model, params).finite ? "" : "the rates are not finite there";
}

/**
 * @typedef {object} Edit
 * @property {string[]} texts the two equations
 * @property {string[]} faults for each, why it cannot be taken
 * @property {Model} [model] if there is no fault
 * @property {Params} [params]
 */

/**
 * A model with other equations. If they are its own after all, it is the model itself.
 * @param {Model} base one that Python sent @param {string[]} texts
 * @param {Params} values for the names that have one; any other starts at 1
 * @returns {Edit}
 */
export function edited(base, texts, values) {
  const faults = ["", ""], tight = (/** @type {string} */ text) => text.trim().replace(/\s+/g, " ");
  const changed = texts.map((text, i) => tight(text) !== base.equations[i]);
  /** @type {<T>(work: (text: string, limited: boolean) => T) => T[]} */
  const each = (work) => texts.flatMap((text, i) => {
    try {
      return faults[i] ? [] : [work(text, changed[i])];
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      faults[i] = error.message;
      return [];
    }
  });

  forgetNodes();
  // How a text is read depends on which names are parameters, so it is read again once that is known.
  const likely = each((text, limited) => namesIn(text, base, limited)).flat();
  const names = [...new Set(each((text, limited) => parse(text, likely, base.densities, limited).names).flat())];
  const parsed = each((text, limited) => parse(text, faults.some(Boolean) ? likely : names, base.densities, limited));
  const read = parsed.map(({ expression }) => expression);
  each((_, limited) => limited && checkCost(read));
  if (faults.some(Boolean)) return { texts, faults };

  const ordered = [...base.names.filter((name) => names.includes(name)), ...names.filter((name) => !base.names.includes(name))];
  /** @type {Model} */
  const model = !changed.includes(true) ? base : {
    ...base,
    base,
    read,
    equations: texts.map(tight),
    names: ordered,
    letters: ordered.map((name) => letterOf(name, base)),
    timed: names.includes("eps"),
    remarks: [...new Set([...parsed.flatMap(({ remarks }) => remarks), ...remarksOn(names, read, base)])],
    presets: [],
    diagram: null,
  };
  // Where 1 is a pole, as in 1/(1 − a) or 1/(a − b), the new names take other values.
  const tries = [() => 1, (/** @type {number} */ i) => (50 + i) / 100, (/** @type {number} */ i) => 2 + i].map((first) =>
    Object.fromEntries(model.names.map((name, i) => [name, Object.hasOwn(values, name) ? values[name] : first(i)])),
  );
  const params = tries.find((one) => !objection(model, one));
  if (params && model !== base) model.home = { label: "", params };
  if (params) return { texts, faults, model, params };
  const finite = read.map((f) => new Field(new Rates([f, f], tries[0])).finite);
  const why = "it is nowhere finite with these values; look for a zero in a denominator, or a negative number under a root";
  return { texts, faults: finite.map((sound, i) => (!sound ? why : changed[i] && !finite.includes(false) ? objection(model, tries[0]) : "")) };
}
