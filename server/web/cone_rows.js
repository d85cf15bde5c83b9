// A cone's rows of the form, with choosers that restate it.
import { apertureOf } from "./cone.js";
import { APERTURES, FAR_ENDS, FORMS, NEAR_ENDS, WIDTHS, formOf, restated } from "./cone_forms.js";
import { element } from "./dom.js";
import { row, rowsFor } from "./fields.js";
import { ifDrawable } from "./geometry.js";

/**
 * @import { Edit } from "./fields.js"
 * @import { Json } from "./scene.js"
 */

/** Members that stand in for each other. A chooser among them is the label of their row. */
const ALTERNATIVES = { width: WIDTHS, "near end": NEAR_ENDS, "far end": FAR_ENDS };

/**
 * The members that a cone by its vertex has fields for, whether it has them or not.
 * @param {Json} cone
 * @returns {Json}
 */
function shownMembers(cone) {
  const aim = "target" in cone ? { target: null } : { axis: null };
  const up = apertureOf(cone) === "round" ? {} : { up: null };
  const near = NEAR_ENDS.some((member) => member in cone) ? {} : { min_height: undefined };
  return { vertex: null, ...aim, ...up, ...cone, ...near };
}

/**
 * @param {string[]} path
 * @param {() => Json} latest The cone as it now is, with any typing since the form was built.
 * @param {Edit} edit
 */
export function coneRows(path, latest, edit) {
  const cone = latest();
  /** @type {(purpose: string, choices: string[], chosen: string) => HTMLSelectElement} */
  const chooser = (purpose, choices, chosen) => {
    const select = element("select", {
      id: [...path, ...purpose.split(" ")].join("-"),
      ariaLabel: [...path, purpose].join(" "),
      onchange: () =>
        edit(path, ifDrawable(() => restated(latest(), select.value)) ?? latest(), true),
    });
    select.append(
      ...choices.map((choice) => element("option", { selected: choice === chosen }, choice)),
    );
    return select;
  };
  const form = row([...path, "form"], element("span", {}, "given"), [
    chooser("form", FORMS, formOf(cone)),
  ]);
  if ("start" in cone || "center" in cone) {
    const rows = Object.entries(cone).map(([key, value]) => rowsFor([...path, key], value, edit));
    return [form, ...rows.flat()];
  }
  const aperture = row([...path, "aperture"], element("span", {}, "aperture"), [
    chooser("aperture", APERTURES, apertureOf(cone)),
  ]);
  const rows = Object.entries(shownMembers(cone))
    .filter(([key]) => key !== "aperture")
    .flatMap(([key, value]) => {
      const among = Object.entries(ALTERNATIVES).find(([, members]) => members.includes(key));
      return rowsFor([...path, key], value, edit, among && chooser(...among, key));
    });
  const endless = FAR_ENDS.some((key) => key in cone)
    ? []
    : [row([...path, "max_height"], chooser("far end", FAR_ENDS, "infinite"), [])];
  return [form, aperture, ...rows, ...endless];
}
