// The warehouse's cameras: the cones of the request, one of which is selected.
import { Box3 } from "three";
import { readCone } from "./cone.js";
import { restated } from "./cone_forms.js";
import { readVector, tidy } from "./geometry.js";
import { HALL } from "./warehouse.js";

/**
 * @import { Vector3 } from "three"
 * @import { Json, Scene } from "./scene.js"
 */

export const HALL_BOUNDS = new Box3().setFromArray([...HALL.min, ...HALL.max]);

/** A camera in a wall would see nothing. */
const MOUNTS = HALL_BOUNDS.clone().expandByScalar(-0.1);

/** How far ahead the handle is of a camera that has no target. */
const AIM_DISTANCE = 4;

/** For `tidy`, which then keeps centimetres. */
const SIZE = 10;

/**
 * @param {Scene} scene
 * @returns {Json[]}
 */
export function camerasOf({ body }) {
  return Array.isArray(body.cones) ? body.cones : [];
}

/** @param {Scene} scene */
export function selectedOf(scene) {
  const { selected = 0 } = scene;
  return Number.isInteger(selected) && selected in camerasOf(scene) ? selected : 0;
}

/**
 * Where a camera looks, and where it is.
 * @param {Json} camera
 */
export function cameraHandlesOf(camera) {
  const { origin, axis } = readCone(camera);
  const ahead = axis.multiplyScalar(AIM_DISTANCE).add(origin);
  return [camera.target ? readVector(camera.target) : ahead, origin];
}

/**
 * @param {Scene} scene
 * @param {Json[]} cones
 * @param {number} selected
 * @returns {Scene}
 */
export function withCameras(scene, cones, selected) {
  return { ...scene, body: { ...scene.body, cones }, selected };
}

/**
 * Moves the selected camera, or only where it looks, within the hall.
 * @param {Scene} scene
 * @param {Vector3} shift
 * @param {boolean} isAiming
 */
export function withCameraMoved(scene, shift, isAiming) {
  const [cameras, selected] = [camerasOf(scene), selectedOf(scene)];
  const camera = cameras[selected];
  const [aim, origin] = cameraHandlesOf(camera);
  const moved = {
    ...(camera.target ? camera : { ...restated(camera, "by target"), target: tidy(aim, SIZE) }),
    ...(isAiming
      ? { target: tidy(HALL_BOUNDS.clampPoint(aim.add(shift), aim), SIZE) }
      : { vertex: tidy(MOUNTS.clampPoint(origin.add(shift), origin), SIZE) }),
  };
  return withCameras(scene, cameras.with(selected, moved), selected);
}
