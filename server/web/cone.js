// Reads a cone of any form, and points it elsewhere in the form that it has.
import { Quaternion, Vector3 } from "three";
import { directionAt, positionOf } from "./geodesy.js";
import {
  isGeodetic,
  readDirection,
  readNumber,
  readRotation,
  readVector,
  tidy,
  tidyRotation,
} from "./geometry.js";

/**
 * @import { Json } from "./scene.js"
 *
 * @typedef {object} Cone A limit that it does not have is 0.
 * @property {Vector3} origin The vertex, or the start.
 * @property {Vector3} axis
 * @property {Vector3} up Square to the axis. For a round cone, any such direction.
 * @property {string} aperture
 * @property {number[]} halfAngles The horizontal and the vertical one.
 * @property {number} minHeight
 * @property {number} minRange
 * @property {number} maxHeight
 * @property {number} range
 * @property {number[]} [radii] Of a cone by its ends, which has no angles.
 */

const DEGREE = Math.PI / 180;
const NO_LIMITS = { minHeight: 0, minRange: 0, maxHeight: 0, range: 0 };

/** @param {Json} cone */
export function apertureOf(cone) {
  const hasField = "horizontal_fov_deg" in cone || "vertical_fov_deg" in cone;
  return hasField ? (cone.aperture ?? "rectangle") : "round";
}

/**
 * A direction that can stand for up beside this axis.
 * @param {Vector3} axis
 */
export function usualUp(axis) {
  return Math.abs(axis.z) < 0.99 ? new Vector3(0, 0, 1) : new Vector3(0, 1, 0);
}

/** @param {Json} cone */
function halfAnglesOf(cone) {
  if (apertureOf(cone) !== "round") {
    return [cone.horizontal_fov_deg, cone.vertical_fov_deg].map((full) => (full / 2) * DEGREE);
  }
  const degrees = cone.half_angle_deg ?? (cone.full_angle_deg ?? cone.full_angle / DEGREE) / 2;
  const angle =
    cone.half_angle ??
    (cone.radius ? Math.atan2(cone.radius, cone.max_height ?? cone.height) : degrees * DEGREE);
  return [angle, angle];
}

/** @param {Cone} cone */
export function isWide(cone) {
  return Math.max(...cone.halfAngles) >= Math.PI / 2;
}

/** @param {Cone} cone */
export function isEndless(cone) {
  return !cone.maxHeight && !cone.range;
}

/**
 * @param {Json} cone
 * @returns {Cone}
 */
function readByEnds(cone) {
  const origin = readVector(cone.start);
  const span = readVector(cone.end).sub(origin);
  const axis = readDirection(span);
  return {
    ...NO_LIMITS,
    origin,
    axis,
    up: usualUp(axis).projectOnPlane(axis).normalize(),
    aperture: "round",
    halfAngles: [],
    maxHeight: span.length(),
    radii: [cone.start_radius, cone.end_radius].map(readNumber),
  };
}

/**
 * @param {Json} way An axis or an up.
 * @param {Json} place Where any azimuth and elevation are taken.
 */
function readWay(way, place) {
  if (way.elevation_deg === undefined) {
    return readDirection(way);
  }
  const below = isGeodetic(place) ? [place.lon_deg, place.lat_deg] : positionOf(readVector(place));
  return directionAt(below, readNumber(way.azimuth_deg), readNumber(way.elevation_deg));
}

/** @param {Json} cone By its vertex or its centre. */
function poseOf(cone) {
  const rotation = readRotation(cone.rotation);
  const place = cone.center ?? cone.vertex;
  const at = readVector(place);
  const axis = cone.target
    ? readDirection(readVector(cone.target).sub(at))
    : readWay(cone.axis, place).applyQuaternion(rotation);
  if (cone.center) {
    at.addScaledVector(axis, readNumber(cone.height) / 2);
    axis.negate();
  }
  const up =
    apertureOf(cone) === "round"
      ? usualUp(axis)
      : readWay(cone.up, place).applyQuaternion(rotation);
  return { origin: at, axis, up: readDirection(up.projectOnPlane(axis)) };
}

/**
 * Throws on what is no cone.
 * @param {Json} given
 * @returns {Cone}
 */
export function readCone(given) {
  const cone = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== null));
  if (cone.start) {
    return readByEnds(cone);
  }
  const read = {
    ...poseOf(cone),
    aperture: apertureOf(cone),
    halfAngles: halfAnglesOf(cone).map(readNumber),
    minHeight: readNumber(cone.min_height ?? 0),
    minRange: readNumber(cone.min_range ?? 0),
    maxHeight: readNumber(cone.max_height ?? cone.height ?? 0),
    range: readNumber(cone.range ?? 0),
  };
  const mayBeWide = read.aperture === "round" && !read.minHeight && !read.maxHeight;
  const hasAngles = read.halfAngles.every((angle) => angle > 0 && angle <= Math.PI);
  const length = (read.maxHeight || read.range || Infinity) - (read.minHeight || read.minRange);
  if (!hasAngles || (isWide(read) && !mayBeWide) || length <= 0) {
    throw new RangeError("not a cone");
  }
  return read;
}

/**
 * How far along its axis a cone is drawn.
 * @param {Cone} cone
 * @param {number} reach How much of an endless cone's side to draw.
 */
export function topOf(cone, reach) {
  const { minHeight, minRange, maxHeight, range, halfAngles } = cone;
  const rise = isWide(cone) ? 1 / 3 : Math.cos(Math.min(...halfAngles));
  return maxHeight || range || (minHeight || minRange) + reach * rise;
}

/**
 * The members that point a cone along `span`.
 * @param {Json} cone
 * @param {Vector3} origin
 * @param {Vector3} span
 * @param {number} size
 * @returns {Json}
 */
function aimAlong(cone, origin, span, size) {
  const closeSize = Math.min(size, span.length());
  if (cone.target) {
    return { target: tidy(origin.clone().add(span), closeSize) };
  }
  if (cone.rotation) {
    const turn = new Quaternion().setFromUnitVectors(readCone(cone).axis, span.clone().normalize());
    return { rotation: tidyRotation(turn.multiply(readRotation(cone.rotation))) };
  }
  return { axis: tidy(cone.center ? span.clone().negate() : span, closeSize) };
}

/**
 * Puts a cone's start and the middle of its far end at these points. Its angles stay.
 * @param {Json} cone
 * @param {Vector3} origin
 * @param {Vector3} end
 * @param {number} size Of the scene, which sets the digits kept.
 * @returns {Json}
 */
export function stretchedCone(cone, origin, end, size) {
  if (cone.start) {
    return { ...cone, start: tidy(origin, size), end: tidy(end, size) };
  }
  const span = end.clone().sub(origin);
  const stretch = span.length() / topOf(readCone(cone), size);
  const place = cone.center
    ? { center: tidy(origin.clone().lerp(end, 0.5), size) }
    : { vertex: tidy(origin, size) };
  // A cone that is only moved or turned keeps its lengths to the last digit.
  const names = Math.abs(stretch - 1) > 1e-6 ? ["range", "max_height", "height", "radius"] : [];
  const lengths = names
    .filter((name) => cone[name])
    .map((name) => [name, Number((cone[name] * stretch).toPrecision(4))]);
  return {
    ...cone,
    ...place,
    ...aimAlong(cone, origin, span, size),
    ...Object.fromEntries(lengths),
  };
}
