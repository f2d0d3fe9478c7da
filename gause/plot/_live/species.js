// What the two populations are called: prey and predator if they are, and else by their letters.

import { SPECIES } from "./shared.js";

/** @import {Model} from "./types.js" */

/** @param {Model} model @param {number} axis */
export function axisLabel({ predation, variables }, axis) {
  return predation ? `${SPECIES[axis]} ${variables[axis]}` : variables[axis];
}

/** As they stand in a sentence. @param {Model} model */
export function subjects({ predation, variables }) {
  return predation ? SPECIES.map((name) => `the ${name}`) : variables;
}

/** A name such as "prey isocline", as it suits the model. @param {Model} model @param {string} name */
export function renamed({ predation, variables }, name) {
  return predation ? name : SPECIES.reduce((text, word, axis) => text.replace(word, variables[axis]), name);
}
