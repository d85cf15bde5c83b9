// A station's windows, and their times in words.

/** @typedef {{start: number, end: number}} Window In seconds. */

/**
 * @param {Window[]} windows
 * @param {number} time
 */
export function windowAt(windows, time) {
  return windows.find(({ start, end }) => start <= time && time <= end);
}

/**
 * A time well within it, in whole seconds if it lasts long enough.
 * @param {Window} window
 */
export function middleOf({ start, end }) {
  const middle = (start + end) / 2;
  return end - start > 2 ? Math.round(middle) : middle;
}

/**
 * Such as "1:05:09".
 * @param {number} seconds
 */
export function clock(seconds) {
  const whole = Math.round(seconds);
  const parts = [Math.floor(whole / 60) % 60, whole % 60].map((n) => String(n).padStart(2, "0"));
  return [Math.floor(whole / 3600), ...parts].join(":");
}

/** @param {Window} window */
export function fromTo({ start, end }) {
  return `from ${clock(start)} to ${clock(end)}`;
}
