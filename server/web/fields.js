// Rows of fields, each known by the JSON pointer that errors use.
import { element } from "./dom.js";

/** @typedef {(path: string[], value: unknown, reshapes: boolean) => void} Edit */

/** Longer lists are edited as JSON. */
const MOST_ROWS = 16;

/** @param {string[]} path */
export function pointerOf(path) {
  return path.map((key) => `/${key.replaceAll("~", "~0").replaceAll("/", "~1")}`).join("");
}

/**
 * Text that is not a number is sent as it is, so that the server names the fault.
 * @param {string} text
 */
function typed(text) {
  if (text.trim() === "") {
    return null;
  }
  return Number.isFinite(Number(text)) ? Number(text) : text;
}

/**
 * @param {string[]} path
 * @param {unknown} value
 * @param {Edit} edit
 */
export function field(path, value, edit) {
  const input = element("input", {
    value: typeof value === "string" ? value : (JSON.stringify(value ?? undefined) ?? ""),
    ariaLabel: path.join(" "),
    title: path.join(" "),
    autocomplete: "off",
    placeholder: value === undefined ? "none" : "",
    oninput: () => edit(path, typed(input.value), false),
  });
  input.dataset.pointer = pointerOf(path);
  return input;
}

/**
 * @param {string[]} path
 * @param {HTMLElement} label
 * @param {HTMLElement[]} controls
 */
export function row(path, label, controls) {
  const made = element("div", { className: "row" }, label, element("div", {}, ...controls));
  made.dataset.pointer = pointerOf(path);
  return made;
}

/**
 * @param {string[]} path
 * @param {string} legend
 * @param {HTMLElement[]} rows
 */
export function group(path, legend, ...rows) {
  const made = element("fieldset", {}, element("legend", {}, legend), ...rows);
  made.dataset.pointer = pointerOf(path);
  return made;
}

/**
 * @param {string[]} path
 * @param {any} value
 * @param {Edit} edit
 * @param {HTMLElement} label
 * @returns {HTMLElement[]}
 */
export function rowsFor(path, value, edit, label = element("span", {}, path[path.length - 1])) {
  const parts = typeof value === "object" && value !== null ? Object.entries(value) : [];
  if (parts.length > MOST_ROWS) {
    return [row(path, label, [element("span", {}, `${parts.length} items: see the JSON`)])];
  }
  if (path.length < 3 && parts.some(([, part]) => typeof part === "object" && part !== null)) {
    return parts.flatMap(([key, part]) =>
      rowsFor([...path, key], part, edit, element("span", {}, `${path.at(-1)} ${key}`)),
    );
  }
  const fields = parts.map(([key, part]) => field([...path, key], part, edit));
  return [row(path, label, fields.length ? fields : [field(path, value, edit)])];
}
