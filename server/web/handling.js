// Dragging and keys. Both become a shift or a turn of the scene as it was when they began.
import * as THREE from "three";
import { camerasOf } from "./cameras.js";
import { ifDrawable, readNumber } from "./geometry.js";
import { aimedAtSurface, gripsOf, moved, withStationAt } from "./moves.js";
import { WAREHOUSE, isFlat, isInOrbit, isModel, showsGlobe } from "./scene.js";

/**
 * @import { Grip } from "./moves.js"
 * @import { Owner as SceneOwner, Scene } from "./scene.js"
 * @import { View } from "./view.js"
 * @typedef {SceneOwner & {rotates(): boolean}} Owner
 */

const GRAB_PIXELS = 24;
const RADIANS_PER_PIXEL = 0.01;
const KEY_RADIANS = Math.PI / 36;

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
const ORBIT_KEYS = {
  a: [-1, 0, 0],
  d: [1, 0, 0],
  w: [0, 1, 0],
  s: [0, -1, 0],
  "+": [0, 0, -1],
  "=": [0, 0, -1],
  "-": [0, 0, 1],
};

/**
 * @param {HTMLCanvasElement} canvas
 * @param {View} view
 * @param {Owner} owner
 */
export function handlePointer(canvas, view, owner) {
  const caster = new THREE.Raycaster();
  /** @type {Grip & {x: number, y: number, from: THREE.Vector3, plane: THREE.Plane} | undefined} */
  let drag;

  /**
   * Aims the caster, and returns what is under the pointer, if anything.
   * @param {MouseEvent} event
   * @returns {Grip | undefined}
   */
  function pick({ offsetX, offsetY }) {
    const scene = owner.scene();
    const half = new THREE.Vector2(canvas.clientWidth / 2, -canvas.clientHeight / 2);
    const pointer = new THREE.Vector2(offsetX / half.x - 1, offsetY / half.y + 1);
    caster.setFromCamera(pointer, view.camera);
    /** @param {Grip} grip */
    const pixelsTo = ({ at }) =>
      pointer.clone().sub(at.clone().project(view.camera)).multiply(half).length();
    const [grip] = gripsOf(scene, view)
      .filter((each) => pixelsTo(each) < GRAB_PIXELS)
      .sort((a, b) => pixelsTo(a) - pixelsTo(b));
    // What fills much of the view is dragged only by its handles.
    const { shape } = scene;
    if (grip || isModel(shape) || isFlat(shape) || shape === WAREHOUSE || showsGlobe(scene)) {
      return grip;
    }
    const hit = caster.intersectObject(view.shape).find((hit) => hit.object instanceof THREE.Mesh);
    return hit && { at: hit.point, scene, isAiming: false };
  }

  // Capturing lets this go before the orbit's own listener.
  canvas.addEventListener(
    "pointerdown",
    (event) => {
      const grip = event.button === 0 && event.isPrimary ? pick(event) : undefined;
      if (grip) {
        // A camera and its aim each keep their height.
        const facing =
          grip.scene.shape === WAREHOUSE
            ? view.camera.up
            : view.camera.getWorldDirection(new THREE.Vector3());
        const plane = new THREE.Plane().setFromNormalAndCoplanarPoint(facing, grip.at);
        const from = caster.ray.intersectPlane(plane, new THREE.Vector3()) ?? grip.at;
        drag = { ...grip, x: event.offsetX, y: event.offsetY, from, plane };
        view.orbit.enabled = false;
        canvas.setPointerCapture(event.pointerId);
        if (grip.scene.selected !== owner.scene().selected) {
          owner.change(grip.scene);
        }
      }
    },
    { capture: true },
  );

  canvas.addEventListener("pointermove", (event) => {
    canvas.style.cursor = pick(event) || drag ? "move" : "grab";
    if (!drag) {
      return;
    }
    if (isInOrbit(drag.scene)) {
      owner.change(aimedAtSurface(owner.scene(), view, caster) ?? owner.scene());
      return;
    }
    const turns = event.shiftKey || owner.rotates();
    if (turns && drag.scene.shape !== WAREHOUSE) {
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
    owner.change(moved(drag.scene, to.sub(drag.from), undefined, view, drag.isAiming || turns));
  });

  canvas.addEventListener("dblclick", (event) => {
    const next = !pick(event) && ifDrawable(() => aimedAtSurface(owner.scene(), view, caster));
    if (next) {
      owner.change(next);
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
function stepOrbit({ camera, orbit }, [azimuth, elevation, distance]) {
  const step = KEY_RADIANS * orbit.rotateSpeed;
  const arm = camera.position.sub(orbit.target).applyAxisAngle(camera.up, 2 * azimuth * step);
  const hinge = arm.clone().cross(camera.up).normalize();
  const tilt = arm.angleTo(camera.up);
  const rise = tilt - THREE.MathUtils.clamp(tilt - elevation * step, 0.05, Math.PI - 0.05);
  arm
    .applyAxisAngle(hinge, rise)
    .multiplyScalar(1.1 ** distance)
    .add(orbit.target);
  orbit.update();
}

/**
 * @param {Scene} scene
 * @param {THREE.Vector3} way
 * @param {boolean} turns About that way; but a camera's aim goes along it.
 * @param {View} view
 */
function stepped(scene, way, turns, view) {
  if (isInOrbit(scene)) {
    const { lon_deg, lat_deg } = scene.flight.station;
    return withStationAt(scene, [lon_deg + way.x, lat_deg + way.y].map(readNumber));
  }
  if (turns && scene.shape !== WAREHOUSE) {
    const turn = new THREE.Quaternion().setFromAxisAngle(way, KEY_RADIANS);
    return moved(scene, new THREE.Vector3(), turn, view);
  }
  return moved(scene, way.multiplyScalar(view.closeSize / 60), undefined, view, turns);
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
    const scene = owner.scene();
    if (Object.hasOwn(ORBIT_KEYS, event.key)) {
      stepOrbit(view, ORBIT_KEYS[event.key]);
    } else if (Object.hasOwn(MOVE_KEYS, event.key)) {
      event.preventDefault();
      const step = new THREE.Vector3()
        .fromArray(MOVE_KEYS[event.key])
        .applyQuaternion(view.upright);
      const turns = event.shiftKey || owner.rotates();
      const next = ifDrawable(() => stepped(scene, step, turns, view));
      if (next) {
        owner.change(next);
      }
    } else if (scene.shape === WAREHOUSE && Number(event.key) - 1 in camerasOf(scene)) {
      owner.change({ ...scene, selected: Number(event.key) - 1 });
    }
  });
}
