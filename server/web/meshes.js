// The three.js objects that shapes and marks are made of.
// `size` is the scene's, and sets how thick marks are.
import * as THREE from "three";

export const COLORS = {
  cone: 0x4c9be8,
  hit: 0xffb454,
  miss: 0x5fdcb0,
  unknown: 0x9aa8bd,
  mark: 0xffffff,
  handle: 0x6db3f7,
  selected: 0xff9a4d,
};

export const UP = new THREE.Vector3(0, 1, 0);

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
export function posed(object, position, direction) {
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
export function polyline(points, color, opacity) {
  const ink = material(THREE.LineBasicMaterial, { color, opacity });
  return new THREE.Line(new THREE.BufferGeometry().setFromPoints(points), ink);
}

/**
 * @param {THREE.Vector3[]} ends Two for each.
 * @param {number} color
 * @param {number} opacity
 */
export function segments(ends, color, opacity) {
  const ink = material(THREE.LineBasicMaterial, { color, opacity, depthWrite: false });
  return new THREE.LineSegments(new THREE.BufferGeometry().setFromPoints(ends), ink);
}

/**
 * Colours the ground, under all else. Its triangles may dip into a globe, and are hidden only by
 * facing away.
 * @param {THREE.Vector3[]} corners
 * @param {number} color
 * @param {number} opacity
 */
export function tint(corners, color, opacity) {
  const paint = material(THREE.MeshBasicMaterial, { color, opacity, depthTest: false });
  const mesh = new THREE.Mesh(new THREE.BufferGeometry().setFromPoints(corners), paint);
  mesh.renderOrder = -1;
  return mesh;
}

/**
 * A thick line, which can be hidden.
 * @param {THREE.Vector3[]} points
 * @param {number} radius
 * @param {number} color
 */
export function cord(points, radius, color) {
  const tube = new THREE.TubeGeometry(new THREE.CatmullRomCurve3(points), points.length, radius, 6);
  return new THREE.Mesh(tube, material(THREE.MeshBasicMaterial, { color }));
}

/**
 * Like a dot, but it can be hidden.
 * @param {THREE.Vector3} at
 * @param {number} radius
 * @param {number} color
 */
export function bead(at, radius, color) {
  const made = dot(at, radius, color);
  made.material = material(THREE.MeshBasicMaterial, { color });
  return made;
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
