// Numbers and tables as Markdown.

/**
 * @param {number} value
 * @param {number} [digits] how many are significant
 */
export function rounded(value, digits = 3) {
  return value.toLocaleString("en-US", {
    minimumSignificantDigits: digits,
    maximumSignificantDigits: digits,
  });
}

/** @param {number} value */
export const whole = (value) => Math.round(value).toLocaleString("en-US");

/** @param {number} value */
export const ratio = (value) => rounded(value, value < 9.95 ? 2 : 3);

/** @param {number} share */
export const percent = (share) => `${whole(100 * share)}%`;

/** @param {number} value */
export const error = (value) => (value === 0 ? "0" : value.toExponential(0).replace("+", ""));

/** @param {number} seconds */
export function time(seconds) {
  const units = ["ns", "µs", "ms", "s"];
  let value = seconds * 1e9;
  for (; value >= 999.5 && units.length > 1; value /= 1000) {
    units.shift();
  }
  return `${rounded(value)} ${units[0]}`;
}

/** @param {number} metres */
export const length = (metres) =>
  metres < 0.995 ? `${rounded(1000 * metres, 2)} mm` : `${rounded(metres, 2)} m`;

/**
 * @param {string[]} header
 * @param {string[][]} rows
 */
export function table(header, rows) {
  /** @param {string[]} cells */
  const line = (cells) => `|${cells.map((cell) => (cell ? ` ${cell} ` : " ")).join("|")}|`;
  return [line(header), `|${"---|".repeat(header.length)}`, ...rows.map(line)].join("\n");
}

/**
 * Breaks a paragraph into lines as long as the page's others, never before a unit of time.
 * @param {string} text
 */
export const paragraph = (text) =>
  text
    .replace(/\s+/g, " ")
    .replace(/(.{1,116})(?: (?![nµm]?s\b)|$)/g, "$1\n")
    .trimEnd();
