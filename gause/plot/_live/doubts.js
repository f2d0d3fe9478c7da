// What the page cannot vouch for in one picture of an edited model.

import { shown } from "./numbers.js";

/** @import {Equilibrium} from "./kinds.js" */
/** @import {Scene} from "./scene.js" */
/** @import {Model} from "./types.js" */

/** @param {Equilibrium[]} points */
function places([{ x, y }, ...others]) {
  return `(${shown(x, 4)}, ${shown(y, 4)})${others.length ? ` or ${others.length} more like it` : ""}`;
}

/** A sentence for each doubt. @param {Scene} scene @param {Model} model */
export function doubts({ geometry, unsettled }, { variables }) {
  const { equilibria, field, extent } = geometry;
  const about = (/** @type {Equilibrium[]} */ points, /** @type {(where: string) => string} */ words) => points.length && words(places(points));
  const round = (/** @type {string} */ why) => unsettled.filter((one) => one.why === why).map(({ centre }) => centre);
  const crossed = variables.filter((_, axis) => [1e-3, 1, 1e3].some((share) => field.across(axis, share * extent[1 - axis]) < 0));
  const sentences = [
    !geometry.whole && "It cannot tell whether it has every equilibrium and cycle: the isoclines have too much detail.",
    geometry.continuum && "Equilibria fill a curve, and it cannot tell which of them are stable.",
    about(equilibria.filter((e) => e.stability === "non-hyperbolic"), (where) => `It cannot tell the stability of ${where}: the linear terms do not decide.`),
    about(round("closed"), (where) => `It cannot tell whether the orbits round ${where} all close, or drift too slowly to see.`),
    about(round("lost"), (where) => `It cannot tell whether it has every cycle round ${where}: an orbit of the search could not be finished.`),
    about(equilibria.filter((e) => e.normal && e.stability !== "saddle"), (where) => `It cannot tell whether there are cycles round ${where}: it does not search round a point on a jump.`),
    crossed.length && `Orbits cross ${crossed.map((name) => `${name} = 0`).join(" and ")}, and it does not look beyond. If negative values matter, shift the origin, as by writing (${crossed[0]} - 5) for ${crossed[0]}.`,
  ];
  return sentences.filter((sentence) => typeof sentence === "string");
}
