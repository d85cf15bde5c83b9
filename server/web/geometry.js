// Reads and moves the shapes of a request. Readers throw on anything they cannot draw.
import { Matrix4, Quaternion, Vector3 } from "three";
import { pointAt } from "./geodesy.js";

/** @import { Json } from "./scene.js" */

/**
 * A half-typed request cannot always be drawn; the server's reply says what is wrong with it.
 * @template T
 * @param {() => T} make
 */
export function ifDrawable(make) {
  try {
    return make();
  } catch {
    return undefined;
  }
}

/** @param {any} value */
export function readNumber(value) {
  if (typeof value !== "number" || !(Math.abs(value) < 1e30)) {
    throw new RangeError("not a number that can be drawn");
  }
  return value;
}

/** @param {any} value */
export function isGeodetic(value) {
  return value?.lat_deg !== undefined;
}

/** @param {any} value */
export function readVector(value) {
  if (isGeodetic(value)) {
    return pointAt([value.lon_deg, value.lat_deg, value.height ?? 0].map(readNumber));
  }
  const [x, y, z] = Array.isArray(value) ? value : [value.x, value.y, value.z];
  return new Vector3(readNumber(x), readNumber(y), readNumber(z));
}

/** @param {any} value */
export function readDirection(value) {
  const direction = readVector(value).normalize();
  readNumber(1 / direction.length());
  return direction;
}

/** @param {Json | undefined} value A quaternion, or none for no turn. */
export function readRotation(value) {
  const parts = value ? [value.x, value.y, value.z, value.w] : [0, 0, 0, 1];
  return new Quaternion().fromArray(parts.map(readNumber)).normalize();
}

/** @param {Json} box Or an ellipsoid, which fills the same frame. */
export function boxFrameOf(box) {
  if (box.min) {
    const [min, max] = [readVector(box.min), readVector(box.max)];
    return {
      center: min.clone().lerp(max, 0.5),
      half: max.sub(min).multiplyScalar(0.5),
      rotation: new Quaternion(),
    };
  }
  const rotation = readRotation(box.rotation);
  if (box.axes) {
    // A box is its own mirror image, so the third axis may be taken as right-handed.
    const [x, y] = box.axes.map(readDirection);
    rotation.setFromRotationMatrix(new Matrix4().makeBasis(x, y, x.clone().cross(y)));
  }
  return {
    center: readVector(box.center),
    half: readVector(box.half_extents ?? box.radii),
    rotation: rotation.normalize(),
  };
}

const POINTS = ["center", "min", "max", "origin", "start", "end", "point", "vertex", "target"];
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
  if (Array.isArray(shape) || "x" in shape || isGeodetic(shape)) {
    return place(shape);
  }
  if (turn && (shape.half_extents || shape.min || shape.radii)) {
    const { center, half, rotation } = boxFrameOf(shape);
    const turned = tidyRotation(rotation.premultiply(turn));
    const extents = shape.radii ? "radii" : "half_extents";
    return { center: place(center), [extents]: half.toArray(), rotation: turned };
  }
  const moved = { ...shape };
  for (const name of POINTS.filter((name) => shape[name])) {
    moved[name] = place(shape[name]);
  }
  if (turn && shape.rotation) {
    return { ...moved, rotation: tidyRotation(readRotation(shape.rotation).premultiply(turn)) };
  }
  for (const name of turn ? DIRECTIONS.filter((name) => shape[name]) : []) {
    const direction = readVector(shape[name]).applyQuaternion(/** @type {Quaternion} */ (turn));
    moved[name] = tidy(direction, direction.length() / 10);
  }
  return shape.vertices ? { ...moved, vertices: shape.vertices.map(place) } : moved;
}
