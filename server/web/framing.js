// Where a scene is, and from where to look at it.
import * as THREE from "three";
import { HALL_BOUNDS } from "./cameras.js";
import { isWide, readCone, topOf } from "./cone.js";
import { coneMesh } from "./cone_mesh.js";
import { pointAt, positionOf } from "./geodesy.js";
import { ifDrawable, pivotOf } from "./geometry.js";
import { focusOf, radiiOf } from "./globe_marks.js";
import { dot, empty } from "./meshes.js";
import { sizeOf } from "./model.js";
import { CROWD, WAREHOUSE, isModel, memberOf, showsGlobe } from "./scene.js";
import { shapeMesh } from "./shape_mesh.js";

/**
 * @import { Model } from "./model.js"
 * @import { Scene } from "./scene.js"
 *
 * @typedef {object} Framing
 * @property {THREE.Box3} bounds
 * @property {number[]} eye The way from their middle to the viewer.
 * @property {number} aspect The least at which they fit.
 */

const USUAL_FRAMING = { eye: [0.45, -1, 0.55], aspect: 1 };
/** From higher, to see into the aisles. */
const WAREHOUSE_FRAMING = { eye: [0.3, -1, 1.15], aspect: 1.15 };
/** A ball needs less room than the box around it. */
const GLOBE_SHARE = 0.8;
/** In degrees. From straight above, a cone would have no sides. */
const GLOBE_ASKANCE = 22;
/** In radians: how far a cone's spot may go from the middle of the globe before that turns. */
const LEASH = 0.55;

/**
 * The points that dragging moves: the shape's pivot, or where the cone aims and then, beside a
 * model, where it starts.
 * @param {Scene} scene
 * @param {number} size
 */
export function handlesOf({ shape, body }, size) {
  if (shape !== CROWD && !isModel(shape)) {
    return [pivotOf(body[memberOf(shape)])];
  }
  const cone = readCone(body.cone);
  const [{ origin, axis }, top] = [cone, topOf(cone, size)];
  return shape === CROWD
    ? [origin.addScaledVector(axis, 0.7 * top)]
    : [origin.clone().addScaledVector(axis, top), origin];
}

/**
 * What has no end counts as far as the rest reaches.
 * @param {Scene} scene
 */
function boundsOfPair(scene) {
  const { shape, body } = scene;
  const handle = ifDrawable(() => handlesOf(scene, 10)[0]) ?? new THREE.Vector3();
  const cone = ifDrawable(() => readCone(body.cone));
  const reach = 1.5 * (cone?.origin.distanceTo(handle) || 2);
  const parts = new THREE.Group().add(dot(handle, reach / 100, 0));
  if (cone) {
    parts.add(coneMesh(cone, isWide(cone) ? 2 * reach : reach, 0, 0));
  }
  ifDrawable(() => parts.add(shapeMesh(shape, body[memberOf(shape)], reach / 20, 0, 0)));
  const bounds = new THREE.Box3().setFromObject(parts, true);
  empty(parts);
  if (shape === CROWD) {
    bounds
      .expandByPoint(new THREE.Vector3(-10, -10, 0))
      .expandByPoint(new THREE.Vector3(10, 10, 0));
  }
  return bounds;
}

/**
 * @param {Scene} scene
 * @returns {Framing}
 */
function globeFramingOf(scene) {
  const corner = new THREE.Vector3().setScalar(GLOBE_SHARE * Math.max(...radiiOf(scene)));
  const [lon, lat] = positionOf(focusOf(scene) ?? corner);
  const eye = pointAt([lon + GLOBE_ASKANCE, lat - (GLOBE_ASKANCE * lat) / 90]).toArray();
  return { bounds: new THREE.Box3(corner.clone().negate(), corner), eye, aspect: 1 };
}

/**
 * Takes a viewer of the globe just far enough round it to see a spot well.
 * @param {THREE.Vector3} spot
 * @param {THREE.Vector3} viewer
 * @param {number} closeness 1 if the whole globe is seen, and less from nearer.
 */
export function keepInSight(spot, viewer, closeness) {
  const excess = viewer.angleTo(spot) - LEASH * closeness;
  if (excess > 0) {
    viewer.applyAxisAngle(viewer.clone().cross(spot).normalize(), excess);
  }
}

/**
 * @param {Scene} scene
 * @param {Model | undefined} model The one that is being shown.
 * @returns {Framing}
 */
export function framingOf(scene, model) {
  if (model) {
    const bounds = model.bounds.clone().expandByScalar(sizeOf(model) / 1000);
    ifDrawable(() => handlesOf(scene, sizeOf(model)))?.forEach((at) => bounds.expandByPoint(at));
    return { ...USUAL_FRAMING, bounds };
  }
  if (scene.shape === WAREHOUSE) {
    return { ...WAREHOUSE_FRAMING, bounds: HALL_BOUNDS };
  }
  return showsGlobe(scene)
    ? globeFramingOf(scene)
    : { ...USUAL_FRAMING, bounds: boundsOfPair(scene) };
}
