// Reads and moves the cones and shapes of a request. Readers throw on anything they cannot draw.
import { Matrix4, Quaternion, Vector2, Vector3 } from "three";

/** @import { Json } from "./scene.js" */

/** @param {any} value */
export function readNumber(value) {
  if (typeof value !== "number" || !(Math.abs(value) < 1e30)) {
    throw new RangeError("not a number that can be drawn");
  }
  return value;
}

/** @param {any} value */
export function readVector(value) {
  const [x, y, z] = Array.isArray(value) ? value : [value.x, value.y, value.z];
  return new Vector3(readNumber(x), readNumber(y), readNumber(z));
}

/** @param {any} value */
export function readDirection(value) {
  const direction = readVector(value).normalize();
  readNumber(1 / direction.length());
  return direction;
}

/** @param {Json} cone */
export function halfAngleOf(cone) {
  const degrees = cone.half_angle_deg ?? cone.full_angle_deg / 2;
  const angle =
    cone.half_angle ??
    (cone.radius ? Math.atan2(cone.radius, cone.max_height) : (degrees * Math.PI) / 180);
  if (!(angle > 0 && angle < Math.PI / 2)) {
    throw new RangeError("not a half-angle");
  }
  return readNumber(angle);
}

/**
 * @typedef {object} Profile
 * @property {Vector3} origin
 * @property {Vector3} axis
 * @property {Vector2[]} outline (radius, height), from the near cap's middle to the far end
 * @property {Vector2[]} rims
 * @property {number} top The greatest height.
 */

/**
 * @param {Json} cone
 * @param {number} reach How much of an infinite cone's side to draw.
 * @returns {Profile}
 */
export function profileOf(cone, reach) {
  /** @type {(radius: number, height: number) => Vector2} */
  const at = (radius, height) => new Vector2(readNumber(radius), readNumber(height));
  if (cone.start) {
    const origin = readVector(cone.start);
    const span = readVector(cone.end).sub(origin);
    const top = span.length();
    const rims = [at(cone.start_radius, 0), at(cone.end_radius, top)];
    return {
      origin,
      axis: readDirection(span),
      rims,
      top,
      outline: [at(0, 0), ...rims, at(0, top)],
    };
  }
  const frame = { origin: readVector(cone.vertex), axis: readDirection(cone.axis) };
  const angle = halfAngleOf(cone);
  const low = cone.min_height ?? 0;
  if (cone.range) {
    const widest = Math.min(angle, Math.acos(low / cone.range));
    const dome = Array.from({ length: 17 }, (_, i) => widest * (1 - i / 16)).map((turn) =>
      at(cone.range * Math.sin(turn), cone.range * Math.cos(turn)),
    );
    const near = at(low * Math.tan(widest), low);
    return {
      ...frame,
      rims: [near, dome[0]],
      top: cone.range,
      outline: [at(0, low), near, ...dome],
    };
  }
  const top = cone.max_height ?? low + reach * Math.cos(angle);
  const [near, far] = [low, top].map((height) => at(height * Math.tan(angle), height));
  return cone.max_height
    ? { ...frame, rims: [near, far], top, outline: [at(0, low), near, far, at(0, top)] }
    : { ...frame, rims: [near], top, outline: [at(0, low), near, far] };
}

/** @param {Json} box */
export function boxFrameOf(box) {
  if (box.min) {
    const [min, max] = [readVector(box.min), readVector(box.max)];
    return {
      center: min.clone().lerp(max, 0.5),
      half: max.sub(min).multiplyScalar(0.5),
      rotation: new Quaternion(),
    };
  }
  const rotation = new Quaternion();
  if (box.axes) {
    // A box is its own mirror image, so the third axis may be taken as right-handed.
    const [x, y] = box.axes.map(readDirection);
    rotation.setFromRotationMatrix(new Matrix4().makeBasis(x, y, x.clone().cross(y)));
  } else if (box.rotation) {
    rotation.fromArray(["x", "y", "z", "w"].map((part) => readNumber(box.rotation[part])));
  }
  return {
    center: readVector(box.center),
    half: readVector(box.half_extents),
    rotation: rotation.normalize(),
  };
}

const POINTS = ["center", "min", "max", "origin", "start", "end", "point", "vertex"];
const DIRECTIONS = ["direction", "normal", "axis"];

/**
 * The point that a shape is dragged by and turns about.
 * @param {Json} shape
 */
export function pivotOf(shape) {
  const named = shape.vertices ?? POINTS.filter((name) => shape[name]).map((name) => shape[name]);
  /** @type {Vector3[]} */
  const points = (named.length ? named : [shape]).map(readVector);
  return points.reduce((sum, point) => sum.add(point), new Vector3()).divideScalar(points.length);
}

/**
 * Few enough digits to read, and enough that a drag looks smooth.
 * @param {Vector3} vector
 * @param {number} size
 */
export function tidy(vector, size) {
  const digits = Math.min(Math.max(3 - Math.floor(Math.log10(size)), 0), 100);
  return vector.toArray().map((part) => Number(part.toFixed(digits)));
}

/**
 * @param {Quaternion} rotation
 * @param {number} digits
 */
export function tidyRotation(rotation, digits = 4) {
  const [x, y, z, w] = rotation.toArray().map((part) => Number(part.toFixed(digits)));
  return { x, y, z, w };
}

/**
 * Turns a shape about its pivot, then shifts it.
 * @param {Json} shape
 * @param {Vector3} shift
 * @param {Quaternion | undefined} turn
 * @param {number} size Of the scene, which sets the digits kept.
 * @returns {Json}
 */
export function movedShape(shape, shift, turn, size) {
  const pivot = pivotOf(shape);
  /** @param {any} point */
  const place = (point) =>
    tidy(
      readVector(point)
        .sub(pivot)
        .applyQuaternion(turn ?? new Quaternion())
        .add(pivot)
        .add(shift),
      size,
    );
  if (Array.isArray(shape) || "x" in shape) {
    return place(shape);
  }
  if (turn && (shape.half_extents || shape.min)) {
    const { center, half, rotation } = boxFrameOf(shape);
    const [x, y, z, w] = rotation
      .premultiply(turn)
      .toArray()
      .map((part) => Number(part.toFixed(4)));
    return { center: place(center), half_extents: half.toArray(), rotation: { x, y, z, w } };
  }
  const moved = { ...shape };
  for (const name of POINTS.filter((name) => shape[name])) {
    moved[name] = place(shape[name]);
  }
  for (const name of turn ? DIRECTIONS.filter((name) => shape[name]) : []) {
    const direction = readVector(shape[name]).applyQuaternion(/** @type {Quaternion} */ (turn));
    moved[name] = tidy(direction, direction.length() / 10);
  }
  return shape.vertices ? { ...moved, vertices: shape.vertices.map(place) } : moved;
}

/**
 * Puts a cone's start and the middle of its far end at these points. Its angle stays.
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
  const axis = end.clone().sub(origin);
  const stretch = axis.length() / profileOf(cone, size).top;
  const moved = {
    ...cone,
    vertex: tidy(origin, size),
    axis: tidy(axis, Math.min(size, axis.length())),
  };
  // A cone that is only moved or turned keeps its lengths to the last digit.
  const names = Math.abs(stretch - 1) > 1e-6 ? ["range", "max_height", "radius"] : [];
  const lengths = names
    .filter((name) => cone[name])
    .map((name) => [name, Number((cone[name] * stretch).toPrecision(4))]);
  return { ...moved, ...Object.fromEntries(lengths) };
}

/** @param {Json | undefined} value A quaternion, or none for no turn. */
export function readRotation(value) {
  const parts = value ? [value.x, value.y, value.z, value.w] : [0, 0, 0, 1];
  return new Quaternion().fromArray(parts.map(readNumber)).normalize();
}
