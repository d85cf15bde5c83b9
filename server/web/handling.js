// Dragging and keys. Both become a shift or a turn of the scene as it was when they began.
import * as THREE from "three";
import { movedShape, profileOf, stretchedCone, tidy } from "./geometry.js";
import { CROWD, isModel, memberOf } from "./scene.js";
import { handlesOf, ifDrawable } from "./view.js";

/**
 * @import { Scene } from "./scene.js"
 * @import { View } from "./view.js"
 * @typedef {{scene(): Scene, rotates(): boolean, change(scene: Scene): void}} Owner
 */

const GRAB_PIXELS = 24;
const RADIANS_PER_PIXEL = 0.01;
const KEY_RADIANS = Math.PI / 36;
/** A cone that is aimed at a point reaches a little past it. */
const OVERSHOOT = 1.05;

/** @type {Record<string, number[]>} */
const MOVE_KEYS = {
  ArrowLeft: [-1, 0, 0],
  ArrowRight: [1, 0, 0],
  ArrowDown: [0, -1, 0],
  ArrowUp: [0, 1, 0],
  PageDown: [0, 0, -1],
  PageUp: [0, 0, 1],
};

/**
 * Steps in azimuth, elevation and distance.
 * @type {Record<string, number[]>}
 */
const CAMERA_KEYS = {
  a: [-1, 0, 0],
  d: [1, 0, 0],
  w: [0, 1, 0],
  s: [0, -1, 0],
  "+": [0, 0, -1],
  "=": [0, 0, -1],
  "-": [0, 0, 1],
};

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
 * @param {Scene} scene
 * @param {THREE.Vector3} shift
 * @param {THREE.Quaternion | undefined} turn
 * @param {View} view
 * @param {boolean} isAiming Whether, beside a model, only the cone's far end is shifted.
 * @returns {Scene}
 */
function moved(scene, shift, turn, view, isAiming = false) {
  const { shape, body } = scene;
  const { size } = view;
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
  const { origin, top } = profileOf(body.cone, size);
  const aim = handlesOf(scene, size)[0]
    .add(shift)
    .sub(origin)
    .applyQuaternion(turn ?? new THREE.Quaternion());
  const aimed = body.cone.start
    ? { end: tidy(aim.setLength(top).add(origin), size) }
    : { axis: tidy(aim, size) };
  return { ...scene, body: { ...body, cone: { ...body.cone, ...aimed } } };
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {View} view
 * @param {Owner} owner
 */
export function handlePointer(canvas, view, owner) {
  const caster = new THREE.Raycaster();
  /** @type {{scene: Scene, x: number, y: number, from: THREE.Vector3, plane: THREE.Plane, isAiming: boolean} | undefined} */
  let drag;

  /**
   * Aims the caster, and returns the point of the shape under the pointer, if any.
   * @param {MouseEvent} event
   */
  function pick({ offsetX, offsetY }) {
    const half = new THREE.Vector2(canvas.clientWidth / 2, -canvas.clientHeight / 2);
    const pointer = new THREE.Vector2(offsetX / half.x - 1, offsetY / half.y + 1);
    caster.setFromCamera(pointer, view.camera);
    const handle = ifDrawable(() => handlesOf(owner.scene(), view.size))?.find((at) => {
      const shown = at.clone().project(view.camera);
      return pointer.clone().sub(shown).multiply(half).length() < GRAB_PIXELS;
    });
    if (handle || isModel(owner.scene().shape)) {
      return handle;
    }
    // A plane fills much of the view, so only its handle drags it.
    const hits = owner.scene().shape === "plane" ? [] : caster.intersectObject(view.shape);
    return hits.find((hit) => hit.object instanceof THREE.Mesh)?.point;
  }

  // Capturing lets this go before the orbit's own listener.
  canvas.addEventListener(
    "pointerdown",
    (event) => {
      const at = event.button === 0 && event.isPrimary ? pick(event) : undefined;
      if (at) {
        const facing = view.camera.getWorldDirection(new THREE.Vector3());
        const plane = new THREE.Plane().setFromNormalAndCoplanarPoint(facing, at);
        const from = caster.ray.intersectPlane(plane, new THREE.Vector3()) ?? at;
        const scene = owner.scene();
        const isAiming = at.equals(handlesOf(scene, view.size)[0]);
        drag = { scene, x: event.offsetX, y: event.offsetY, from, plane, isAiming };
        view.orbit.enabled = false;
        canvas.setPointerCapture(event.pointerId);
      }
    },
    { capture: true },
  );

  canvas.addEventListener("pointermove", (event) => {
    canvas.style.cursor = pick(event) || drag ? "move" : "grab";
    if (!drag) {
      return;
    }
    if (event.shiftKey || owner.rotates()) {
      const roll = new THREE.Vector3(event.offsetY - drag.y, event.offsetX - drag.x, 0);
      const angle = roll.length() * RADIANS_PER_PIXEL;
      const turn = new THREE.Quaternion().setFromAxisAngle(
        roll.applyQuaternion(view.camera.quaternion).normalize(),
        angle,
      );
      owner.change(moved(drag.scene, new THREE.Vector3(), turn, view));
      return;
    }
    const to = caster.ray.intersectPlane(drag.plane, new THREE.Vector3()) ?? drag.from.clone();
    owner.change(moved(drag.scene, to.sub(drag.from), undefined, view, drag.isAiming));
  });

  canvas.addEventListener("dblclick", (event) => {
    const target = pick(event) ? undefined : view.model.pick(caster);
    const origin = ifDrawable(() => handlesOf(owner.scene(), view.size)[1]);
    if (target && origin) {
      const end = origin.clone().lerp(target, OVERSHOOT);
      owner.change(withConeBetween(owner.scene(), view, origin, end));
    }
  });

  canvas.addEventListener("lostpointercapture", () => {
    drag = undefined;
    view.orbit.enabled = true;
  });
}

/**
 * @param {View} view
 * @param {number[]} steps
 */
function stepCamera({ camera, orbit }, [azimuth, elevation, distance]) {
  const arm = camera.position
    .sub(orbit.target)
    .applyAxisAngle(camera.up, 2 * azimuth * KEY_RADIANS);
  const hinge = arm.clone().cross(camera.up).normalize();
  const tilt = arm.angleTo(camera.up);
  const rise = tilt - THREE.MathUtils.clamp(tilt - elevation * KEY_RADIANS, 0.05, Math.PI - 0.05);
  arm
    .applyAxisAngle(hinge, rise)
    .multiplyScalar(1.1 ** distance)
    .add(orbit.target);
  orbit.update();
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {View} view
 * @param {Owner} owner
 */
export function handleKeys(canvas, view, owner) {
  canvas.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) {
      return;
    }
    if (Object.hasOwn(CAMERA_KEYS, event.key)) {
      stepCamera(view, CAMERA_KEYS[event.key]);
    } else if (Object.hasOwn(MOVE_KEYS, event.key)) {
      event.preventDefault();
      const step = new THREE.Vector3()
        .fromArray(MOVE_KEYS[event.key])
        .applyQuaternion(view.upright);
      const turns = event.shiftKey || owner.rotates();
      const turn = turns ? new THREE.Quaternion().setFromAxisAngle(step, KEY_RADIANS) : undefined;
      const next = ifDrawable(() =>
        moved(owner.scene(), step.multiplyScalar(turns ? 0 : view.closeSize / 60), turn, view),
      );
      if (next) {
        owner.change(next);
      }
    }
  });
}
