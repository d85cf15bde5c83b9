// A camera in the warehouse: its number, the start of its cone, and the spot that it looks at.
import * as THREE from "three";
import { cameraHandlesOf } from "./cameras.js";
import { readCone } from "./cone.js";
import { coneMesh } from "./cone_mesh.js";
import { COLORS, dot, polyline, rod } from "./meshes.js";

/** @import { Json } from "./scene.js" */

/** Whole cones would hide the surfaces, whose colours show their reach anyway. */
const DRAWN_LENGTH = 1.1;
/** Past this half-angle a flat end would be huge, so a dome is drawn. */
const WIDEST_CAPPED = 1;
const BADGE_PIXELS = 64;
const INK = 0x0e131b;

/** @type {Map<number, THREE.SpriteMaterial>} */
const badges = new Map();

/** @param {number} number */
function newBadge(number) {
  const canvas = new OffscreenCanvas(BADGE_PIXELS, BADGE_PIXELS);
  const pen = /** @type {OffscreenCanvasRenderingContext2D} */ (canvas.getContext("2d"));
  const middle = BADGE_PIXELS / 2;
  Object.assign(pen, {
    font: `bold ${BADGE_PIXELS * 0.9}px system-ui, sans-serif`,
    textAlign: "center",
    textBaseline: "middle",
    fillStyle: "white",
  });
  pen.fillText(String(number), middle, middle * 1.1, BADGE_PIXELS);
  return new THREE.SpriteMaterial({
    map: new THREE.CanvasTexture(canvas),
    color: INK,
    depthTest: false,
  });
}

/**
 * A dot with a dark rim, which shows on every shade.
 * @param {THREE.Vector3} at
 * @param {number} radius
 * @param {number} color
 */
function rimmedDot(at, radius, color) {
  const [rim, middle] = [dot(at, radius + 0.05, INK), dot(at, radius, color)];
  rim.renderOrder += 1;
  middle.renderOrder += 2;
  return [rim, middle];
}

/**
 * @param {THREE.Vector3} at
 * @param {number} number
 */
function badge(at, number) {
  const material = badges.get(number) ?? newBadge(number);
  badges.set(number, material);
  const sprite = new THREE.Sprite(material);
  sprite.position.copy(at);
  sprite.scale.setScalar(0.5);
  sprite.renderOrder = 5;
  return sprite;
}

/**
 * @param {Json} camera
 * @param {number} number
 * @param {boolean} isSelected
 */
export function cameraMesh(camera, number, isSelected) {
  const [aim, origin] = cameraHandlesOf(camera);
  const color = isSelected ? COLORS.selected : COLORS.mark;
  const cone = readCone(camera);
  const [maxHeight, range] =
    Math.max(...cone.halfAngles) < WIDEST_CAPPED ? [DRAWN_LENGTH, 0] : [0, DRAWN_LENGTH];
  const stub = cone.radii ? cone : { ...cone, minHeight: 0, minRange: 0, maxHeight, range };
  return new THREE.Group().add(
    coneMesh(stub, 0, color, 0.12),
    polyline([origin, origin.clone().setZ(0)], color, 0.4),
    rod(origin, aim, 0.016, color),
    ...rimmedDot(aim, 0.16, color),
    ...rimmedDot(origin, 0.32, color),
    badge(origin, number),
  );
}
