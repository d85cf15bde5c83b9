// Draws a model. Its geometry is built once, and an answer only changes a byte for each vertex.
import * as THREE from "three";
import { COLORS, empty, withEdges } from "./meshes.js";
import { maskOf, sizeOf } from "./model.js";
import { piecesOf } from "./model_geometry.js";
import { STATES, UNIFORMS, modelMaterial } from "./model_material.js";

/**
 * @import { Model } from "./model.js"
 * @import { Piece } from "./model_geometry.js"
 */

/** Beyond all that is drawn, in sizes of the model. */
const FAR = 100;

/**
 * @param {Piece} piece
 * @param {boolean} isFaint
 */
function objectFor({ kind, geometry, placings }, isFaint) {
  const material = modelMaterial(kind, isFaint);
  if (placings) {
    const solids = new THREE.InstancedMesh(geometry, material, 0);
    return Object.assign(solids, { instanceMatrix: placings, count: placings.count });
  }
  if (kind === "triangles") {
    return new THREE.Mesh(geometry, material);
  }
  return kind === "points"
    ? new THREE.Points(geometry, material)
    : new THREE.LineSegments(geometry, material);
}

export class ModelDrawing extends THREE.Group {
  /** @type {Model | undefined} */
  model;
  /** How much of the model is seen through, from the sides that face the camera: 0 to 1. */
  opening = 0;
  #solid = new THREE.Group();
  #faint = new THREE.Group();
  #half = new THREE.Vector3();
  #each = 1;
  #states = new THREE.BufferAttribute(new Uint8Array(), 1);
  #ignoresAny = false;

  constructor() {
    super();
    this.add(this.#solid, this.#faint);
  }

  /** @param {Model | undefined} model */
  show(model) {
    if (model === this.model) {
      return;
    }
    this.model = model;
    [this.#solid, this.#faint].forEach(empty);
    if (!model) {
      return;
    }
    model.bounds.getCenter(this.position);
    this.scale.setScalar(sizeOf(model));
    model.bounds.getSize(this.#half).divideScalar(2 * sizeOf(model));

    const pieces = piecesOf(model);
    const Attribute = pieces[0]?.placings ? THREE.InstancedBufferAttribute : THREE.BufferAttribute;
    this.#each = pieces[0]?.each ?? 0;
    this.#states = new Attribute(new Uint8Array(this.#each * model.count), 1);
    const tints = new Uint8Array(this.#states.count);
    model.objects.forEach(({ first, count }, i) =>
      tints.fill(i + 1, this.#each * first, this.#each * (first + count)),
    );
    for (const piece of pieces) {
      piece.geometry.setAttribute("tint", new Attribute(tints, 1));
      piece.geometry.setAttribute("state", this.#states);
      this.#solid.add(objectFor(piece, false));
      this.#faint.add(objectFor(piece, true));
    }
    if (!pieces.length && model.isBounded) {
      const { x, y, z } = this.#half;
      this.#solid.add(withEdges(new THREE.BoxGeometry(2 * x, 2 * y, 2 * z), COLORS.unknown, 0.12));
    }
  }

  /**
   * @param {string[]} ignored Names of objects.
   * @param {number[]} lit
   * @param {number} [nearest]
   */
  paint(ignored, lit, nearest) {
    if (!this.model?.rows) {
      return;
    }
    const byShape = maskOf(this.model, ignored).map((isIgnored) => isIgnored * STATES.ignored);
    lit.forEach((index) => (byShape[index] ||= STATES.lit));
    if (nearest !== undefined) {
      byShape[nearest] ||= STATES.nearest;
    }
    const [states, each] = [this.#states.array, this.#each];
    for (let i = 0; i < states.length; i++) {
      states[i] = byShape[Math.floor(i / each)];
    }
    this.#states.needsUpdate = true;
    this.#ignoresAny = ignored.length > 0;
  }

  /**
   * Sets the light and the opening for a frame.
   * @param {THREE.Camera} camera
   * @param {number} pixelRatio
   */
  face(camera, pixelRatio) {
    const eye = camera.position.clone().sub(this.position).divide(this.scale);
    const { lamp, toCamera, solidMin, solidMax, pointSize } = UNIFORMS;
    lamp.value.set(-0.45, 0.6, 0.65).normalize().applyQuaternion(camera.quaternion);
    toCamera.value.set(0, 0, 1).applyQuaternion(camera.quaternion);
    const spacing = 300 / Math.sqrt(this.model?.count ?? 1) / Math.min(eye.length(), 1.5);
    pointSize.value = pixelRatio * THREE.MathUtils.clamp(spacing, 2, 7);
    for (const axis of /** @type {const} */ (["x", "y", "z"])) {
      const half = this.#half[axis];
      const level = this.opening < 1 ? half * (1 - 2 * this.opening) : -FAR / 2;
      const isOpened = this.opening > 0 && (half > 0 || this.opening === 1);
      solidMax.value[axis] = isOpened && eye[axis] > half ? level : FAR;
      solidMin.value[axis] = isOpened && eye[axis] < -half ? -level : -FAR;
    }
    this.#faint.visible = this.opening > 0 || this.#ignoresAny;
  }

  /**
   * The first point on a ray that is drawn solid.
   * @param {THREE.Raycaster} caster
   */
  pick(caster) {
    const solid = new THREE.Box3(UNIFORMS.solidMin.value, UNIFORMS.solidMax.value);
    const threshold = caster.ray.origin.distanceTo(this.position) / 200;
    caster.params.Points = caster.params.Line = { threshold };
    const hits = this.model?.rows ? caster.intersectObject(this.#solid) : [];
    return hits.find(
      ({ point, instanceId, face, index }) =>
        this.#states.array[instanceId ?? face?.a ?? index ?? 0] !== STATES.ignored &&
        solid.containsPoint(this.worldToLocal(point.clone())),
    )?.point;
  }
}
