// Expressions as the bytes of a WebAssembly module, which is ten times as fast as a walk of their
// trees. It holds arithmetic alone: no name and no text. x, y and all numbers are read from a memory,
// and the results written there, so a slider seldom changes the bytes.

import { OPERATIONS, partsOf } from "./expression.js";

/** @import {Expression} from "./expression.js" */

// The codes of the binary format, https://webassembly.github.io/spec/core/binary/
const HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const TYPES = 1, IMPORTS = 2, FUNCTIONS = 3, EXPORTS = 7, CODE = 10;
const F64 = 0x7c, SIGNATURE = 0x60, IS_FUNCTION = 0, IS_MEMORY = 2;
const IF = [0x04, 0x40], NOT = 0x45, END = 0x0b, CALL = 0x10, SELECT = 0x1b, GET = 0x20, SET = 0x21, LOAD = 0x2b, STORE = 0x39, ALIGNED = 3;
const ADDRESS = [0x41, 0]; // the offset does the work
const IS_NOT_ZERO = [0x44, 0, 0, 0, 0, 0, 0, 0, 0, 0x62], AS_F64 = 0xb8;
/** @type {Record<string, number[]>} */
const OWN = { "+": [0xa0], "-": [0xa1], "*": [0xa2], "/": [0xa3], sqrt: [0x9f], "<": [0x63, AS_F64], "<=": [0x65, AS_F64], "if": [...IS_NOT_ZERO, SELECT] };
const IMPORTED = Object.keys(OPERATIONS).filter((op) => !OWN[op]);

/** A whole number, seven bits at a time. @param {number} n @returns {number[]} */
function whole(n) {
  return n < 128 ? [n] : [128 + (n % 128), ...whole(n >> 7)];
}

/** @param {(number | number[])[]} items */
function counted(items) {
  return [whole(items.length), ...items].flat();
}

/** @param {string} text */
function name(text) {
  return counted([...text].map((letter) => letter.charCodeAt(0)));
}

/**
 * For each part, the tests that must hold (true) or fail (false) for any result to need it.
 * @param {Expression[]} results @param {Expression[]} parts theirs, in order
 */
function guardsOf(results, parts) {
  /** @type {Map<Expression, [Expression, boolean][]>} */
  const guards = new Map(results.map((f) => [f, []]));
  for (const f of [...parts].reverse()) {
    f.args.forEach((arg, i) => {
      const here = [...(guards.get(f) ?? [])];
      if (f.op === "if" && i) here.push([f.args[0], i === 1]);
      guards.set(arg, (guards.get(arg) ?? here).filter(([test, holds]) => here.some((other) => other[0] === test && other[1] === holds)));
    });
  }
  return guards;
}

/** @param {Expression[]} results @param {Expression[]} leaves */
function body(results, leaves) {
  const parts = partsOf(results), locals = new Map(parts.map((f, i) => [f, whole(i)]));
  const get = (/** @type {Expression} */ f) => [GET, ...(locals.get(f) ?? [])];
  const value = (/** @type {Expression} */ f) => {
    const { op, args: [a, b, c] } = f;
    if (!a) return [...ADDRESS, LOAD, ALIGNED, ...whole(8 * leaves.indexOf(f))];
    if (op === "^" && b.value === 2) return [...get(a), ...get(a), ...OWN["*"]];
    return [...(c ? [b, c, a] : f.args).flatMap(get), ...(OWN[op] ?? [CALL, IMPORTED.indexOf(op)])];
  };
  // A call is slow, so it is skipped in a case that does not apply.
  const guards = guardsOf(results, parts);
  const guarded = (/** @type {Expression} */ f, /** @type {number[]} */ code) =>
    (IMPORTED.includes(f.op) ? (guards.get(f) ?? []) : []).reduceRight(
      (inner, [test, holds]) => [...get(test), ...IS_NOT_ZERO, ...(holds ? [] : [NOT]), ...IF, ...inner, END],
      code,
    );
  return counted([
    ...counted([[...whole(parts.length), F64]]),
    ...parts.flatMap((f, i) => guarded(f, [...value(f), SET, ...whole(i)])),
    ...results.flatMap((f, i) => [...ADDRESS, ...get(f), STORE, ALIGNED, ...whole(8 * (leaves.length + i))]),
    END,
  ]);
}

/**
 * A module that exports a function for each list, under the list's place. It imports `page.memory`,
 * which holds the leaves and then the results, and each operation that it lacks from `math`.
 * @param {Expression[][]} lists @param {Expression[]} leaves
 */
export function bytesOf(lists, leaves) {
  const section = (/** @type {number} */ id, /** @type {(number | number[])[]} */ items) => [id, ...counted(counted(items))];
  // A type is known by how many numbers it takes.
  const types = [0, 1, 2].map((count) => [SIGNATURE, ...counted(Array(count).fill(F64)), ...counted(count ? [F64] : [])]);
  const imports = IMPORTED.map((op) => [...name("math"), ...name(op), IS_FUNCTION, OPERATIONS[op].length]);
  return Uint8Array.from([
    ...HEADER,
    ...section(TYPES, types),
    ...section(IMPORTS, [...imports, [...name("page"), ...name("memory"), IS_MEMORY, 0, 1]]),
    ...section(FUNCTIONS, lists.map(() => 0)),
    ...section(EXPORTS, lists.map((_, i) => [...name(String(i)), IS_FUNCTION, IMPORTED.length + i])),
    ...section(CODE, lists.map((results) => body(results, leaves))),
  ]);
}
