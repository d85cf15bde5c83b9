// The generated warehouse, in metres with z up: boxes that hide things, and the patches to be seen.

/**
 * @typedef {{min: number[], max: number[]}} Box
 *
 * @typedef {object} Patch A square of a surface. All have one area, so a count is a share by area.
 * @property {number[]} center
 * @property {number} axis The one that it is square to.
 * @property {number} facing 1 or -1, along that axis.
 */

/** Walls and loads lie on a grid of this step. */
export const PATCH_SIDE = 0.2;

/** @type {Box} */
export const HALL = { min: [0, 0, 0], max: [20, 12, 4] };

const WALL_THICKNESS = 0.2;
const [BAY_WIDTH, RACK_DEPTH, LEVEL_HEIGHT] = [1.6, 1, 0.8];
const [STEEL_WIDTH, STEEL_DEPTH] = [0.07, 0.01];

/** @param {number} length */
function toMillimetres(length) {
  return Number(length.toFixed(3));
}

/** @type {(min: number[], size: number[]) => Box} */
const box = (min, size) => ({
  min: min.map(toMillimetres),
  max: min.map((part, axis) => toMillimetres(part + size[axis])),
});

/** @param {number} count */
function upTo(count) {
  return [...Array(count).keys()];
}

/** The near left corner of each rack, and its size. */
const RACKS = [
  { x: 3, y: 4.2, bays: 3, levels: 2 },
  { x: 3, y: 8.2, bays: 3, levels: 3 },
  { x: 11, y: 4.2, bays: 4, levels: 2 },
  { x: 11, y: 8.2, bays: 4, levels: 3 },
];

/** What fills the racks, and what stands loose on the floor. */
export const LOADS = [
  ...RACKS.map(({ x, y, bays, levels }) =>
    box([x, y, 0], [bays * BAY_WIDTH, RACK_DEPTH, levels * LEVEL_HEIGHT]),
  ),
  box([5.4, 1.4, 0], [1.2, 1, 1.2]),
  box([13, 1.4, 0], [1.2, 1, 1]),
];

/** The racks' uprights and beams. They hide things, but have no patches. */
export const STEEL = RACKS.flatMap(({ x, y, bays, levels }) =>
  [y - STEEL_DEPTH, y + RACK_DEPTH].flatMap((front) => [
    ...upTo(bays + 1).map((bay) =>
      box(
        [x + bay * BAY_WIDTH - STEEL_WIDTH / 2, front, 0],
        [STEEL_WIDTH, STEEL_DEPTH, levels * LEVEL_HEIGHT],
      ),
    ),
    ...upTo(levels - 1).map((level) =>
      box(
        [x, front, (level + 1) * LEVEL_HEIGHT - STEEL_WIDTH / 2],
        [bays * BAY_WIDTH, STEEL_DEPTH, STEEL_WIDTH],
      ),
    ),
  ]),
);

/** The floor and the four walls, which lie around the hall. It has no roof. */
const SHELL = upTo(3).flatMap((axis) =>
  (axis < 2 ? [-WALL_THICKNESS, HALL.max[axis]] : [-WALL_THICKNESS]).map((level) =>
    box(HALL.min.with(axis, level), HALL.max.with(axis, WALL_THICKNESS)),
  ),
);

export const OCCLUDERS = [...SHELL, ...LOADS, ...STEEL];

/** @type {(box: Box, point: number[]) => boolean} */
const holds = ({ min, max }, point) =>
  point.every((part, axis) => min[axis] < part && part < max[axis]);

/**
 * @param {Box} solid
 * @param {number} axis
 * @param {number} facing
 * @returns {Patch[]} Those of one face that are open to the hall.
 */
function patchesOn({ min, max }, axis, facing) {
  const [xs, ys, zs] = upTo(3).map((way) =>
    way === axis
      ? [facing > 0 ? max[way] : min[way]]
      : upTo(Math.round((max[way] - min[way]) / PATCH_SIDE)).map((i) =>
          toMillimetres(min[way] + (i + 0.5) * PATCH_SIDE),
        ),
  );
  return zs
    .flatMap((z) => ys.flatMap((y) => xs.map((x) => [x, y, z])))
    .filter((center) => {
      const before = center.with(axis, center[axis] + (facing * PATCH_SIDE) / 2);
      return holds(HALL, before) && !LOADS.some((load) => holds(load, before));
    })
    .map((center) => ({ center, axis, facing }));
}

/** @type {Patch[] | undefined} */
let patches;

/** Made when first wanted, as most visits never do. */
export function warehousePatches() {
  patches ??= [...SHELL, ...LOADS].flatMap((solid) =>
    upTo(3).flatMap((axis) => [1, -1].flatMap((facing) => patchesOn(solid, axis, facing))),
  );
  return patches;
}
