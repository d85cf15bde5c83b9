// The camera, the lights and the layers of the 3D view.
import * as THREE from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { cameraMesh } from "./camera_mesh.js";
import { HALL_BOUNDS, camerasOf, selectedOf } from "./cameras.js";
import { isWide, readCone, topOf } from "./cone.js";
import { coneMesh } from "./cone_mesh.js";
import { Crowd } from "./crowd.js";
import { uprightFor } from "./first_cone.js";
import { pivotOf } from "./geometry.js";
import { marksFor } from "./marks.js";
import { COLORS, dot, empty } from "./meshes.js";
import { sizeOf } from "./model.js";
import { ModelDrawing } from "./model_drawing.js";
import { CROWD, WAREHOUSE, ignoredOf, isFlat, isModel, memberOf } from "./scene.js";
import { shapeMesh } from "./shape_mesh.js";
import { WarehouseDrawing } from "./warehouse_drawing.js";

/**
 * @import { Outcome } from "./client.js"
 * @import { Scene } from "./scene.js"
 * @import { Verdict } from "./verdict.js"
 */

/** The way from the middle of a scene to the viewer, and the least aspect at which it fits. */
const USUAL_FRAMING = { eye: [0.45, -1, 0.55], aspect: 1 };
/** From higher, to see into the aisles. */
const WAREHOUSE_FRAMING = { eye: [0.3, -1, 1.15], aspect: 1.15 };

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
 * The points that dragging moves: the shape's pivot, or where the cone aims and then, beside a
 * model, where it starts.
 * @param {Scene} scene
 * @param {number} size
 */
export function handlesOf({ shape, body }, size) {
  if (shape !== CROWD && !isModel(shape)) {
    return [pivotOf(body[memberOf(shape)])];
  }
  const cone = readCone(body.cone);
  const [{ origin, axis }, top] = [cone, topOf(cone, size)];
  return shape === CROWD
    ? [origin.addScaledVector(axis, 0.7 * top)]
    : [origin.clone().addScaledVector(axis, top), origin];
}

/**
 * What has no end counts as far as the rest reaches.
 * @param {Scene} scene
 */
function boundsOfPair(scene) {
  const { shape, body } = scene;
  const handle = ifDrawable(() => handlesOf(scene, 10)[0]) ?? new THREE.Vector3();
  const cone = ifDrawable(() => readCone(body.cone));
  const reach = 1.5 * (cone?.origin.distanceTo(handle) || 2);
  const parts = new THREE.Group().add(dot(handle, reach / 100, 0));
  if (cone) {
    parts.add(coneMesh(cone, isWide(cone) ? 2 * reach : reach, 0, 0));
  }
  ifDrawable(() => parts.add(shapeMesh(shape, body[memberOf(shape)], reach / 20, 0, 0)));
  const bounds = new THREE.Box3().setFromObject(parts, true);
  empty(parts);
  if (shape === CROWD) {
    bounds
      .expandByPoint(new THREE.Vector3(-10, -10, 0))
      .expandByPoint(new THREE.Vector3(10, 10, 0));
  }
  return bounds;
}

export class View {
  /** How far across the scene was when the view was last fitted. */
  size = 1;
  camera = new THREE.PerspectiveCamera(35);
  /** What can be dragged. */
  shape = new THREE.Group();
  model = new ModelDrawing();
  /** @type {WarehouseDrawing | undefined} Made when first shown. */
  warehouse;
  /** Turns directions that are meant for z up. */
  upright = new THREE.Quaternion();
  #cone = new THREE.Group();
  #marks = new THREE.Group();
  #ground = new THREE.Group();
  #crowd = new Crowd();
  #world = new THREE.Scene();
  #renderer;
  #isDue = false;
  #fittedDistance = 1;
  #drawnCloseness = 1;
  /** @type {Map<THREE.Group, () => THREE.Object3D[]>} */
  #makers = new Map();

  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.#renderer = new THREE.WebGLRenderer({ canvas, antialias: true, alpha: true });
    this.camera.up.set(0, 0, 1);
    this.orbit = this.#newOrbit();
    const lamp = new THREE.DirectionalLight(0xffffff, 2);
    lamp.position.set(1, -2, 3);
    const sky = new THREE.AmbientLight(0xffffff, 0.9);
    this.#world.add(
      sky,
      lamp,
      this.#ground,
      this.#crowd,
      this.model,
      this.#cone,
      this.shape,
      this.#marks,
    );
    new ResizeObserver(() => this.#resize()).observe(canvas);
    this.#resize();
  }

  /** The size that marks and steps go by. It shrinks as the camera closes in on a model. */
  get closeSize() {
    const closeness = this.orbit.getDistance() / this.#fittedDistance;
    return this.size * (this.model.model ? Math.min(closeness, 1) : 1);
  }

  /** An orbit keeps the way up that it was made with. */
  #newOrbit() {
    const orbit = new OrbitControls(this.camera, this.#renderer.domElement);
    orbit.addEventListener("change", () => {
      // The pointer may pick before the next frame is drawn.
      this.camera.updateMatrixWorld();
      this.#redraw();
    });
    return orbit;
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
      requestAnimationFrame(() => this.#render());
    }
  }

  #render() {
    if (Math.abs(this.closeSize / this.#drawnCloseness - 1) > 0.05) {
      this.#drawnCloseness = this.closeSize;
      [this.shape, this.#marks].forEach((layer) =>
        this.#fill(layer, this.#makers.get(layer) ?? (() => [])),
      );
    }
    this.#isDue = false;
    this.camera.near = this.closeSize / 100;
    this.camera.far = this.size * 100;
    this.camera.updateProjectionMatrix();
    this.model.face(this.camera, this.#renderer.getPixelRatio());
    this.#renderer.render(this.#world, this.camera);
  }

  /**
   * @param {THREE.Group} layer
   * @param {() => THREE.Object3D[]} make
   */
  #fill(layer, make) {
    this.#makers.set(layer, make);
    empty(layer);
    for (const object of ifDrawable(make) ?? []) {
      layer.add(object);
    }
    this.#redraw();
  }

  /**
   * @param {Scene} scene
   * @param {Verdict["tone"]} tone
   */
  drawScene(scene, tone) {
    const { size } = this;
    const { shape, body } = scene;
    const color = tone === "hit" || tone === "miss" ? COLORS[tone] : COLORS.unknown;
    this.#crowd.visible = shape === CROWD;
    this.#ground.visible = shape !== CROWD && shape !== WAREHOUSE && !isFlat(shape);
    this.warehouse?.removeFromParent();
    if (shape === WAREHOUSE) {
      this.#drawWarehouse(scene);
      return;
    }
    this.#fill(this.#cone, () => [
      coneMesh(
        readCone(body.cone),
        size,
        COLORS.cone,
        shape === CROWD || isModel(shape) ? 0.1 : 0.22,
      ),
    ]);
    this.#fill(this.shape, () => {
      const handles = handlesOf(scene, size);
      if (isModel(shape)) {
        return handles.map((at) => dot(at, this.closeSize / 110, COLORS.handle));
      }
      return shape === CROWD
        ? [dot(handles[0], size / 130, COLORS.mark)]
        : [
            dot(handles[0], size / 130, color),
            shapeMesh(shape, body[memberOf(shape)], size, color, 0.5),
          ];
    });
  }

  /** @param {Scene} scene */
  #drawWarehouse(scene) {
    this.#world.add((this.warehouse ??= new WarehouseDrawing()));
    this.#fill(this.#cone, () => []);
    this.#fill(this.shape, () =>
      camerasOf(scene).flatMap(
        (camera, i) => ifDrawable(() => cameraMesh(camera, i + 1, i === selectedOf(scene))) ?? [],
      ),
    );
  }

  /**
   * @param {Scene} scene
   * @param {Outcome} outcome
   */
  drawAnswer(scene, { reply, hits, shades, findings }) {
    this.#fill(this.#marks, () => (reply && !hits ? marksFor(scene, reply, this.closeSize) : []));
    if (scene.shape === CROWD) {
      this.#crowd.light(hits ?? new Uint8Array(this.#crowd.count));
    }
    if (scene.shape === WAREHOUSE) {
      this.warehouse?.paint(shades);
    }
    this.model.paint(ignoredOf(scene), findings?.lit ?? [], findings?.nearest);
  }

  /** @param {number} share Of the model, from the sides that face the camera. */
  seeThrough(share) {
    this.model.opening = share;
    this.#redraw();
  }

  /** @param {Scene} scene */
  #boundsOf(scene) {
    const { model } = this.model;
    if (!model) {
      return scene.shape === WAREHOUSE ? HALL_BOUNDS : boundsOfPair(scene);
    }
    const bounds = model.bounds.clone().expandByScalar(sizeOf(model) / 1000);
    ifDrawable(() => handlesOf(scene, sizeOf(model)))?.forEach((at) => bounds.expandByPoint(at));
    return bounds;
  }

  /**
   * Frames the scene, with the model that is being shown.
   * @param {Scene} scene
   */
  fit(scene) {
    const bounds = this.#boundsOf(scene);
    this.size = bounds.getSize(new THREE.Vector3()).length();
    this.upright = uprightFor(scene.up);
    const up = scene.up === "y" ? "y" : "z";
    if (!this.camera.up[up]) {
      this.camera.up.set(0, 0, 0)[up] = 1;
      this.orbit.dispose();
      this.orbit = this.#newOrbit();
    }

    bounds.getCenter(this.orbit.target);
    const { eye, aspect } = scene.shape === WAREHOUSE ? WAREHOUSE_FRAMING : USUAL_FRAMING;
    this.#fittedDistance = (1.5 * this.size) / Math.min(this.camera.aspect / aspect, 1);
    this.camera.position
      .fromArray(eye)
      .applyQuaternion(this.upright)
      .setLength(this.#fittedDistance)
      .add(this.orbit.target);
    this.orbit.update();

    const cell = 10 ** Math.round(Math.log10(this.size / 12));
    const cells = 2 * Math.ceil((0.6 * this.size) / cell);
    const grid = new THREE.GridHelper(cells * cell, cells, 0x2b3648, 0x222c3c);
    grid.rotateX(up === "z" ? Math.PI / 2 : 0);
    grid.position.copy(this.orbit.target)[up] = bounds.min[up] - this.size / 1000;
    this.#fill(this.#ground, () => [grid]);
  }
}
