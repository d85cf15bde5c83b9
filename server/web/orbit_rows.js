// The form for a satellite: a slider and a field for each setting of its sensor, orbit and station.
import { apertureOf } from "./cone.js";
import { APERTURES, restated } from "./cone_forms.js";
import { element } from "./dom.js";
import { field, group, row, rowsFor } from "./fields.js";
import { ifDrawable } from "./geometry.js";
import { FLIGHT_LIMITS } from "./orbit.js";
import { unposed } from "./orbit_requests.js";

/**
 * @import { Edit } from "./fields.js"
 * @import { Json, OrbitScene } from "./scene.js"
 */

/**
 * What the sliders span. The daemon judges what is typed for its own members.
 * @type {Record<string, [number, number]>}
 */
const SPANS = {
  ...FLIGHT_LIMITS,
  half_angle_deg: [1, 89],
  horizontal_fov_deg: [1, 179],
  vertical_fov_deg: [1, 179],
  range: [1e5, 1e8],
  lat_deg: [-90, 90],
  lon_deg: [-180, 180],
};

/** Their sliders go by ratios. */
const LENGTHS = ["height_km", "range"];

/** @type {Record<string, string>} */
const LABELS = { range: "range (m)", right_deg: "tilt right_deg", forward_deg: "tilt forward_deg" };

/**
 * @param {string[]} path In the body, or from "flight" on in the scene.
 * @param {any} value
 * @param {Edit} edit
 */
function sliderRow(path, value, edit) {
  const name = path[path.length - 1];
  const isLength = LENGTHS.includes(name);
  const scaled = isLength ? Math.log10 : Number;
  const [min, max] = SPANS[name].map((end) => scaled(end));
  const step = isLength ? (max - min) / 100 : 1;
  const ariaLabel = `${path.join(" ")} slider`;
  const slider = element("input", { type: "range", min, max, step, ariaLabel });
  /** @param {any} shown */
  const showOnSlider = (shown) => {
    slider.value = String(typeof shown === "number" ? scaled(shown) : max);
    slider.ariaValueText = String(shown ?? "none");
  };
  const input = field(path, value ?? undefined, (_, typed) => {
    showOnSlider(typed);
    edit(path, typed, false);
  });
  slider.oninput = () => {
    const at = slider.valueAsNumber;
    const length = name === "range" && at > max - step / 2 ? undefined : 10 ** at;
    const chosen = isLength ? length && Number(length.toPrecision(3)) : at;
    input.value = String(chosen ?? "");
    slider.ariaValueText = input.value || "none";
    edit(path, chosen, false);
  };
  input.placeholder = name === "range" ? "none" : "";
  showOnSlider(value);
  const made = row(path, element("span", {}, LABELS[name] ?? name), [slider, input]);
  made.classList.add("sliding");
  return made;
}

/**
 * @param {() => Json} latest The cone as it now is.
 * @param {Edit} edit
 */
function apertureRow(latest, edit) {
  const chosen = apertureOf(latest());
  const choose = () => {
    const posed = { vertex: [0, 0, 0], axis: [0, 0, 1], up: [0, 1, 0], ...latest() };
    edit(["cone"], unposed(ifDrawable(() => restated(posed, select.value)) ?? posed), true);
  };
  const select = element(
    "select",
    { id: "cone-aperture", ariaLabel: "cone aperture", onchange: choose },
    ...APERTURES.map((name) => element("option", { selected: name === chosen }, name)),
  );
  return row(["cone", "aperture"], element("span", {}, "aperture"), [select]);
}

/**
 * @param {() => OrbitScene} latest
 * @param {Edit} edit
 */
export function orbitGroups(latest, edit) {
  const { body, flight } = latest();
  /** @type {(path: string[], holder: Json, names: string[]) => HTMLElement[]} */
  const rows = (path, holder, names) =>
    names.flatMap((name) =>
      Object.hasOwn(SPANS, name)
        ? sliderRow([...path, name], holder[name], edit)
        : rowsFor([...path, name], holder[name], edit),
    );
  const members = Object.keys({ ...body.cone, range: null }).filter((name) => name !== "aperture");
  const aperture = apertureRow(() => latest().body.cone, edit);
  const tilt = rows(["flight"], flight, ["right_deg", "forward_deg"]);
  const orbit = rows(["flight"], flight, [
    "height_km",
    "inclination_deg",
    "start_lon_deg",
    "hours",
  ]);
  const place = rows(["flight", "station"], flight.station, ["lat_deg", "lon_deg"]);
  // The daemon knows the station as the first target.
  place.forEach(
    (each) =>
      (each.dataset.pointer = each.dataset.pointer?.replace("/flight/station", "/targets/0")),
  );
  return [
    group(["cone"], "sensor", aperture, ...rows(["cone"], body.cone, members), ...tilt),
    group(["flight"], "circular orbit", ...orbit),
    group(["targets", "0"], "station", ...place),
  ];
}
