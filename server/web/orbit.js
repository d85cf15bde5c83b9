// A circular orbit, sampled as frames of a path, and the sensor's pose between them.
import { MathUtils, Matrix4, Quaternion, Vector3 } from "three";
import { WGS84 } from "./geodesy.js";
import { readDirection, readVector } from "./geometry.js";

/**
 * @import { Json } from "./scene.js"
 *
 * @typedef {object} Flight
 * @property {number} height_km Over the equator.
 * @property {number} inclination_deg
 * @property {number} start_lon_deg Where it crosses the equator northwards, at time 0.
 * @property {number} hours
 * @property {number} right_deg The sensor's tilt from the way to the Earth's centre.
 * @property {number} forward_deg
 * @property {Json} station
 * @property {number} time In seconds.
 *
 * @typedef {{t: number, vertex: number[], velocity: number[], axis: number[], up: number[]}} Frame
 */

/** The Earth's, in m³/s² and in radians a second. */
const [GRAVITY, SPIN] = [3.986004418e14, 7.292115e-5];
const [X, Z] = [new Vector3(1, 0, 0), new Vector3(0, 0, 1)];

/** With velocities, this keeps the path within about 100 m of the lowest orbit. */
const STEP_SECONDS = 240;

/** @type {Record<string, [number, number]>} */
export const FLIGHT_LIMITS = {
  height_km: [160, 50000],
  inclination_deg: [0, 180],
  start_lon_deg: [-180, 180],
  hours: [1, 24],
  right_deg: [-90, 90],
  forward_deg: [-90, 90],
};

/**
 * A problem, worded as the API's are, if the flight cannot be sampled.
 * @param {Json} flight
 * @returns {Json | undefined}
 */
export function faultOf(flight) {
  for (const [name, [least, most]] of Object.entries(FLIGHT_LIMITS)) {
    const value = flight[name];
    if (typeof value !== "number" || value < least || value > most) {
      const detail = `${name} must be a number from ${least} to ${most}.`;
      return { title: "not sent", detail, pointer: `/flight/${name}` };
    }
  }
  return undefined;
}

/** @param {Flight} flight */
export function endOf({ hours }) {
  return Math.round(3600 * hours);
}

/** @param {Flight} flight */
export function timeOf(flight) {
  return MathUtils.clamp(Number.isFinite(flight.time) ? flight.time : 0, 0, endOf(flight));
}

/** @param {Flight} flight */
function radiusOf({ height_km }) {
  return WGS84[0] + 1000 * height_km;
}

/** @param {Flight} flight */
export function periodOf(flight) {
  return 2 * Math.PI * Math.sqrt(radiusOf(flight) ** 3 / GRAVITY);
}

/**
 * @param {Vector3} vector
 * @param {number} digits
 */
function rounded(vector, digits) {
  // Adding 0 drops the sign of a zero, as JSON would.
  return vector.toArray().map((part) => Number(part.toFixed(digits)) + 0);
}

/**
 * @param {Flight} flight
 * @param {number} t
 * @returns {Frame}
 */
export function frameAt(flight, t) {
  const { degToRad } = MathUtils;
  const [radius, rate] = [radiusOf(flight), (2 * Math.PI) / periodOf(flight)];
  /** @param {Vector3} way With x upward and y forward. */
  const earthFixed = (way) =>
    way
      .applyAxisAngle(Z, rate * t)
      .applyAxisAngle(X, degToRad(flight.inclination_deg))
      .applyAxisAngle(Z, degToRad(flight.start_lon_deg) - SPIN * t);
  const [zenith, forward] = [new Vector3(1, 0, 0), new Vector3(0, 1, 0)].map(earthFixed);
  const vertex = zenith.clone().multiplyScalar(radius);
  const carried = Z.clone().multiplyScalar(SPIN).cross(vertex);
  const velocity = forward.clone().multiplyScalar(radius * rate);

  const rolled = zenith.negate().applyAxisAngle(forward, -degToRad(flight.right_deg));
  const hinge = rolled.clone().cross(forward);
  const [axis, up] = [rolled, forward].map((way) =>
    rounded(way.applyAxisAngle(hinge, degToRad(flight.forward_deg)), 6),
  );
  return { t, vertex: rounded(vertex, 0), velocity: rounded(velocity.sub(carried), 2), axis, up };
}

/**
 * @param {Flight} flight
 * @param {number} index
 */
function sampleOf(flight, index) {
  return frameAt(flight, Math.min(index * STEP_SECONDS, endOf(flight)));
}

/** @param {Flight} flight */
function stepsOf(flight) {
  return Math.ceil(endOf(flight) / STEP_SECONDS);
}

/** @param {Flight} flight */
export function framesOf(flight) {
  return Array.from({ length: stepsOf(flight) + 1 }, (_, index) => sampleOf(flight, index));
}

/**
 * On the cubic Hermite curve, by its Bézier points.
 * @param {Frame} from
 * @param {Frame} to
 * @param {number} share
 */
function placeBetween(from, to, share) {
  const [third, rest] = [(to.t - from.t) / 3, 1 - share];
  const [start, end] = [from.vertex, to.vertex].map(readVector);
  const leaving = start.clone().addScaledVector(readVector(from.velocity), third);
  const arriving = end.clone().addScaledVector(readVector(to.velocity), -third);
  return start
    .multiplyScalar(rest ** 3)
    .addScaledVector(leaving, 3 * rest ** 2 * share)
    .addScaledVector(arriving, 3 * rest * share ** 2)
    .addScaledVector(end, share ** 3);
}

/** @param {Frame} frame */
function attitudeOf(frame) {
  const axis = readDirection(frame.axis);
  const up = readVector(frame.up).projectOnPlane(axis).normalize();
  const basis = new Matrix4().makeBasis(axis, up.clone().cross(axis), up);
  return new Quaternion().setFromRotationMatrix(basis);
}

/**
 * Moves between frames as /v1/windows does, so that the footprint agrees with the windows.
 * @param {Flight} flight
 * @param {boolean} isRound
 * @returns {Json}
 */
export function poseOf(flight, isRound) {
  const time = timeOf(flight);
  const index = Math.min(Math.floor(time / STEP_SECONDS), stepsOf(flight) - 1);
  const [from, to] = [sampleOf(flight, index), sampleOf(flight, index + 1)];
  const share = (time - from.t) / (to.t - from.t);
  const vertex = rounded(placeBetween(from, to, share), 2);
  if (isRound) {
    const [start, end] = [from.axis, to.axis].map(readDirection);
    const hinge = start.clone().cross(end).normalize();
    return { vertex, axis: rounded(start.applyAxisAngle(hinge, share * start.angleTo(end)), 8) };
  }
  const attitude = attitudeOf(from).slerp(attitudeOf(to), share);
  const [axis, up] = [X, Z].map((way) => rounded(way.clone().applyQuaternion(attitude), 8));
  return { vertex, axis, up };
}
