// The camera, the lights and the layers of the 3D view.
import * as THREE from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { Crowd } from "./crowd.js";
import { pivotOf, profileOf } from "./geometry.js";
import { marksFor } from "./marks.js";
import { COLORS, coneMesh, dot, empty, shapeMesh } from "./meshes.js";
import { CROWD, memberOf } from "./scene.js";

/** @import { Json, Scene } from "./scene.js" */

/**
 * A half-typed request cannot always be drawn; the server's reply says what is wrong with it.
 * @template T
 * @param {() => T} make
 */
export function ifDrawable(make) {
  try {
    return make();
  } catch {
    return undefined;
  }
}

/**
 * The point that dragging moves: the shape's pivot, or where a spotlight aims.
 * @param {Scene} scene
 * @param {number} size
 */
export function handleOf({ shape, body }, size) {
  if (shape !== CROWD) {
    return pivotOf(body[memberOf(shape)]);
  }
  const { origin, axis, top } = profileOf(body.cone, size);
  return origin.addScaledVector(axis, 0.7 * top);
}

export class View {
  /** How far across the scene was when the view was last fitted. */
  size = 1;
  camera = new THREE.PerspectiveCamera(35);
  /** What can be dragged. */
  shape = new THREE.Group();
  #cone = new THREE.Group();
  #marks = new THREE.Group();
  #ground = new THREE.Group();
  #crowd = new Crowd();
  #world = new THREE.Scene();
  #renderer;
  #isDue = false;

  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.#renderer = new THREE.WebGLRenderer({ canvas, antialias: true, alpha: true });
    this.camera.up.set(0, 0, 1);
    this.orbit = new OrbitControls(this.camera, canvas);
    this.orbit.addEventListener("change", () => this.#redraw());
    const lamp = new THREE.DirectionalLight(0xffffff, 2);
    lamp.position.set(1, -2, 3);
    const sky = new THREE.AmbientLight(0xffffff, 0.9);
    this.#world.add(sky, lamp, this.#ground, this.#crowd, this.#cone, this.shape, this.#marks);
    new ResizeObserver(() => this.#resize()).observe(canvas);
    this.#resize();
  }

  #resize() {
    const { clientWidth, clientHeight } = this.#renderer.domElement;
    this.#renderer.setPixelRatio(Math.min(devicePixelRatio, 2));
    this.#renderer.setSize(clientWidth, clientHeight, false);
    this.camera.aspect = clientWidth / Math.max(clientHeight, 1);
    this.camera.updateProjectionMatrix();
    this.#redraw();
  }

  #redraw() {
    if (!this.#isDue) {
      this.#isDue = true;
      requestAnimationFrame(() => {
        this.#isDue = false;
        this.#renderer.render(this.#world, this.camera);
      });
    }
  }

  /**
   * @param {THREE.Group} layer
   * @param {() => THREE.Object3D[]} make
   */
  #fill(layer, make) {
    empty(layer);
    for (const object of ifDrawable(make) ?? []) {
      layer.add(object);
    }
    this.#redraw();
  }

  /**
   * @param {Scene} scene
   * @param {"hit" | "miss" | "error"} tone
   */
  drawScene(scene, tone) {
    const { size } = this;
    const { shape, body } = scene;
    const color = tone === "error" ? COLORS.unknown : COLORS[tone];
    this.#crowd.visible = shape === CROWD;
    this.#ground.visible = shape !== CROWD && shape !== "plane";
    this.#fill(this.#cone, () => [
      coneMesh(body.cone, size, COLORS.cone, shape === CROWD ? 0.1 : 0.22),
    ]);
    this.#fill(this.shape, () => [
      dot(handleOf(scene, size), size / 130, shape === CROWD ? COLORS.mark : color),
      ...(shape === CROWD ? [] : [shapeMesh(shape, body[memberOf(shape)], size, color, 0.5)]),
    ]);
  }

  /**
   * @param {Scene} scene
   * @param {Json | undefined} reply
   * @param {Uint8Array} [hits] Of the crowd.
   */
  drawAnswer(scene, reply, hits) {
    this.#fill(this.#marks, () => (reply && !hits ? marksFor(scene, reply, this.size) : []));
    if (scene.shape === CROWD) {
      this.#crowd.light(hits ?? new Uint8Array(this.#crowd.count));
    }
  }

  /**
   * Frames the scene. What has no end counts as far as the rest reaches.
   * @param {Scene} scene
   */
  fit(scene) {
    const { shape, body } = scene;
    const handle = ifDrawable(() => handleOf(scene, 10)) ?? new THREE.Vector3();
    const reach = 1.5 * (ifDrawable(() => profileOf(body.cone, 1).origin.distanceTo(handle)) || 2);
    const parts = new THREE.Group().add(dot(handle, reach / 100, 0));
    ifDrawable(() => parts.add(coneMesh(body.cone, reach, 0, 0)));
    ifDrawable(() => parts.add(shapeMesh(shape, body[memberOf(shape)], reach / 20, 0, 0)));
    const bounds = new THREE.Box3().setFromObject(parts, true);
    empty(parts);
    if (shape === CROWD) {
      bounds
        .expandByPoint(new THREE.Vector3(-10, -10, 0))
        .expandByPoint(new THREE.Vector3(10, 10, 0));
    }
    this.size = bounds.getSize(new THREE.Vector3()).length();

    bounds.getCenter(this.orbit.target);
    const distance = (1.5 * this.size) / Math.min(this.camera.aspect, 1);
    this.camera.position.set(0.45, -1, 0.55).setLength(distance).add(this.orbit.target);
    this.camera.near = this.size / 100;
    this.camera.far = this.size * 100;
    this.camera.updateProjectionMatrix();
    this.orbit.update();

    const cell = 10 ** Math.round(Math.log10(this.size / 12));
    const cells = 2 * Math.ceil((0.6 * this.size) / cell);
    const grid = new THREE.GridHelper(cells * cell, cells, 0x2b3648, 0x222c3c).rotateX(Math.PI / 2);
    grid.position.copy(this.orbit.target).setZ(bounds.min.z - this.size / 1000);
    this.#fill(this.#ground, () => [grid]);
  }
}
