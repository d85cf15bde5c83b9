// A field for every number of the request, with any problem shown at its own.
import { cameraGroup } from "./camera_rows.js";
import { coneRows } from "./cone_rows.js";
import { element } from "./dom.js";
import { group, rowsFor } from "./fields.js";
import { orbitGroups } from "./orbit_rows.js";
import { WAREHOUSE, isInOrbit, isObject } from "./scene.js";

/**
 * @import { Edit } from "./fields.js"
 * @import { Json, OrbitScene, Owner } from "./scene.js"
 */

/**
 * @param {Owner} owner
 * @param {Edit} edit
 */
function groupsFor(owner, edit) {
  const { query, shape, body } = owner.scene();
  /** @type {Json} */
  const members = { ...body };
  if (query === "sweep") {
    members.max_time = body.max_time;
  } else if (query === "intersect" && shape === "plane") {
    members.samples = body.samples;
  } else if (shape === WAREHOUSE) {
    members.clearance = body.clearance;
  }
  // A stored scene is chosen in panels of its own, and cameras have a group of their own.
  const apart = shape === WAREHOUSE ? "cones" : "scene";
  const entries = Object.entries(members).filter(([member]) => member !== apart);
  const groups = entries
    .filter(([, value]) => isObject(value))
    .map(([member, value]) => {
      const rows =
        member.endsWith("cone") && !body.path
          ? coneRows([member], () => owner.scene().body[member], edit)
          : Object.entries(value).flatMap(([key, part]) => rowsFor([member, key], part, edit));
      return group([member], member, ...rows);
    });
  const loose = entries.flatMap(([member, value]) =>
    isObject(value) ? [] : rowsFor([member], value, edit),
  );
  return [
    ...(shape === WAREHOUSE ? [cameraGroup(owner, edit)] : []),
    ...groups,
    ...(loose.length ? [element("fieldset", {}, element("legend", {}, query), ...loose)] : []),
  ];
}

/**
 * @param {HTMLFormElement} form
 * @param {Owner} owner
 * @param {Edit} edit
 */
export function buildForm(form, owner, edit) {
  const focused = document.activeElement?.id;
  const latest = () => /** @type {OrbitScene} */ (owner.scene());
  form.replaceChildren(
    ...(isInOrbit(owner.scene()) ? orbitGroups(latest, edit) : groupsFor(owner, edit)),
  );
  // A chooser or a button is rebuilt by its own use, and must keep the keyboard.
  const control = focused ? document.getElementById(focused) : null;
  if (form.contains(control)) {
    control?.focus();
  }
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
