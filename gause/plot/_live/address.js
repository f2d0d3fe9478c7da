// The state of a plane in the page's address, as in #m=0.089&start=1,1. What comes from there is
// only ever read as numbers or as equations, or compared with names.

import { edited, objection } from "./models.js";
import { parsed } from "./numbers.js";
import { sound } from "./view.js";

/** @import {Choices} from "./choices.js" */
/** @import {Model, Pair, Preset, Start} from "./types.js" */

export const MOST_STARTS = 40;
const WHICH = "live-plane"; // on a page with several; no parameter can have this name
const LOG = "log-axes";
const EQUATIONS = ["dx", "dy"];
const SEEN = ["x-view", "y-view"]; // limits that go on following the model

/** The pairs of an address, if it is meant for the plane at this place on the page. @param {number} place from 1 @param {string} hash */
export function entriesFor(place, hash) {
  const text = hash.slice(1);
  if (!text.includes("=")) return null;
  const entries = [...new URLSearchParams(text.replaceAll("+", "%2B"))];
  const which = entries.find(([key]) => key === WHICH)?.[1] ?? "1";
  if (which === String(place)) return entries.filter(([key]) => key !== WHICH);
  const exists = /^[1-9]\d*$/.test(which) && +which <= document.querySelectorAll(".gause-explorer").length;
  return place === 1 && !exists ? entries : null;
}

/** A message if the address has a bare word that is no anchor of the page. */
export function strayWord() {
  const text = location.hash.slice(1), [word] = new URLSearchParams(text).keys();
  const stray = word && !text.includes("=") && word !== "top" && !document.getElementById(word);
  return stray ? ignored(word, "write a name and a value, as in start=1,1") : "";
}

/** @param {string} entry @param {string} fault */
function ignored(entry, fault) {
  return `Ignored “${entry.slice(0, 40)}${entry.length > 40 ? "…" : ""}” in the address: ${fault}.`;
}

/**
 * The model with the equations of an address, if it has any.
 * @param {[string, string][]} equations @param {[string, string][]} others @param {Model} base
 */
function withEquations(equations, others, base) {
  const texts = EQUATIONS.map((name, i) => equations.find(([key]) => key === name)?.[1] ?? base.equations[i]);
  const given = Object.fromEntries(others.map(([key, text]) => [key, parsed(text)]).filter(([, value]) => !Number.isNaN(value)));
  const edit = edited(base, texts, { ...base.home.params, ...given });
  return edit.model ? edit : edited(base, texts, base.home.params); // it may be a value that is at fault
}

/** @param {[string, string][]} entries @param {Model[]} models */
export function read(entries, models) {
  /** @type {string[]} */
  const faults = [];
  const named = entries.find(([key, text]) => key === "model" && models.length > 1 && Number.isNaN(parsed(text)));
  const base = models.find((m) => m.id === named?.[1]) ?? models[0];
  const equations = entries.filter(([key, text]) => EQUATIONS.includes(key) && !(base.names.includes(key) && !Number.isNaN(parsed(text))));
  const others = entries.filter((entry) => !equations.includes(entry) && entry !== named);
  const edit = equations.length ? withEquations(equations, others, base) : null, model = edit?.model ?? base;
  if (named && named[1] !== base.id) faults.push(ignored(named.join("="), "there is no such model"));
  if (edit && !edit.model) faults.push("The equations in the address cannot be drawn, so this is the model that they would replace.");
  /** @type {Preset & {starts: Start[], log: [boolean, boolean], seen: (Pair | null)[]}} */
  const preset = { ...model.home, starts: [], log: [false, false], seen: [null, null] };

  /** Take one entry, or say why not. @param {string} key @param {string} text */
  const take = (key, text) => {
    const numbers = text.split(",").map(parsed);
    const pair = numbers.length === 2 && !numbers.some(Number.isNaN) ? /** @type {Pair} */ (numbers) : null;
    const name = model.names.includes(key) ? key : model.names[model.letters.indexOf(key)];
    if (name && !(pair && ["start", "back", "xlim", "ylim"].includes(key))) {
      const params = { ...preset.params, [name]: parsed(text) };
      const fault = Number.isNaN(params[name]) ? "it is not a number" : objection(model, params);
      if (!fault) preset.params = params;
      return fault;
    }
    if (key === "start" || key === "back") {
      if (!pair || !isStart(pair)) return "a start is two densities, as in 1,0.5";
      if (preset.starts.length >= MOST_STARTS) return `the plane holds ${MOST_STARTS} orbits at most`;
      preset.starts.push({ x: pair[0], y: pair[1], sense: key === "start" ? 1 : -1 });
    } else if (key === "xlim" || key === "ylim" || SEEN.includes(key)) {
      if (!pair || !sound(pair, false)) return "limits are two numbers that rise, as in 0,5";
      if (key === "xlim" || key === "ylim") preset[key] = pair;
      else preset.seen[SEEN.indexOf(key)] = pair;
    } else if (key === LOG) {
      if (!["x", "y", "xy"].includes(text)) return "it must be x, y or xy";
      preset.log = [text.includes("x"), text.includes("y")];
    } else {
      return key === WHICH ? "the page has no such plane" : "the model has no such parameter";
    }
    return "";
  };

  for (const [key, text] of edit && !edit.model ? [] : others) {
    const fault = take(key, text);
    if (fault) faults.push(ignored(`${key}=${text}`, fault));
  }
  const more = faults.length > 4 ? [`And ${faults.length - 4} more.`] : [];
  return { model, preset, edit, message: [...faults.slice(0, 4), ...more].join(" ") };
}

/** @param {number[]} densities */
export function isStart(densities) {
  return densities.every((z) => z >= 0 && z < 1e90);
}

/** @param {number} place @param {boolean} menu whether there is a choice of models @param {Choices} choices */
export function written(place, menu, { model, params, starts, view }) {
  const log = (view.log[0] ? "x" : "") + (view.log[1] ? "y" : "");
  const entries = [
    place > 1 && `${WHICH}=${place}`,
    menu && `model=${model.id}`,
    ...(model.base ? model.equations.map((text, i) => `${EQUATIONS[i]}=${encodeURIComponent(text)}`) : []),
    ...Object.entries(params).map(([name, value]) => `${encodeURIComponent(name)}=${value}`),
    ...starts.map(({ x, y, sense }) => `${sense > 0 ? "start" : "back"}=${x},${y}`),
    ...["xlim", "ylim"].map((key, axis) => `${view.pinned[axis] ? key : SEEN[axis]}=${view.limits[axis]}`),
    log && `${LOG}=${log}`,
  ];
  return `#${entries.filter(Boolean).join("&")}`;
}
