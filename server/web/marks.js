// Draws a reply into the scene.
import * as THREE from "three";
import { readCone } from "./cone.js";
import { wavefrontMesh } from "./cone_mesh.js";
import { pivotOf, readVector } from "./geometry.js";
import { COLORS, arrow, dot, rod, surface } from "./meshes.js";
import { isModel, memberOf, showsGlobe } from "./scene.js";
import { shapeMesh } from "./shape_mesh.js";

/** @import { Json, Scene } from "./scene.js" */

/**
 * A faint copy of the shape, somewhere else.
 * @param {Scene} scene
 * @param {THREE.Vector3} shift
 * @param {number} size
 */
function ghost({ shape, body }, shift, size) {
  const copy = shapeMesh(shape, body[memberOf(shape)], size, COLORS.mark, 0.1);
  copy.position.add(shift);
  return copy;
}

/**
 * @param {Json | null} end Of a crossing or a sweep.
 * @param {number} size
 */
function endMarks(end, size) {
  if (!end) {
    return [];
  }
  const at = readVector(end.point);
  const normal = end.normal
    ? [arrow(at, readVector(end.normal).multiplyScalar(size / 10), size, COLORS.mark)]
    : [];
  return [dot(at, size / 160, COLORS.mark), ...normal];
}

/**
 * @param {Json} section
 * @param {number} size
 */
function sectionMarks(section, size) {
  /** @type {THREE.Vector3[]} */
  const outline = (section.outline ?? []).map(readVector);
  const fan = outline.slice(2).flatMap((point, i) => [outline[0], outline[i + 1], point]);
  const region = new THREE.BufferGeometry().setFromPoints(fan);
  region.computeVertexNormals();
  const border = outline.map((point, i) =>
    rod(point, outline[(i + 1) % outline.length], size / 450, COLORS.hit),
  );
  return outline.length ? [surface(region, COLORS.hit, 0.55), ...border] : [];
}

/**
 * @param {Scene} scene
 * @param {Json} reply
 * @param {number} size
 */
function sweepMarks(scene, reply, size) {
  const velocity = readVector(scene.body.velocity);
  const start = pivotOf(scene.body[memberOf(scene.shape)]);
  const time = reply.exit?.t ?? scene.body.max_time ?? size / velocity.length();
  const ends = [reply.enter, reply.exit].filter(Boolean);
  return [
    ...(velocity.length() * time > 0
      ? [arrow(start, velocity.clone().multiplyScalar(time), size, COLORS.unknown)]
      : []),
    ...ends.map((end) => ghost(scene, velocity.clone().multiplyScalar(end.t), size)),
    ...ends.flatMap((end) => endMarks(end, size)),
  ];
}

/**
 * A model or the Earth is too large to copy, so arrows show the way of the points that enter and leave.
 * @param {Scene} scene
 * @param {Json} reply
 * @param {number} size
 */
function modelSweepMarks(scene, reply, size) {
  return [reply.enter, reply.exit].filter(Boolean).flatMap((end) => {
    const way = readVector(scene.body.velocity).multiplyScalar(end.t);
    const path = end.t ? [arrow(readVector(end.point).sub(way), way, size, COLORS.unknown)] : [];
    return [...path, ...endMarks(end, size)];
  });
}

/**
 * @param {Scene} scene
 * @param {Json} reply
 * @param {number} size
 */
function readingMarks(scene, reply, size) {
  const [cone, point] = [readCone(scene.body.cone), readVector(reply.point)];
  return [
    dot(point, size / 160, COLORS.mark),
    rod(cone.origin, point, size / 600, COLORS.mark),
    wavefrontMesh(cone, reply.range, COLORS.mark),
  ];
}

/**
 * @param {Scene} scene
 * @param {Json} reply
 * @param {number} size
 * @returns {THREE.Object3D[]}
 */
export function marksFor(scene, reply, size) {
  if (scene.query === "sweep") {
    return (isModel(scene.shape) || showsGlobe(scene) ? modelSweepMarks : sweepMarks)(
      scene,
      reply,
      size,
    );
  }
  if (scene.query === "nearest") {
    return reply.intersects ? readingMarks(scene, reply, size) : [];
  }
  if (reply.cone_point) {
    const [onCone, onShape] = [readVector(reply.cone_point), readVector(reply.shape_point)];
    const points = [onCone, onShape].map((at) => dot(at, size / 200, COLORS.mark));
    const way = onCone.clone().sub(onShape);
    return scene.query === "penetration"
      ? [...points, arrow(onShape, way, size, COLORS.mark), ghost(scene, way, size)]
      : [...points, rod(onCone, onShape, size / 450, COLORS.mark)];
  }
  if (reply.section) {
    return sectionMarks(reply.section, size);
  }
  const inside =
    reply.enter && reply.exit
      ? [rod(readVector(reply.enter.point), readVector(reply.exit.point), size / 220, COLORS.mark)]
      : [];
  return [...inside, ...endMarks(reply.enter, size), ...endMarks(reply.exit, size)];
}
