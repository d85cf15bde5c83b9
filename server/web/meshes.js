// three.js objects for cones, shapes and marks. `size` is the scene's, and sets how thick marks are.
import * as THREE from "three";
import { ConvexGeometry } from "three/addons/geometries/ConvexGeometry.js";
import { boxFrameOf, profileOf, readDirection, readNumber, readVector } from "./geometry.js";

/** @import { Json } from "./scene.js" */

export const COLORS = {
  cone: 0x4c9be8,
  hit: 0xffb454,
  miss: 0x5fdcb0,
  unknown: 0x9aa8bd,
  mark: 0xffffff,
  handle: 0x6db3f7,
};

const UP = new THREE.Vector3(0, 1, 0);

/** @type {Map<string, THREE.Material>} */
const materials = new Map();

/**
 * Materials are kept, since freeing one makes the next redraw compile its shaders again.
 * @param {new (settings: any) => THREE.Material} Kind
 * @param {object} settings
 */
function material(Kind, settings) {
  const key = Kind.name + JSON.stringify(settings);
  const kept = materials.get(key) ?? new Kind({ transparent: true, ...settings });
  materials.set(key, kept);
  return kept;
}

/**
 * @param {THREE.BufferGeometry} geometry
 * @param {number} color
 * @param {number} opacity
 */
export function surface(geometry, color, opacity) {
  const skin = material(THREE.MeshPhongMaterial, {
    color,
    opacity,
    emissive: color,
    emissiveIntensity: 0.15,
    depthWrite: false,
    side: THREE.DoubleSide,
  });
  return new THREE.Mesh(geometry, skin);
}

/**
 * Marks show through everything, as the point of interest is often hidden.
 * @param {THREE.BufferGeometry} geometry
 * @param {number} color
 */
function mark(geometry, color) {
  const mesh = new THREE.Mesh(
    geometry,
    material(THREE.MeshBasicMaterial, { color, depthTest: false }),
  );
  mesh.renderOrder = 2;
  return mesh;
}

/**
 * @template {THREE.Object3D} T
 * @param {T} object Made along +y.
 * @param {THREE.Vector3} position
 * @param {THREE.Vector3} direction
 */
function posed(object, position, direction) {
  object.position.copy(position);
  object.quaternion.setFromUnitVectors(UP, direction.clone().normalize());
  return object;
}

/**
 * @param {THREE.Vector3} at
 * @param {number} radius
 * @param {number} color
 */
export function dot(at, radius, color) {
  return posed(mark(new THREE.SphereGeometry(radius, 16, 12), color), at, UP);
}

/**
 * @param {THREE.Vector3} start
 * @param {THREE.Vector3} end
 * @param {number} radius
 * @param {number} color
 */
export function rod(start, end, radius, color) {
  const geometry = new THREE.CylinderGeometry(radius, radius, start.distanceTo(end), 10);
  return posed(mark(geometry, color), start.clone().lerp(end, 0.5), end.clone().sub(start));
}

/**
 * @param {THREE.Vector3} start
 * @param {THREE.Vector3} step
 * @param {number} size
 * @param {number} color
 */
export function arrow(start, step, size, color) {
  const head = Math.min(size / 40, step.length() / 2);
  const neck = start.clone().add(step.clone().setLength(step.length() - head / 2));
  const tip = posed(mark(new THREE.ConeGeometry(head / 2.5, head, 16), color), neck, step);
  return new THREE.Group().add(rod(start, neck, size / 600, color), tip);
}

/**
 * @param {THREE.Vector3[]} points
 * @param {number} color
 * @param {number} opacity
 */
function polyline(points, color, opacity) {
  const ink = material(THREE.LineBasicMaterial, { color, opacity });
  return new THREE.Line(new THREE.BufferGeometry().setFromPoints(points), ink);
}

/**
 * @param {Json} cone
 * @param {number} size
 * @param {number} color
 * @param {number} opacity
 */
export function coneMesh(cone, size, color, opacity) {
  const { origin, axis, outline, rims, top } = profileOf(cone, size);
  const group = new THREE.Group();
  // Separate pieces keep the rims sharp.
  for (const piece of [outline.slice(0, 2), outline.slice(1, 3), outline.slice(2)]) {
    if (piece.length > 1) {
      group.add(surface(new THREE.LatheGeometry(piece, 96), color, opacity));
    }
  }
  /** @type {(point: THREE.Vector2, turns: number) => THREE.Vector3} */
  const around = ({ x, y }, turns) =>
    new THREE.Vector3(x, y, 0).applyAxisAngle(UP, 2 * Math.PI * turns);
  for (const rim of rims) {
    group.add(
      polyline(
        Array.from({ length: 97 }, (_, i) => around(rim, i / 96)),
        color,
        1,
      ),
    );
  }
  for (let i = 0; i < 12; i++) {
    group.add(
      polyline(
        outline.slice(1, cone.range ? undefined : 3).map((point) => around(point, i / 12)),
        color,
        0.3,
      ),
    );
  }
  group.add(polyline([new THREE.Vector3(), new THREE.Vector3(0, top, 0)], color, 0.6));
  return posed(group, origin, axis);
}

/**
 * @param {THREE.BufferGeometry} geometry
 * @param {number} color
 * @param {number} opacity
 */
export function withEdges(geometry, color, opacity) {
  const lines = material(THREE.LineBasicMaterial, { color, opacity: Math.min(1, 3 * opacity) });
  return surface(geometry, color, opacity).add(
    new THREE.LineSegments(new THREE.EdgesGeometry(geometry, 1), lines),
  );
}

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
    case "box": {
      const { center, half, rotation } = boxFrameOf(shape);
      const box = withEdges(
        new THREE.BoxGeometry(2 * half.x, 2 * half.y, 2 * half.z),
        color,
        opacity,
      );
      box.position.copy(center);
      box.quaternion.copy(rotation);
      return box;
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
    case "plane": {
      const sheet = new THREE.PlaneGeometry(size * 0.9, size * 0.9).rotateX(-Math.PI / 2);
      return posed(
        withEdges(sheet, color, opacity / 6),
        readVector(shape.point),
        readDirection(shape.normal),
      );
    }
    default:
      return coneMesh(shape, size, color, opacity / 1.5);
  }
}

/**
 * Frees the geometry of everything in a group, and empties it.
 * @param {THREE.Object3D} group
 */
export function empty(group) {
  group.traverse((object) => {
    if (
      object instanceof THREE.Mesh ||
      object instanceof THREE.Line ||
      object instanceof THREE.Points
    ) {
      object.geometry.dispose();
    }
    if (object instanceof THREE.InstancedMesh) {
      object.dispose();
    }
  });
  group.clear();
}
