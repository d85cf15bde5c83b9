// Scenes to start from: the presets, and what a newly chosen query or shape begins with.
import { orbitRequestOf } from "./orbit_requests.js";
import {
  CROWD,
  ORBIT,
  ROOM,
  WAREHOUSE,
  isInOrbit,
  isModel,
  isOnGlobe,
  memberOf,
  showsGlobe,
} from "./scene.js";

/** @import { Json, OrbitScene, Scene } from "./scene.js" */

/** @type {Record<string, Json | number[]>} */
const SAMPLE_SHAPES = {
  point: [2.5, 0, 2],
  sphere: { center: [3, 0, 1.8], radius: 0.7 },
  box: {
    center: [3, 0, 1.6],
    half_extents: [0.7, 0.5, 0.4],
    rotation: { x: 0.2, y: 0.1, z: 0.3, w: 1 },
  },
  ellipsoid: {
    center: [3, 0, 1.6],
    radii: [0.9, 0.6, 0.35],
    rotation: { x: 0.2, y: 0.1, z: 0.3, w: 1 },
  },
  line: { origin: [3, 0, 1.5], direction: [-1, 0.1, 0.2] },
  ray: { origin: [3, 0, 1.5], direction: [-1, 0.1, 0.2] },
  segment: { start: [3.2, -0.6, 1], end: [2.2, 1, 2.4] },
  capsule: { start: [3.2, -0.6, 1], end: [2.6, 0.8, 2.2], radius: 0.35 },
  triangle: {
    vertices: [
      [2.2, -0.8, 1],
      [3.6, 0.2, 1.2],
      [2.6, 0.6, 2.6],
    ],
  },
  hull: {
    vertices: [
      [2.2, -0.6, 1],
      [3.6, -0.4, 1.2],
      [3, 0.8, 1],
      [2.6, 0, 2.4],
      [3.4, 0.4, 2],
    ],
  },
  plane: { point: [0, 0, 1.8], normal: [0.4, 0, 1] },
  half_space: { point: [2.4, 0, 1.8], normal: [-1, 0, -0.2] },
  cone: { start: [3.6, 0.4, 0.8], end: [2.6, -0.2, 2.2], start_radius: 0.7, end_radius: 0.2 },
};

const SAMPLE_MESH = {
  vertices: [
    [-1, -1, 0],
    [1, -1, 0],
    [1, 1, 0],
    [-1, 1, 0],
    [0, 0, 1.2],
  ],
  triangles: [
    [0, 1, 4],
    [1, 2, 4],
    [2, 3, 4],
    [3, 0, 4],
  ],
};

/** @type {(vertex: number[], target: number[]) => Json} */
const camera = (vertex, target) => ({
  vertex,
  target,
  up: [0, 0, 1],
  horizontal_fov_deg: 90,
  vertical_fov_deg: 60,
  range: 18,
});

export const NEW_CAMERA = camera([0.3, 6.8, 3.8], [7, 7, 0]);

/** @type {Scene} */
const COVERAGE = {
  query: "visible",
  shape: WAREHOUSE,
  body: {
    cones: [
      camera([0.3, 0.3, 3.8], [4.4, 7.2, 0]),
      camera([9.4, 11.7, 3.8], [9.4, 5, 0]),
      camera([19.7, 11.7, 3.8], [15.4, 7.2, 0]),
      camera([19.7, 0.3, 3.8], [14.6, 3.2, 0]),
    ],
  },
};

/** @type {OrbitScene} */
const SATELLITE = {
  query: "footprint",
  shape: ORBIT,
  body: { cone: { half_angle_deg: 55 } },
  flight: {
    height_km: 800,
    inclination_deg: 56,
    start_lon_deg: -45,
    hours: 6,
    right_deg: 0,
    forward_deg: 0,
    station: { lat_deg: 48.1, lon_deg: 11.3 },
    time: 1080,
  },
};

const GEOSTATIONARY_BEAM = {
  vertex: { lat_deg: 0, lon_deg: 10, height: 35786000 },
  target: { lat_deg: 40, lon_deg: 15 },
  half_angle_deg: 2,
};

/** @type {Record<string, Scene>} */
export const PRESETS = {
  "Box and frustum": {
    query: "distance",
    shape: "box",
    body: {
      cone: {
        vertex: [-1, -1, -1],
        axis: [0.267261237, 0.534522474, 0.801783681],
        half_angle: 0.6,
        min_height: 0.5,
        max_height: 3,
      },
      box: {
        center: [1.46770716, -1.06458569, 0.403121471],
        half_extents: [0.75, 0.5, 0.25],
        axes: [
          [4, 28, 10],
          [20, -10, 20],
          [22, 4, -20],
        ],
      },
    },
  },
  "Satellite footprint": SATELLITE,
  Spotlight: {
    query: "intersect",
    shape: CROWD,
    body: { cone: { vertex: [-9, -5, 9], axis: [11, 6, -9], full_angle_deg: 30, range: 22 } },
  },
  "Sensor in a room": {
    query: "distance",
    shape: ROOM,
    body: {
      cone: { vertex: [0.6, 0.6, 2.4], axis: [2.9, 1.6, -2.1], half_angle_deg: 18, range: 4.4 },
    },
  },
  "Camera coverage": COVERAGE,
};

/**
 * @param {Scene} scene
 * @param {string} query
 * @param {string} shape
 * @returns {Scene}
 */
function withModelChoice(scene, query, shape) {
  if (shape !== scene.shape) {
    return { query, shape, body: shape === "mesh" ? { mesh: SAMPLE_MESH } : {} };
  }
  const kept = Object.entries(scene.body).filter(([member]) => ["cone", shape].includes(member));
  return { ...scene, query, body: Object.fromEntries(kept) };
}

/**
 * A satellite's request goes with it from the orbit, to be changed freely.
 * @param {Scene} scene
 * @param {string} query
 * @param {string} shape
 * @returns {Scene}
 */
function withGlobeChoice(scene, query, shape) {
  const satellite = {
    ...(isInOrbit(scene) ? scene : SATELLITE),
    query,
    flight: scene.flight ?? SATELLITE.flight,
  };
  if (shape === ORBIT) {
    return satellite;
  }
  const isFlown = isInOrbit(scene) || query === "windows";
  const body = isFlown ? orbitRequestOf(satellite) : { cone: GEOSTATIONARY_BEAM };
  return { query, shape, body, flight: scene.flight };
}

/**
 * Keeps the cone, and the shape too if its kind stays. A new shape comes with a cone that suits it
 * if the old one is of another scale.
 * @param {Scene} scene
 * @param {string} query
 * @param {string} shape
 * @returns {Scene}
 */
export function withChoice(scene, query, shape) {
  if (shape === WAREHOUSE) {
    return COVERAGE;
  }
  if (isOnGlobe(shape)) {
    return withGlobeChoice(scene, query, shape);
  }
  if (isModel(shape)) {
    return withModelChoice(scene, query, shape);
  }
  const isPreset = Object.values(PRESETS).some(
    (preset) => JSON.stringify(preset.body.cone) === JSON.stringify(scene.body.cone),
  );
  const isOutOfScale =
    isModel(scene.shape) ||
    scene.shape === WAREHOUSE ||
    (showsGlobe(scene) && shape !== scene.shape) ||
    (isPreset && shape !== scene.shape && shape !== CROWD);
  const upright = { vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 30, max_height: 3 };
  const member = memberOf(shape);
  /** @type {Json} */
  const body = { cone: isOutOfScale ? upright : scene.body.cone };
  if (shape !== CROWD) {
    body[member] = scene.body[member] ?? structuredClone(SAMPLE_SHAPES[shape]);
  }
  if (query === "sweep") {
    body.velocity = (isModel(scene.shape) ? undefined : scene.body.velocity) ?? [-1, 0, 0.1];
  }
  return { query, shape, body };
}
