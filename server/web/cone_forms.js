// Restates a cone in another of its forms, as nearly the same cone as that form allows.
import { Matrix4, Quaternion } from "three";
import { apertureOf, isWide, readCone, topOf, usualUp } from "./cone.js";
import { meridiansOf } from "./cone_surface.js";
import { readDirection, tidy, tidyRotation } from "./geometry.js";

/**
 * @import { Vector3 } from "three"
 * @import { Cone } from "./cone.js"
 * @import { Json } from "./scene.js"
 */

export const FORMS = ["by vertex", "by target", "by rotation", "by ends", "by centre"];
export const APERTURES = ["round", "rectangle", "ellipse"];
export const WIDTHS = ["half_angle_deg", "full_angle_deg", "half_angle", "full_angle", "radius"];
export const NEAR_ENDS = ["min_height", "min_range"];
export const FAR_ENDS = ["max_height", "range", "infinite"];

const AIMS = ["axis", "target", "up", "rotation"];
const FIELDS = ["aperture", "horizontal_fov_deg", "vertical_fov_deg"];
const ORDER = ["vertex", ...AIMS, ...FIELDS, ...WIDTHS, ...NEAR_ENDS, ...FAR_ENDS];

const USUAL_LENGTH = 3;

/** @param {number} value */
function short(value) {
  return Number(value.toPrecision(7));
}

/** @param {Vector3} direction */
function shortDirection(direction) {
  return tidy(direction, 1e-4);
}

/**
 * @param {Json} cone
 * @returns {string} One of FORMS.
 */
export function formOf(cone) {
  const signs = {
    start: "by ends",
    center: "by centre",
    target: "by target",
    rotation: "by rotation",
  };
  return Object.entries(signs).find(([member]) => member in cone)?.[1] ?? "by vertex";
}

/**
 * @param {Json} cone
 * @param {string[]} dropped
 * @param {Json} added
 * @returns {Json}
 */
function replaced(cone, dropped, added) {
  const kept = Object.entries(cone).filter(([member]) => !dropped.includes(member));
  const members = [...kept, ...Object.entries(added)];
  return Object.fromEntries(members.sort(([a], [b]) => ORDER.indexOf(a) - ORDER.indexOf(b)));
}

/** @param {Cone} cone */
function lengthOf({ minHeight, minRange, maxHeight, range }) {
  return maxHeight || range || (minHeight || minRange) + USUAL_LENGTH;
}

/**
 * For the forms that cannot be wide.
 * @param {Cone} cone
 */
function narrowAngleOf(cone) {
  return isWide(cone) ? Math.PI / 3 : cone.halfAngles[0];
}

/**
 * Digits are counted from the cone's size, as it may be far from the origin.
 * @param {Cone} cone
 * @param {number} height
 */
function onAxis(cone, height) {
  return tidy(cone.origin.clone().addScaledVector(cone.axis, height), lengthOf(cone) / 1000);
}

/**
 * @param {Json} cone
 * @param {string} width
 */
function withWidth(cone, width) {
  const read = readCone(cone);
  const [angle] = read.halfAngles;
  /** @type {Record<string, number>} */
  const widths = {
    // Rounding must not take these past a whole sphere.
    half_angle: Math.min(short(angle), Math.PI),
    full_angle: Math.min(short(2 * angle), 2 * Math.PI),
    half_angle_deg: short((angle * 180) / Math.PI),
    full_angle_deg: short((angle * 360) / Math.PI),
    radius: short(lengthOf(read) * Math.tan(narrowAngleOf(read))),
  };
  const capped = width === "radius" ? withFarEnd(cone, "max_height") : cone;
  return replaced(capped, [...WIDTHS, ...FIELDS, "up"], { [width]: widths[width] });
}

/**
 * @param {Json} cone
 * @param {string} farEnd
 * @returns {Json}
 */
function withFarEnd(cone, farEnd) {
  const angled = "radius" in cone && farEnd !== "max_height" ? withWidth(cone, WIDTHS[0]) : cone;
  // Not by readCone, as this is also the way back from caps on a wide cone.
  const length =
    cone.max_height ?? cone.range ?? (cone.min_height ?? cone.min_range ?? 0) + USUAL_LENGTH;
  return replaced(angled, FAR_ENDS, farEnd === "infinite" ? {} : { [farEnd]: length });
}

/**
 * @param {Json} cone
 * @param {string} aperture
 */
function withAperture(cone, aperture) {
  if (aperture === "round") {
    return withWidth(cone, WIDTHS[0]);
  }
  if (apertureOf(cone) !== "round") {
    return replaced(cone, [], { aperture });
  }
  const read = readCone(cone);
  const degrees = short((narrowAngleOf(read) * 360) / Math.PI);
  const up = usualUp(
    cone.rotation && !cone.target ? readDirection(cone.axis) : read.axis,
  ).toArray();
  return replaced(cone, WIDTHS, {
    up,
    aperture,
    horizontal_fov_deg: degrees,
    vertical_fov_deg: degrees,
  });
}

/**
 * @param {Cone} cone By its ends, or by its centre.
 * @returns {Json}
 */
function byVertex(cone) {
  const { axis, maxHeight, halfAngles } = cone;
  const [near, far] = cone.radii ?? [0, maxHeight * Math.tan(halfAngles[0])];
  // A cylinder has no vertex, so it gets a slight taper.
  const slope = (far - near) / maxHeight || 0.1;
  const vertexHeight = -near / slope;
  const [low, high] = [0, maxHeight]
    .map((height) => short(Math.abs(height - vertexHeight)))
    .sort((a, b) => a - b);
  return {
    vertex: onAxis(cone, vertexHeight),
    axis: shortDirection(axis.clone().multiplyScalar(Math.sign(slope))),
    half_angle_deg: short((Math.atan(Math.abs(slope)) * 180) / Math.PI),
    min_height: low,
    max_height: high,
  };
}

/**
 * @param {Cone} cone
 * @param {string} form By ends or by centre, which are round and narrow.
 * @returns {Json}
 */
function asSolid(cone, form) {
  const angle = narrowAngleOf(cone);
  const round = { ...cone, aperture: "round", halfAngles: [angle, angle] };
  const [near, far] = meridiansOf(round, USUAL_LENGTH)[0].side;
  if (form === "by ends") {
    const [start, end] = [near, far].map(({ z }) => onAxis(cone, z));
    return { start, end, start_radius: short(near.x), end_radius: short(far.x) };
  }
  const axis = shortDirection(cone.axis.clone().negate());
  return { center: onAxis(cone, far.z / 2), axis, height: short(far.z), radius: short(far.x) };
}

/**
 * @param {Json} cone
 * @param {string} form
 * @returns {Json}
 */
function withForm(cone, form) {
  const vertexed = cone.start || cone.center ? byVertex(readCone(cone)) : cone;
  const read = readCone(vertexed);
  const { axis, up } = read;
  if (form === "by ends" || form === "by centre") {
    return asSolid(read, form);
  }
  const isRound = read.aperture === "round";
  if (form === "by rotation") {
    const turn = new Matrix4().makeBasis(axis, up.clone().cross(axis), up);
    const rotation = tidyRotation(new Quaternion().setFromRotationMatrix(turn), 7);
    return replaced(vertexed, AIMS, {
      axis: [1, 0, 0],
      ...(isRound ? {} : { up: [0, 0, 1] }),
      rotation,
    });
  }
  const aim =
    form === "by target"
      ? { target: onAxis(read, topOf(read, USUAL_LENGTH)) }
      : { axis: shortDirection(axis) };
  const vertical = isRound ? {} : { up: vertexed.rotation ? shortDirection(up) : vertexed.up };
  return replaced(vertexed, AIMS, { ...aim, ...vertical });
}

/**
 * @param {Json} cone
 * @param {string} choice One of FORMS, APERTURES, WIDTHS, NEAR_ENDS or FAR_ENDS.
 * @returns {Json}
 */
export function restated(cone, choice) {
  if (NEAR_ENDS.includes(choice)) {
    return replaced(cone, NEAR_ENDS, { [choice]: cone.min_height ?? cone.min_range ?? 0 });
  }
  if (FAR_ENDS.includes(choice)) {
    return withFarEnd(cone, choice);
  }
  if (WIDTHS.includes(choice)) {
    return withWidth(cone, choice);
  }
  return APERTURES.includes(choice) ? withAperture(cone, choice) : withForm(cone, choice);
}
