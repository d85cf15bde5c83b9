// three.js objects for a shape of any kind.
import * as THREE from "three";
import { ConvexGeometry } from "three/addons/geometries/ConvexGeometry.js";
import { readCone } from "./cone.js";
import { coneMesh } from "./cone_mesh.js";
import { boxFrameOf, readDirection, readNumber, readVector } from "./geometry.js";
import { UP, dot, polyline, posed, rod, surface, withEdges } from "./meshes.js";

/** @import { Json } from "./scene.js" */

/**
 * @param {THREE.Vector3[]} corners
 * @param {number} size
 */
function hullGeometry(corners, size) {
  // A speck of thickness lets a flat hull be drawn like any other.
  const specks = [0, 1, 2].map((axis) =>
    new THREE.Vector3().setComponent(axis, size * 1e-4).add(corners[0]),
  );
  return corners.length === 3
    ? new THREE.BufferGeometry().setFromPoints(corners)
    : new ConvexGeometry([...corners, ...specks]);
}

/**
 * @param {number} width
 * @param {number} color
 * @param {number} opacity
 */
function sheet(width, color, opacity) {
  return withEdges(new THREE.PlaneGeometry(width, width).rotateX(-Math.PI / 2), color, opacity);
}

/**
 * The half-space y <= 0: its face, and walls that fade with depth.
 * @param {number} width
 * @param {number} color
 * @param {number} opacity
 */
function halfSpaceMesh(width, color, opacity) {
  const corner = width * Math.SQRT1_2;
  const walls = [1, 2, 3, 4, 5, 6].map((step) => {
    const depth = (step * width) / 25;
    const tube = new THREE.CylinderGeometry(corner, corner, depth, 4, 1, true, Math.PI / 4);
    return surface(tube.translate(0, -depth / 2, 0), color, opacity / 10);
  });
  return sheet(width, color, opacity / 3).add(...walls);
}

/**
 * Its three equators show which way it is turned.
 * @param {THREE.Vector3} radii
 * @param {number} color
 * @param {number} opacity
 */
function ellipsoidMesh(radii, color, opacity) {
  const circle = new THREE.EllipseCurve().getPoints(64);
  const equators = [0, 1, 2].map((axis) =>
    circle.map(({ x, y }) => new THREE.Vector3().fromArray([x, y, 0, x, y], axis).multiply(radii)),
  );
  const skin = new THREE.SphereGeometry(1, 48, 32).scale(radii.x, radii.y, radii.z);
  return surface(skin, color, opacity).add(...equators.map((line) => polyline(line, color, 0.6)));
}

/**
 * @param {string} kind
 * @param {Json} shape
 * @param {number} size
 * @param {number} color
 * @param {number} opacity
 * @returns {THREE.Object3D}
 */
export function shapeMesh(kind, shape, size, color, opacity) {
  switch (kind) {
    case "point":
      return dot(readVector(shape), size / 90, color);
    case "sphere": {
      const ball = new THREE.SphereGeometry(readNumber(shape.radius), 48, 32);
      return posed(surface(ball, color, opacity), readVector(shape.center), UP);
    }
    case "box":
    case "ellipsoid": {
      const { center, half, rotation } = boxFrameOf(shape);
      const solid =
        kind === "box"
          ? withEdges(new THREE.BoxGeometry(2 * half.x, 2 * half.y, 2 * half.z), color, opacity)
          : ellipsoidMesh(half, color, opacity);
      solid.position.copy(center);
      solid.quaternion.copy(rotation);
      return solid;
    }
    case "line":
    case "ray": {
      const origin = readVector(shape.origin);
      const far = readDirection(shape.direction).multiplyScalar(3 * size);
      return rod(
        kind === "ray" ? origin : origin.clone().sub(far),
        origin.clone().add(far),
        size / 450,
        color,
      );
    }
    case "segment":
      return rod(readVector(shape.start), readVector(shape.end), size / 300, color);
    case "capsule": {
      const [start, end] = [readVector(shape.start), readVector(shape.end)];
      const pill = new THREE.CapsuleGeometry(
        readNumber(shape.radius),
        start.distanceTo(end),
        16,
        32,
      );
      return posed(surface(pill, color, opacity), start.clone().lerp(end, 0.5), end.sub(start));
    }
    case "triangle":
    case "hull": {
      const geometry = hullGeometry(shape.vertices.map(readVector), size);
      geometry.computeVertexNormals();
      return withEdges(geometry, color, opacity);
    }
    case "plane":
    case "half_space": {
      const drawn =
        kind === "plane"
          ? sheet(size * 0.9, color, opacity / 6)
          : halfSpaceMesh(size * 0.6, color, opacity);
      return posed(drawn, readVector(shape.point), readDirection(shape.normal));
    }
    default:
      return coneMesh(readCone(shape), size, color, opacity / 1.5);
  }
}
