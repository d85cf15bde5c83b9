// What is being asked: the state that the URL holds.

/**
 * @import { Flight } from "./orbit.js"
 * @typedef {Record<string, any>} Json A request or reply. It may hold anything a user typed.
 *
 * @typedef {object} Scene
 * @property {string} query
 * @property {string} shape
 * @property {Json} body With a model and no cone, it gets one that fits.
 * @property {string} [up] "y", for a model that is not shown with z up.
 * @property {string[]} [ignore] Objects of the room. A stored scene's are in the body.
 * @property {number} [selected] Which of the warehouse's cameras the form and the keys are for.
 * @property {Flight} [flight] A satellite's cone gets its pose from this. It is kept for a return.
 *
 * @typedef {Scene & {flight: Flight}} OrbitScene
 * @typedef {{scene(): Scene, change(scene: Scene): void}} Owner
 */

/** Stands for 10,000 spheres, sent through the bulk endpoint. */
export const CROWD = "crowd";

/** Stands for the generated room, sent as a mesh. */
export const ROOM = "room";

/** Stands for the generated warehouse, sent as targets and occluders. */
export const WAREHOUSE = "warehouse";

/** Stands for a satellite, whose footprint and whose windows on a station are both asked for. */
export const ORBIT = "orbit";

/** Stands for a request for footprints or windows that is sent just as it is. */
export const EARTH = "earth";

const MODELS = ["mesh", "scene", ROOM];

const SOLIDS = ["point", "sphere", "box", "segment", "capsule", "triangle", "hull", "cone"];
const BOUNDED = [...SOLIDS, "ellipsoid"];

/**
 * As GET /v1 lists them, which cannot be asked before a token is entered.
 * @type {Record<string, string[]>}
 */
export const SHAPES_BY_QUERY = {
  intersect: [...BOUNDED, "line", "ray", "plane", "half_space", CROWD, ...MODELS],
  distance: [...BOUNDED, "plane", "half_space", ...MODELS],
  contains: [...BOUNDED, CROWD, ...MODELS],
  nearest: [...BOUNDED, "plane", ...MODELS],
  penetration: [...SOLIDS, "half_space"],
  sweep: [...BOUNDED, ...MODELS],
  visible: [WAREHOUSE],
  footprint: [ORBIT, EARTH],
  windows: [ORBIT, EARTH],
};

export const ALL_SHAPES = [...new Set(Object.values(SHAPES_BY_QUERY).flat())];

/**
 * Whether the shape is many, which stay still while the cone moves.
 * @param {string} shape
 */
export function isModel(shape) {
  return MODELS.includes(shape);
}

/** @param {string} shape */
export function isOnGlobe(shape) {
  return shape === ORBIT || shape === EARTH;
}

/** @param {Scene} scene */
export function showsGlobe({ shape, body }) {
  return isOnGlobe(shape) || (shape === "ellipsoid" && body.ellipsoid === "wgs84");
}

/**
 * @param {Scene} scene
 * @returns {scene is OrbitScene}
 */
export function isInOrbit(scene) {
  return scene.shape === ORBIT;
}

/** @param {string} shape */
export function isFlat(shape) {
  return shape === "plane" || shape === "half_space";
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
  if (shape === WAREHOUSE || isOnGlobe(shape)) {
    return `v1/${query}`;
  }
  return shape === CROWD
    ? `v1/bulk/${query}/sphere-cone?cone=${encodeURIComponent(JSON.stringify(body.cone) ?? "")}`
    : `v1/${query}/${shape === ROOM ? "mesh" : shape}-cone`;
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
    const { query, shape, body, up, ignore, selected, flight } = JSON.parse(
      decodeURIComponent(fragment.slice(1)),
    );
    const isOffered =
      Object.hasOwn(SHAPES_BY_QUERY, query) && SHAPES_BY_QUERY[query].includes(shape);
    const isWhole = isObject(body) && (shape !== ORBIT || (isObject(body.cone) && flight));
    const isFlightWhole = flight === undefined || isObject(flight.station);
    return isOffered && isWhole && isFlightWhole
      ? { query, shape, body, up, ignore, selected, flight }
      : undefined;
  } catch {
    return undefined;
  }
}
