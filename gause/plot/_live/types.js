// What Python sends to the page. _live_data.py writes it.

/** @typedef {[number, number]} Pair */
/** @typedef {Record<string, number>} Params */

/**
 * Printed from SymPy: it evaluates expressions at (x, y), with the parameters p, into `out`.
 * @typedef {(x: number, y: number, p: Float64Array, out: Float64Array) => void} Printed
 */

/**
 * @typedef {object} Code
 * @property {Printed} rates F = x′/x, G = y′/y, and their derivatives by u = ln x and v = ln y
 * @property {Printed} growth g/x
 * @property {Printed} joins functions that change sign where a rate changes its formula
 * @property {Printed} normals for each join: the distance to it in (u, v), and its unit normal
 * @property {number} joinCount
 */

/** @typedef {{x: number, y: number, sense: number}} Start  `sense` is 1, or −1 for backwards */

/**
 * @typedef {object} Preset
 * @property {string} label
 * @property {Params} params
 * @property {Pair | null} [xlim]
 * @property {Pair | null} [ylim]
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
 * @property {number} code its place in the list of printed code
 * @property {[string, string]} variables as they are printed
 * @property {boolean} predation whether they are a prey and its predator
 * @property {boolean} timed whether eps is the ε that divides x′, and so must be positive
 * @property {string[]} names the parameters, in the order of p
 * @property {string[]} letters the same, as they are printed
 * @property {string[]} equations
 * @property {string[]} python the call that makes the model, up to its parameters
 * @property {Preset} home
 * @property {Preset[]} presets
 * @property {Diagram | null} diagram
 * @property {{name: string, predator: string, saddle: string, fromAxis: string}} palette  `name` is empty for the default, and `fromAxis` if it has no hue of its own
 */

/** @typedef {{models: Model[]}} Data */

export {};
