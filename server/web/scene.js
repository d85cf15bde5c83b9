// What is being asked: the state that the URL holds, and the presets.

/**
 * @typedef {Record<string, any>} Json A request or reply. It may hold anything a user typed.
 *
 * @typedef {object} Scene
 * @property {string} query
 * @property {string} shape
 * @property {Json} body With a model and no cone, it gets one that fits.
 * @property {string} [up] "y", for a model that is not shown with z up.
 * @property {string[]} [ignore] Objects of the room. A stored scene's are in the body.
 */

/** Stands for 10,000 spheres, sent through the bulk endpoint. */
export const CROWD = "crowd";

/** Stands for the generated room, sent as a mesh. */
export const ROOM = "room";

const MODELS = ["mesh", "scene", ROOM];

/** @type {Record<string, Json | number[]>} */
const SAMPLE_SHAPES = {
  point: [2.5, 0, 2],
  sphere: { center: [3, 0, 1.8], radius: 0.7 },
  box: {
    center: [3, 0, 1.6],
    half_extents: [0.7, 0.5, 0.4],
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

const BOUNDED = ["point", "sphere", "box", "segment", "capsule", "triangle", "hull", "cone"];

/**
 * As GET /v1 lists them, which cannot be asked before a token is entered.
 * @type {Record<string, string[]>}
 */
export const SHAPES_BY_QUERY = {
  intersect: [...Object.keys(SAMPLE_SHAPES), CROWD, ...MODELS],
  distance: [...BOUNDED, "plane", ...MODELS],
  contains: [...BOUNDED, CROWD, ...MODELS],
  penetration: BOUNDED,
  sweep: [...BOUNDED, ...MODELS],
};

export const ALL_SHAPES = SHAPES_BY_QUERY.intersect;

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
  "Satellite footprint": {
    query: "intersect",
    shape: "plane",
    body: {
      cone: { vertex: [0, 0, 550], axis: [0.6, 0.15, -1], half_angle_deg: 18, range: 780 },
      plane: { point: [350, 90, 0], normal: [0, 0, 1] },
    },
  },
  "Spotlight on 10,000 spheres": {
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
};

/**
 * Whether the shape is many, which stay still while the cone moves.
 * @param {string} shape
 */
export function isModel(shape) {
  return MODELS.includes(shape);
}

/**
 * @param {Scene} scene
 * @returns {string | undefined}
 */
export function storedNameOf({ shape, body }) {
  const name = body.scene?.name ?? body.scene;
  return shape === "scene" && typeof name === "string" && name ? name : undefined;
}

/**
 * @param {Scene} scene
 * @returns {string[]}
 */
export function ignoredOf({ shape, body, ignore }) {
  const names = shape === ROOM ? ignore : body.scene?.ignore;
  return Array.isArray(names) ? names : [];
}

/**
 * @param {Scene} scene
 * @param {string[]} names
 * @returns {Scene}
 */
export function withIgnored(scene, names) {
  if (scene.shape === ROOM) {
    return { ...scene, ignore: names.length ? names : undefined };
  }
  const name = storedNameOf(scene);
  return {
    ...scene,
    body: { ...scene.body, scene: names.length ? { name, ignore: names } : name },
  };
}

/**
 * @param {string | undefined} name
 * @returns {Scene}
 */
export function storedScene(name) {
  // Of these formats only glTF says which way is up.
  const up = /\.(glb|gltf)(\.gz)?$/i.test(name ?? "") ? "y" : undefined;
  return { query: "distance", shape: "scene", body: { scene: name }, up };
}

/** @param {string} shape */
export function memberOf(shape) {
  return shape === "cone" ? "other_cone" : shape;
}

/** @param {Scene} scene */
export function pathOf({ query, shape, body }) {
  return shape === CROWD
    ? `v1/bulk/${query}/sphere-cone?cone=${encodeURIComponent(JSON.stringify(body.cone) ?? "")}`
    : `v1/${query}/${shape === ROOM ? "mesh" : shape}-cone`;
}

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
 * Keeps the cone, and the shape too if its kind stays. A new shape comes with a cone that suits it
 * if the old one is of another scale.
 * @param {Scene} scene
 * @param {string} query
 * @param {string} shape
 * @returns {Scene}
 */
export function withChoice(scene, query, shape) {
  if (isModel(shape)) {
    return withModelChoice(scene, query, shape);
  }
  const isPreset = Object.values(PRESETS).some(
    (preset) => JSON.stringify(preset.body.cone) === JSON.stringify(scene.body.cone),
  );
  const isOutOfScale =
    isModel(scene.shape) || (isPreset && shape !== scene.shape && shape !== CROWD);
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

/**
 * @param {unknown} value
 * @returns {value is Json}
 */
export function isObject(value) {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** @param {Scene} scene */
export function toFragment(scene) {
  return `#${encodeURIComponent(JSON.stringify(scene))}`;
}

/**
 * @param {string} fragment
 * @returns {Scene | undefined}
 */
export function fromFragment(fragment) {
  try {
    const { query, shape, body, up, ignore } = JSON.parse(decodeURIComponent(fragment.slice(1)));
    const isOffered =
      Object.hasOwn(SHAPES_BY_QUERY, query) && SHAPES_BY_QUERY[query].includes(shape);
    return isOffered && isObject(body) ? { query, shape, body, up, ignore } : undefined;
  } catch {
    return undefined;
  }
}
