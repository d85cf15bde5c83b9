// three.js objects for a cone of any kind.
import * as THREE from "three";
import { isEndless, isWide, topOf } from "./cone.js";
import { meridiansOf } from "./cone_surface.js";
import { arrow, polyline, surface } from "./meshes.js";

/**
 * @import { Cone } from "./cone.js"
 * @import { Meridian } from "./cone_surface.js"
 */

/**
 * The skin over lines of equally many points, the last of which joins the first.
 * @param {THREE.Vector3[][]} lines
 */
function skinOver(lines) {
  const step = lines[0].length;
  const count = step * lines.length;
  const positions = new Float32Array(3 * count);
  const corners = [];
  for (let i = 0; i < count; i++) {
    lines[Math.floor(i / step)][i % step].toArray(positions, 3 * i);
    const beside = (i + step) % count;
    if (i % step) {
      corners.push(i - 1, i, beside, i - 1, beside, beside - 1);
    }
  }
  const geometry = new THREE.BufferGeometry().setIndex(corners);
  geometry.setAttribute("position", new THREE.BufferAttribute(positions, 3));
  geometry.computeVertexNormals();
  return geometry;
}

/**
 * @param {Meridian[]} meridians
 * @param {0 | 1} end Of the side.
 * @param {number} color
 */
function rim(meridians, end, color) {
  const points = [...meridians, meridians[0]].map(({ side }) => side[end]);
  return polyline(points, color, 1);
}

/**
 * @param {Cone} cone
 * @param {THREE.Object3D[]} parts In its own frame.
 */
function placed({ origin, axis, up }, parts) {
  const group = new THREE.Group().add(...parts);
  group.position.copy(origin);
  group.quaternion.setFromRotationMatrix(
    new THREE.Matrix4().makeBasis(up.clone().cross(axis), up, axis),
  );
  return group;
}

/**
 * Its side alone would look like the narrow cone that it leaves out, so arrows show where it is.
 * @param {Meridian[]} ribs Of a wide cone with no end.
 * @param {number} color
 */
function outwardArrows(ribs, color) {
  // Every other one is near the side, and the rest are nearer the axis.
  return ribs
    .map(({ far }, i) => far[Math.floor(far.length * (i % 2 ? 0.2 : 0.65))])
    .map((at) => arrow(at, at.clone().multiplyScalar(0.25), 2.5 * at.length(), color));
}

/**
 * @param {Cone} cone
 * @param {number} reach How much of an endless cone's side to draw.
 * @param {number} color
 * @param {number} opacity
 */
export function coneMesh(cone, reach, color, opacity) {
  const meridians = meridiansOf(cone, reach);
  /** @type {(piece: "near" | "side" | "far", share?: number) => THREE.Object3D} */
  const skin = (piece, share = 1) =>
    surface(skinOver(meridians.map((each) => each[piece])), color, share * opacity);
  const ribs = meridians.filter(({ isRib }) => isRib);
  const lines = ribs.flatMap(({ near, side, far }) => [
    polyline(side, color, cone.aperture === "rectangle" ? 1 : 0.3),
    ...(cone.minRange ? [polyline(near, color, 0.3)] : []),
    ...(cone.range ? [polyline(far, color, 0.3)] : []),
  ]);
  const heights = [0, topOf(cone, reach)].map((height) => new THREE.Vector3(0, 0, height));
  const parts = [skin("near"), skin("side"), rim(meridians, 0, color), ...lines];
  if (!isEndless(cone)) {
    parts.push(skin("far"), rim(meridians, 1, color));
  } else if (isWide(cone)) {
    parts.push(skin("far", 0.4), ...outwardArrows(ribs, color));
  }
  return placed(cone, [...parts, polyline(heights, color, 0.6)]);
}

/**
 * The part of the sphere about the vertex that is within the cone's angles.
 * @param {Cone} cone
 * @param {number} range
 * @param {number} color
 */
export function wavefrontMesh(cone, range, color) {
  const meridians = meridiansOf({ ...cone, minHeight: 0, maxHeight: 0, range }, 0);
  const skin = surface(skinOver(meridians.map(({ far }) => far)), color, 0.1);
  return placed(cone, [skin, rim(meridians, 1, color)]);
}
