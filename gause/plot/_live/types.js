// What Python sends to the page. _live_data.py writes it.

/** @typedef {[number, number]} Pair */
/** @typedef {Record<string, number>} Params */

/** @typedef {{x: number, y: number, sense: number}} Start  `sense` is 1, or −1 for backwards */

/**
 * @typedef {object} Preset
 * @property {string} label
 * @property {Params} params
 * @property {Pair | null} [xlim]
 * @property {Pair | null} [ylim]
 * @property {(Pair | null)[]} [seen] where an axis without limits stood when a link was made
 * @property {[boolean, boolean]} [log]
 * @property {Start[]} [starts]
 */

/**
 * @typedef {object} Diagram
 * @property {string} name the parameter that varies
 * @property {Params} params the values at which it was computed
 * @property {boolean} log
 * @property {Pair[]} windows the whole range, then close-ups
 * @property {{low: number, high: number, value: number, words: string}[]} regimes
 * @property {{value: number, x: number, kind: string, name: string, words: string}[]} events
 * @property {{values: number[], x: number[], stability: string}[]} equilibria
 * @property {{values: number[], low: number[], high: number[], stable: boolean}[]} cycles
 */

/**
 * @typedef {object} Model
 * @property {string} id
 * @property {string} title
 * @property {string} group
 * @property {[string, string]} densities the names of x and y in the equations
 * @property {[string, string]} variables the same, as they are printed
 * @property {boolean} predation whether they are a prey and its predator
 * @property {boolean} timed whether eps is the ε that divides x′, and so must be positive
 * @property {string[]} names the parameters
 * @property {string[]} letters the same, as they are printed
 * @property {string[]} equations x′ and y′, as in a model file
 * @property {string[]} python the call that makes the model, up to its parameters
 * @property {Preset} home
 * @property {Preset[]} presets
 * @property {Diagram | null} diagram
 * @property {{name: string, predator: string, saddle: string, fromAxis: string}} palette  `name` is empty for the default, and `fromAxis` if it has no hue of its own
 * @property {import("./expression.js").Expression[]} [read] the equations, once the page has read them
 * @property {Model} [base] if a reader has edited the equations, the model that they came from
 * @property {string[]} [remarks] where the edited equations may have been meant otherwise
 */

/** @typedef {{models: Model[]}} Data */

export {};
