// Lists of expressions, made ready to evaluate at many densities.

import { DENSITIES, OPERATIONS, partsOf } from "./expression.js";
import { bytesOf } from "./wasm.js";

/** @import {Expression} from "./expression.js" */

const MOST_KEPT = 16; // modules; each has a memory, and a browser allows only so many
const PAGE = 8192; // numbers in one page of a memory

/**
 * What all expressions of one shape share. Its memory holds the numbers of the `user` that ran it last.
 * @typedef {{memory: Float64Array, runs: (() => void)[], user?: Evaluator}} Machine
 */

/** @type {Map<string, Machine>} */
const machines = new Map();

/** All that the bytes depend on: of a number, only whether it is 2. @param {Expression[][]} lists @param {Expression[]} leaves */
function shapeOf(lists, leaves) {
  const places = new Map([...new Set([...leaves, ...partsOf(lists.flat())])].map((f, i) => [f, i]));
  const named = (/** @type {Expression[]} */ parts) => parts.map((f) => places.get(f)).join();
  return [...[...places.keys()].map((f) => (f.value === 2 ? "2" : f.op + named(f.args))), ...lists.map(named)].join(" ");
}

/** @param {Expression[][]} lists @param {Expression[]} leaves @param {number} size @returns {Machine} */
function compiled(lists, leaves, size) {
  const key = shapeOf(lists, leaves), known = machines.get(key);
  if (known) return known;
  const module = new WebAssembly.Module(bytesOf(lists, leaves)), memory = new WebAssembly.Memory({ initial: Math.ceil(size / PAGE) });
  const { exports } = new WebAssembly.Instance(module, { math: OPERATIONS, page: { memory } });
  const machine = { memory: new Float64Array(memory.buffer), runs: lists.map((_, i) => /** @type {() => void} */ (exports[i])), user: undefined };
  if (machines.size >= MOST_KEPT) machines.clear();
  machines.set(key, machine);
  return machine;
}

/** The same by a walk of the trees. @param {Expression[][]} lists @param {Expression[]} leaves @param {number} size @returns {Machine} */
function walked(lists, leaves, size) {
  const memory = new Float64Array(size);
  const runs = lists.map((results) => {
    const parts = [...new Set([...leaves, ...partsOf(results)])], values = new Float64Array(parts.length);
    const steps = parts.map(({ op, args }) => ({ operation: OPERATIONS[op], from: [0, 1, 2].map((k) => parts.indexOf(args[k] ?? leaves[0])) }));
    const places = results.map((f) => parts.indexOf(f));
    return () => {
      steps.forEach(({ operation, from }, i) => (values[i] = operation ? operation(values[from[0]], values[from[1]], values[from[2]]) : memory[i]));
      places.forEach((place, i) => (memory[leaves.length + i] = values[place]));
    };
  });
  return { memory, runs, user: undefined };
}

export class Evaluator {
  /** @param {Expression[][]} lists with a number for each parameter */
  constructor(lists) {
    const leaves = [...DENSITIES, ...partsOf(lists.flat()).filter((f) => f.op === "number")];
    const size = leaves.length + Math.max(...lists.map((list) => list.length));
    this.numbers = Float64Array.from(leaves, (f) => f.value);
    /** Where the results start in the memory. */
    this.first = leaves.length;
    try {
      this.machine = compiled(lists, leaves, size);
    } catch {
      this.machine = walked(lists, leaves, size); // a strict page, or a browser in lockdown, forbids WebAssembly
    }
  }

  /**
   * The machine, set to a point. A run of it leaves the values of one list in its memory.
   * The caller makes that call, since the browser is far quicker where it is always the same one.
   * @param {number} x @param {number} y
   */
  at(x, y) {
    const { machine } = this, { memory } = machine;
    if (machine.user !== this) {
      machine.user = this;
      memory.set(this.numbers);
    }
    memory[0] = x;
    memory[1] = y;
    return machine;
  }
}
