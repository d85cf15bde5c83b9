// A model is many shapes that stay still while the cone moves: a stored scene, a mesh or the room.
import { Box3, Vector3 } from "three";
import { readVector } from "./geometry.js";

/**
 * @import { Json } from "./scene.js"
 * @typedef {{vertices: number[][], triangles: number[][]}} Mesh
 * @typedef {{name: string, first: number, count: number}} Part One of a model's objects.
 *
 * @typedef {object} Model
 * @property {string} shape The kind of its shapes, or "mixed".
 * @property {number} count
 * @property {Part[]} objects A parent comes before its children.
 * @property {Box3} bounds Of lines and rays, those of their origins.
 * @property {boolean} isBounded
 * @property {Float64Array} [rows] Bulk rows, if it can be drawn.
 * @property {string} [version] Of a stored scene: its ETag.
 */

/**
 * Numbers in a row, for the shapes that have rows.
 * @type {Record<string, number>}
 */
export const COLUMNS = {
  point: 3,
  sphere: 4,
  line: 6,
  ray: 6,
  segment: 6,
  capsule: 7,
  triangle: 9,
  box: 15,
};

/**
 * @param {Float64Array} rows
 * @param {number} stride
 */
function boundsOfPoints(rows, stride) {
  const [bounds, point] = [new Box3(), new Vector3()];
  for (let at = 0; at < rows.length; at += stride) {
    bounds.expandByPoint(point.fromArray(rows, at));
  }
  return bounds;
}

/**
 * Throws if the mesh cannot be drawn.
 * @param {Json} mesh
 * @param {Part[]} objects
 * @returns {Model}
 */
export function modelOfMesh({ vertices, triangles }, objects = []) {
  const count = triangles.length;
  const rows = new Float64Array(9 * count);
  for (let corner = 0; corner < 3 * count; corner++) {
    readVector(vertices[triangles[Math.floor(corner / 3)][corner % 3]]).toArray(rows, 3 * corner);
  }
  if (!count) {
    throw new RangeError("no triangles");
  }
  const bounds = boundsOfPoints(rows, 3);
  return { shape: "triangle", count, objects, bounds, isBounded: true, rows };
}

/**
 * @param {Json} description As GET /v1/scenes/{name} gives it.
 * @param {Float64Array | undefined} rows
 * @returns {Model}
 */
export function modelOfStored({ shape, count, objects, bounds: given }, rows) {
  const bounds = given
    ? new Box3().setFromArray([...given.min, ...given.max])
    : boundsOfPoints(rows?.length ? rows : new Float64Array(3), COLUMNS[shape] ?? 3);
  return { shape, count, objects, bounds, isBounded: Boolean(given), rows };
}

/**
 * How far across it is; never 0, which a lone point would give.
 * @param {Model} model
 */
export function sizeOf({ bounds }) {
  return bounds.getSize(new Vector3()).length() || 1;
}

/**
 * A byte for each shape: 1 if it is in an object of one of these names.
 * @param {Pick<Model, "count" | "objects">} model
 * @param {string[]} names
 */
export function maskOf({ count, objects }, names) {
  const [mask, named] = [new Uint8Array(count), new Set(names)];
  for (const part of objects.filter(({ name }) => named.has(name))) {
    mask.fill(1, part.first, part.first + part.count);
  }
  return mask;
}

/**
 * Such as "1,200 triangles".
 * @param {Pick<Model, "shape" | "count">} model
 */
export function counted({ shape, count }) {
  const noun = shape === "mixed" ? "shape" : shape;
  const ending = noun === "box" ? "es" : "s";
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : ending}`;
}
