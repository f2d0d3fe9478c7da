// The mouse, fingers and keyboard on the plane. Places are shares of its width and height.

import { clamp } from "./numbers.js";

/** @import {Pair} from "./types.js" */

const SLOP = 6; // pixels that a click may wander before it is a drag
export const ZOOM = 1.6; // of one press
const CURSOR_STEP = 0.025, PAN_STEP = 0.1;
/** @type {Record<string, Pair>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] };

/**
 * @typedef {object} Surface
 * @property {(event: MouseEvent) => Pair} place
 * @property {(place: Pair, reversed: boolean) => void} start
 * @property {(factor: number, about: Pair, shift?: Pair) => void} move
 * @property {(place: Pair | null, keyboard: boolean) => void} point
 */

/** @param {HTMLCanvasElement} canvas @param {Surface} surface */
export function listenToPointers(canvas, surface) {
  /** The last event of each pointer that is down. @type {Map<number, PointerEvent>} */
  const down = new Map();
  let dragged = false;
  const inside = (/** @type {Pair} */ place) => place.every((share) => share >= 0 && share <= 1);
  const apart = (/** @type {PointerEvent} */ a, /** @type {PointerEvent} */ b) => Math.hypot(a.pageX - b.pageX, a.pageY - b.pageY);

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button) return;
    dragged = down.size > 0;
    down.set(event.pointerId, event);
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener("pointermove", (event) => {
    const last = down.get(event.pointerId), place = surface.place(event);
    if (!last) return surface.point(inside(place) ? place : null, false);
    if (!dragged && apart(event, last) < SLOP) return;
    // A finger that sets off up or down is scrolling the page, unless the plane has been moved.
    const upright = Math.abs(event.pageY - last.pageY) > Math.abs(event.pageX - last.pageX);
    if (!dragged && upright && event.pointerType === "touch" && !canvas.style.touchAction) return;
    dragged = true;
    const other = [...down.values()].find((e) => e !== last), [x, y] = surface.place(last);
    if (other) surface.move(apart(event, other) / apart(last, other), surface.place(other));
    else surface.move(1, place, [x - place[0], y - place[1]]);
    down.set(event.pointerId, event);
  });
  canvas.addEventListener("pointerup", (event) => {
    const place = surface.place(event);
    if (down.delete(event.pointerId) && !dragged && inside(place)) surface.start(place, event.shiftKey);
  });
  canvas.addEventListener("pointercancel", (event) => down.delete(event.pointerId));
  canvas.addEventListener("pointerleave", () => surface.point(null, false));
  // The wheel alone scrolls the page. A pinch on a touchpad arrives with Ctrl.
  const wheel = (/** @type {WheelEvent} */ event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    surface.move(Math.exp(-clamp(event.deltaY, -25, 25) / 100), surface.place(event));
  };
  canvas.addEventListener("wheel", wheel, { passive: false });
}

/** @param {HTMLCanvasElement} canvas @param {Surface} surface */
export function listenToKeys(canvas, surface) {
  /** @type {Pair} */
  let cursor = [0.5, 0.5];
  canvas.addEventListener("keydown", (event) => {
    const arrow = ARROWS[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (arrow && event.shiftKey) surface.move(1, cursor, [PAN_STEP * arrow[0], PAN_STEP * arrow[1]]);
    else if (arrow) cursor = [clamp(cursor[0] + CURSOR_STEP * arrow[0], 0, 1), clamp(cursor[1] + CURSOR_STEP * arrow[1], 0, 1)];
    else if (["Enter", " "].includes(event.key)) surface.start(cursor, event.shiftKey);
    else if (["+", "=", "-"].includes(event.key)) surface.move(event.key === "-" ? 1 / ZOOM : ZOOM, cursor);
    else return;
    event.preventDefault();
    surface.point(cursor, true);
  });
  canvas.addEventListener("focus", () => canvas.matches(":focus-visible") && surface.point(cursor, true));
  canvas.addEventListener("blur", () => surface.point(null, true));
}
