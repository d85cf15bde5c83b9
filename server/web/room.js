// The generated room: closed, furnished, in metres with z up, and tiled so that a cone's reach shows.

/** @import { Mesh, Part } from "./model.js" */

const TILE = 0.35;
const [WIDTH, DEPTH, HEIGHT] = [6, 4.5, 2.7];

/** @typedef {[number[], number[]]} Block The least and greatest corners. Flat ones are sheets. */

/** @type {(x: number, y: number, z: number, width: number, depth: number, height: number) => Block} */
const block = (x, y, z, width, depth, height) => [
  [x, y, z],
  [x + width, y + depth, z + height],
];

/** @type {(x: number, y: number, width: number, depth: number, height: number) => Block[]} */
const onLegs = (x, y, width, depth, height) => [
  block(x, y, height - 0.05, width, depth, 0.05),
  ...[x + 0.02, x + width - 0.07].flatMap((legX) =>
    [y + 0.02, y + depth - 0.07].map((legY) => block(legX, legY, 0, 0.05, 0.05, height - 0.05)),
  ),
];

/** @type {Record<string, Block[]>} */
const OBJECTS = {
  floor: [block(0, 0, 0, WIDTH, DEPTH, 0)],
  ceiling: [block(0, 0, HEIGHT, WIDTH, DEPTH, 0)],
  walls: [
    ...[0, DEPTH].map((y) => block(0, y, 0, WIDTH, 0, HEIGHT)),
    ...[0, WIDTH].map((x) => block(x, 0, 0, 0, DEPTH, HEIGHT)),
  ],
  table: onLegs(2.6, 1.6, 1.7, 1, 0.75),
  chair: [...onLegs(3.2, 2.8, 0.45, 0.45, 0.45), block(3.2, 3.2, 0.45, 0.45, 0.05, 0.5)],
  sofa: [
    block(0.1, 1, 0, 0.25, 2, 0.85),
    block(0.35, 1.2, 0, 0.7, 1.6, 0.42),
    ...[1, 2.8].map((y) => block(0.35, y, 0, 0.7, 0.2, 0.6)),
  ],
  shelves: [
    ...[3.8, 5.16].map((x) => block(x, 4.1, 0, 0.04, 0.35, 1.9)),
    ...[0.1, 0.7, 1.3, 1.86].map((z) => block(3.84, 4.1, z, 1.32, 0.35, 0.04)),
  ],
  crate: [block(1.7, 3.5, 0, 0.7, 0.7, 0.7)],
};

/**
 * Adds a sheet, in tiles of two triangles.
 * @param {Mesh} mesh
 * @param {Block} sheet
 * @param {number} axis The one it is square to.
 */
function addSheet({ vertices, triangles }, [low, high], axis) {
  const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
  const [columns, rows] = [u, v].map((way) => Math.ceil((high[way] - low[way]) / TILE - 0.1));
  for (let row = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++) {
      const at = [...low];
      at[u] += ((high[u] - low[u]) * column) / columns;
      at[v] += ((high[v] - low[v]) * row) / rows;
      const last = vertices.push(at.map((part) => Number(part.toFixed(3)))) - 1;
      const below = last - columns - 1;
      if (row && column) {
        triangles.push([below - 1, below, last], [below - 1, last, last - 1]);
      }
    }
  }
}

/**
 * @param {Mesh} mesh
 * @param {Block} corners
 */
function addBlock(mesh, [low, high]) {
  const flatAxis = low.findIndex((part, axis) => part === high[axis]);
  for (const axis of flatAxis < 0 ? [0, 1, 2] : [flatAxis]) {
    for (const level of new Set([low[axis], high[axis]])) {
      addSheet(mesh, [low.with(axis, level), high.with(axis, level)], axis);
    }
  }
}

/** @type {Mesh} */
export const ROOM_MESH = { vertices: [], triangles: [] };

/** @type {Part[]} */
export const ROOM_OBJECTS = Object.entries(OBJECTS).map(([name, blocks]) => {
  const first = ROOM_MESH.triangles.length;
  blocks.forEach((each) => addBlock(ROOM_MESH, each));
  return { name, first, count: ROOM_MESH.triangles.length - first };
});
