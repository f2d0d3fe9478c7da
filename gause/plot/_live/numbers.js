// Numbers as text, and text as numbers.

/** As Python's "g" format writes it. @param {number} value */
export function shown(value, digits = 6) {
  if (!Number.isFinite(value)) return String(value);
  const [mantissa, power] = value.toExponential(digits - 1).split("e");
  if (+power >= -4 && +power < Math.max(digits, 6)) return String(+value.toPrecision(digits));
  return `${+mantissa}e${power[0]}${power.slice(1).padStart(2, "0")}`;
}

/** e to the power w, even where that is too small for a float. @param {number} w */
export function density(w, digits = 12) {
  if (w > -700 || w === -Infinity) return shown(Math.exp(w), digits);
  const power = Math.floor(w / Math.LN10);
  return `${shown(Math.exp(w - power * Math.LN10), digits)}e${power}`;
}

/** The number with the fewest digits in an interval. @param {number} low @param {number} high */
export function roundest(low, high) {
  if (low <= 0 && high >= 0) return 0;
  for (let digits = 1; digits < 17; digits++) {
    const value = +((low + high) / 2).toPrecision(digits);
    if (low <= value && value <= high) return value;
  }
  return low;
}

/** A finite decimal number, or else NaN. @param {string} text */
export function parsed(text) {
  const value = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text.trim()) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

/** @param {number} value @param {number} low @param {number} high */
export function clamp(value, low, high) {
  return Math.min(Math.max(value, low), high);
}
