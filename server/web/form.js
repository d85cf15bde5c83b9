// A field for every number of the request, each known by the JSON pointer that errors use.
import { FAR_ENDS, FORMS, WIDTHS, restated } from "./cone_forms.js";
import { element } from "./dom.js";
import { isObject } from "./scene.js";
import { ifDrawable } from "./view.js";

/**
 * @import { Json, Scene } from "./scene.js"
 * @typedef {(path: string[], value: unknown, reshapes: boolean) => void} Edit
 */

/** Longer lists are edited as JSON. */
const MOST_ROWS = 16;

/** @param {string[]} path */
function pointerOf(path) {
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
function field(path, value, edit) {
  const input = element("input", {
    value: typeof value === "string" ? value : (JSON.stringify(value ?? undefined) ?? ""),
    ariaLabel: path.join(" "),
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
function row(path, label, controls) {
  const made = element("div", { className: "row" }, label, element("div", {}, ...controls));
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
function rowsFor(path, value, edit, label = element("span", {}, path[path.length - 1])) {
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

/**
 * @param {string} member
 * @param {() => Json} latest The cone as it now is, with any typing since the form was built.
 * @param {Edit} edit
 */
function coneRows(member, latest, edit) {
  const cone = latest();
  /** @type {(purpose: string, choices: string[], chosen: string) => HTMLSelectElement} */
  const chooser = (purpose, choices, chosen) => {
    const select = element("select", {
      id: `${member}-${purpose.replace(" ", "-")}`,
      ariaLabel: `${member} ${purpose}`,
      onchange: () =>
        edit([member], ifDrawable(() => restated(latest(), select.value)) ?? latest(), true),
    });
    select.append(
      ...choices.map((choice) => element("option", { selected: choice === chosen }, choice)),
    );
    return select;
  };
  const form = row([member, "form"], element("span", {}, "given"), [
    chooser("form", FORMS, FORMS[Number("start" in cone)]),
  ]);
  const members =
    "start" in cone ? cone : { vertex: null, axis: null, ...cone, min_height: cone.min_height };
  const rows = Object.entries(members).flatMap(([key, value]) => {
    if (WIDTHS.includes(key) || FAR_ENDS.includes(key)) {
      const label = WIDTHS.includes(key)
        ? chooser("width", WIDTHS, key)
        : chooser("far end", FAR_ENDS, key);
      return rowsFor([member, key], value, edit, label);
    }
    return rowsFor([member, key], value, edit);
  });
  const isInfinite = !["start", ...FAR_ENDS].some((key) => key in cone);
  return [
    form,
    ...rows,
    ...(isInfinite
      ? [row([member, "max_height"], chooser("far end", FAR_ENDS, "infinite"), [])]
      : []),
  ];
}

/**
 * @param {HTMLFormElement} form
 * @param {() => Scene} latest
 * @param {Edit} edit
 */
export function buildForm(form, latest, edit) {
  const { query, shape, body } = latest();
  /** @type {Json} */
  const members = { ...body };
  if (query === "sweep") {
    members.max_time = body.max_time;
  } else if (query === "intersect" && shape === "plane") {
    members.samples = body.samples;
  }
  const focused = document.activeElement?.id;
  // A stored scene is chosen in panels of its own.
  const entries = Object.entries(members).filter(([member]) => member !== "scene");
  const groups = entries
    .filter(([, value]) => isObject(value))
    .map(([member, value]) => {
      const rows = member.endsWith("cone")
        ? coneRows(member, () => latest().body[member], edit)
        : Object.entries(value).flatMap(([key, part]) => rowsFor([member, key], part, edit));
      const group = element("fieldset", {}, element("legend", {}, member), ...rows);
      group.dataset.pointer = pointerOf([member]);
      return group;
    });
  const loose = entries.flatMap(([member, value]) =>
    isObject(value) ? [] : rowsFor([member], value, edit),
  );
  form.replaceChildren(
    ...groups,
    ...(loose.length ? [element("fieldset", {}, element("legend", {}, query), ...loose)] : []),
  );
  // A chooser is rebuilt by its own choice, and must keep the keyboard.
  [...form.querySelectorAll("select")].find((select) => select.id === focused)?.focus();
}

/**
 * Puts a problem's detail under the field it points at, or under the nearest thing that holds it.
 * @param {HTMLFormElement} form
 * @param {Json | undefined} problem
 */
export function showProblem(form, problem) {
  form.querySelector(".error")?.remove();
  for (const input of form.querySelectorAll("[aria-invalid]")) {
    input.removeAttribute("aria-invalid");
    input.removeAttribute("aria-describedby");
  }
  const holders = [...form.querySelectorAll("fieldset, .row, input")].filter(
    (place) =>
      place instanceof HTMLElement &&
      `${problem?.pointer}/`.startsWith(`${place.dataset.pointer}/`),
  );
  const place = holders.at(-1);
  if (!problem || !place) {
    return;
  }
  place
    .closest(".row, fieldset")
    ?.append(element("p", { id: "field-error", className: "error" }, problem.detail));
  for (const input of place.matches("input")
    ? [place]
    : place.querySelectorAll(":scope > div > input")) {
    input.setAttribute("aria-invalid", "true");
    input.setAttribute("aria-describedby", "field-error");
  }
}
