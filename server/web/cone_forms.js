// Restates a cone in another of its forms, as nearly the same cone as that form allows.
import { halfAngleOf, profileOf, tidy } from "./geometry.js";

/** @import { Json } from "./scene.js" */

export const FORMS = ["by vertex", "by ends"];
export const WIDTHS = ["half_angle_deg", "full_angle_deg", "half_angle", "radius"];
export const FAR_ENDS = ["max_height", "range", "infinite"];

const USUAL_LENGTH = 3;

/** @param {number} value */
function short(value) {
  return Number(value.toPrecision(7));
}

/**
 * @param {Json} cone By vertex.
 * @param {string} width
 * @param {string} farEnd
 * @returns {Json}
 */
function byVertex(cone, width, farEnd) {
  const angle = halfAngleOf(cone);
  const length = cone.max_height ?? cone.range ?? (cone.min_height ?? 0) + USUAL_LENGTH;
  /** @type {Record<string, number>} */
  const widths = {
    half_angle: angle,
    half_angle_deg: (angle * 180) / Math.PI,
    full_angle_deg: (angle * 360) / Math.PI,
    radius: length * Math.tan(angle),
  };
  const { vertex, axis, min_height } = cone;
  const far = farEnd === "infinite" ? {} : { [farEnd]: length };
  return { vertex, axis, [width]: short(widths[width]), min_height, ...far };
}

/**
 * @param {Json} cone
 * @param {string} choice One of FORMS, WIDTHS or FAR_ENDS.
 * @returns {Json}
 */
export function restated(cone, choice) {
  const width = WIDTHS.find((name) => name in cone) ?? WIDTHS[0];
  if (WIDTHS.includes(choice)) {
    const farEnd = FAR_ENDS.find((name) => cone[name]) ?? "infinite";
    return byVertex(cone, choice, choice === "radius" ? "max_height" : farEnd);
  }
  if (FAR_ENDS.includes(choice)) {
    return byVertex(
      cone,
      width === "radius" && choice !== "max_height" ? WIDTHS[0] : width,
      choice,
    );
  }
  const { origin, axis, outline } = profileOf(cone, USUAL_LENGTH);
  const [near, far] = outline.slice(1, 3);
  // Digits are counted from the cone's size, as it may be far from the origin.
  /** @param {number} height */
  const onAxis = (height) => tidy(origin.clone().addScaledVector(axis, height), far.y / 1000);
  if (choice === "by ends") {
    return {
      start: onAxis(near.y),
      end: onAxis(far.y),
      start_radius: short(near.x),
      end_radius: short(far.x),
    };
  }
  // A cylinder has no vertex, so it gets a slight taper.
  const slope = (far.x - near.x) / far.y || 0.1;
  const vertexHeight = -near.x / slope;
  const [low, high] = [near.y, far.y]
    .map((height) => short(Math.abs(height - vertexHeight)))
    .sort((a, b) => a - b);
  return {
    vertex: onAxis(vertexHeight),
    axis: axis.clone().multiplyScalar(Math.sign(slope)).toArray().map(short),
    half_angle_deg: short((Math.atan(Math.abs(slope)) * 180) / Math.PI),
    min_height: low,
    max_height: high,
  };
}
