// Where a scene can be taken hold of, and what a shift or a turn then makes of it.
import * as THREE from "three";
import { cameraHandlesOf, camerasOf, selectedOf, withCameraMoved } from "./cameras.js";
import { readCone, stretchedCone, topOf } from "./cone.js";
import { handlesOf } from "./framing.js";
import { WGS84, positionOf } from "./geodesy.js";
import { ifDrawable, movedShape } from "./geometry.js";
import { stationsOf } from "./globe_marks.js";
import { groundAlong } from "./ground.js";
import { CROWD, WAREHOUSE, isInOrbit, isModel, memberOf, showsGlobe } from "./scene.js";

/**
 * @import { OrbitScene, Scene } from "./scene.js"
 * @import { View } from "./view.js"
 *
 * @typedef {object} Grip Somewhere that a drag can begin.
 * @property {THREE.Vector3} at
 * @property {Scene} scene With the camera selected, if it is on one.
 * @property {boolean} isAiming Whether it is where a cone points.
 */

/** A cone that is aimed at a point reaches a little past it. */
const OVERSHOOT = 1.05;

/**
 * @param {Scene} scene
 * @param {View} view
 * @param {THREE.Vector3} origin
 * @param {THREE.Vector3} end
 * @returns {Scene}
 */
function withConeBetween(scene, view, origin, end) {
  const cone = stretchedCone(scene.body.cone, origin, end, view.closeSize);
  return { ...scene, body: { ...scene.body, cone } };
}

/**
 * @param {OrbitScene} scene
 * @param {number[]} position
 * @returns {Scene}
 */
export function withStationAt(scene, [lon, lat]) {
  const place = [
    THREE.MathUtils.euclideanModulo(lon + 180, 360) - 180,
    THREE.MathUtils.clamp(lat, -90, 90),
  ];
  const [lon_deg, lat_deg] = place.map((degrees) => Number(degrees.toFixed(2)));
  const station = { ...scene.flight.station, lat_deg, lon_deg };
  return { ...scene, flight: { ...scene.flight, station } };
}

/**
 * @param {Scene} scene
 * @param {THREE.Vector3} shift
 * @param {THREE.Quaternion | undefined} turn
 * @param {View} view
 * @param {boolean} isAiming Whether only the far end is shifted, of a camera or a model's cone.
 * @returns {Scene}
 */
export function moved(scene, shift, turn, view, isAiming = false) {
  const { shape, body } = scene;
  const { size } = view;
  if (shape === WAREHOUSE) {
    return withCameraMoved(scene, shift, isAiming);
  }
  if (isModel(shape)) {
    const [end, origin] = handlesOf(scene, size);
    end
      .sub(origin)
      .applyQuaternion(turn ?? new THREE.Quaternion())
      .add(origin)
      .add(shift);
    return withConeBetween(scene, view, isAiming ? origin : origin.add(shift), end);
  }
  if (shape !== CROWD) {
    const member = memberOf(shape);
    return { ...scene, body: { ...body, [member]: movedShape(body[member], shift, turn, size) } };
  }
  const cone = readCone(body.cone);
  const { origin } = cone;
  const aim = handlesOf(scene, size)[0]
    .add(shift)
    .sub(origin)
    .applyQuaternion(turn ?? new THREE.Quaternion());
  return withConeBetween(scene, view, origin, aim.setLength(topOf(cone, size)).add(origin));
}

/**
 * @param {Scene} scene
 * @param {View} view
 * @returns {Grip[]}
 */
export function gripsOf(scene, view) {
  /** @type {(scene: Scene, handles: () => THREE.Vector3[]) => Grip[]} */
  const grips = (scene, handles) =>
    ifDrawable(handles)?.map((at, i) => ({ at, scene, isAiming: i === 0 })) ?? [];
  if (showsGlobe(scene)) {
    /** @param {THREE.Vector3} at */
    const isInSight = (at) => view.camera.position.dot(at) > at.lengthSq();
    return grips(scene, () => (isInOrbit(scene) ? stationsOf(scene).filter(isInSight) : []));
  }
  return scene.shape === WAREHOUSE
    ? camerasOf(scene).flatMap((camera, selected) =>
        grips({ ...scene, selected }, () => cameraHandlesOf(camera)),
      )
    : grips(scene, () => handlesOf(scene, view.size));
}

/**
 * Aims at the surface that a ray meets, or puts the station there.
 * @param {Scene} scene
 * @param {View} view
 * @param {THREE.Raycaster} caster
 */
export function aimedAtSurface(scene, view, caster) {
  if (isInOrbit(scene)) {
    const spot = groundAlong(caster.ray.origin, caster.ray.direction, WGS84);
    return spot && withStationAt(scene, positionOf(spot));
  }
  if (scene.shape === WAREHOUSE && view.warehouse) {
    const target = caster.intersectObject(view.warehouse.patches)[0]?.point;
    const [aim] = cameraHandlesOf(camerasOf(scene)[selectedOf(scene)]);
    return target && withCameraMoved(scene, target.sub(aim), true);
  }
  const [target, [, origin]] = [view.model.pick(caster), handlesOf(scene, view.size)];
  return target && withConeBetween(scene, view, origin, origin.clone().lerp(target, OVERSHOOT));
}
