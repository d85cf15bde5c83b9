// What is sent for a scene, and what a cull says of a model's shapes.
import { warehouseMembers } from "./coverage.js";
import { maskOf } from "./model.js";
import { orbitRequestOf } from "./orbit_requests.js";
import { ROOM_MESH, ROOM_OBJECTS } from "./room.js";
import { ROOM, WAREHOUSE, ignoredOf, isInOrbit } from "./scene.js";

/**
 * @import { Json, Scene } from "./scene.js"
 *
 * @typedef {object} Findings In the model's own numbering.
 * @property {number[]} lit
 * @property {string[]} objects Those with a lit shape.
 * @property {number} [nearest] The shape that a distance or a range is to.
 * @property {string} [nearestObject]
 */

/**
 * A mesh has no objects to ignore, so the room is sent without their triangles.
 * @param {Scene} scene
 */
function keptOfRoom(scene) {
  const count = ROOM_MESH.triangles.length;
  const ignored = maskOf({ count, objects: ROOM_OBJECTS }, ignoredOf(scene));
  return [...ignored.keys()].filter((index) => !ignored[index]);
}

/**
 * The body of the scene's query. What is generated is too long for the URL and the form, and joins
 * here.
 * @param {Scene} scene
 * @returns {Json}
 */
export function bodyOf(scene) {
  if (isInOrbit(scene)) {
    return orbitRequestOf(scene);
  }
  if (scene.shape === WAREHOUSE) {
    return { ...scene.body, ...warehouseMembers() };
  }
  if (scene.shape !== ROOM) {
    return scene.body;
  }
  const triangles = keptOfRoom(scene).map((index) => ROOM_MESH.triangles[index]);
  return { ...scene.body, mesh: { ...ROOM_MESH, triangles } };
}

/**
 * The cull that lights a model. Throws on a half-typed mesh.
 * @param {Scene} scene
 * @returns {Json}
 */
export function cullOf(scene) {
  const body = bodyOf(scene);
  const cull = { cones: [body.cone], mode: scene.query === "contains" ? "contains" : "intersect" };
  if (scene.shape === "scene") {
    return { ...cull, scene: body.scene };
  }
  const shapes = body.mesh.triangles.map((/** @type {number[]} */ corners) => ({
    triangle: { vertices: corners.map((corner) => body.mesh.vertices[corner]) },
  }));
  return { ...cull, shapes };
}

/** @param {number} index */
function roomObjectAt(index) {
  return ROOM_OBJECTS.findLast(({ first }) => first <= index)?.name ?? "";
}

/**
 * @param {Scene} scene
 * @param {Json} reply To its query.
 * @param {Json} culled
 * @returns {Findings}
 */
export function findingsOf(scene, reply, culled) {
  const nearest = reply.index ?? undefined;
  /** @type {number[]} */
  const hits = culled.hits[0];
  if (scene.shape !== ROOM) {
    return { lit: hits, objects: culled.objects?.[0] ?? [], nearest, nearestObject: reply.object };
  }
  const kept = keptOfRoom(scene);
  const lit = hits.map((index) => kept[index]);
  return {
    lit,
    objects: [...new Set(lit.map(roomObjectAt))],
    nearest: kept[nearest],
    nearestObject: nearest === undefined ? undefined : roomObjectAt(kept[nearest]),
  };
}
