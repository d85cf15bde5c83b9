// The camera, the lights and the layers of the 3D view.
import * as THREE from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { cameraMesh } from "./camera_mesh.js";
import { camerasOf, selectedOf } from "./cameras.js";
import { readCone } from "./cone.js";
import { coneMesh } from "./cone_mesh.js";
import { Crowd } from "./crowd.js";
import { uprightFor } from "./first_cone.js";
import { framingOf, handlesOf, keepInSight } from "./framing.js";
import { ifDrawable } from "./geometry.js";
import { Globe } from "./globe.js";
import { beadsOf, beamsOf, focusOf, globeMarksFor, radiiOf } from "./globe_marks.js";
import { marksFor } from "./marks.js";
import { COLORS, dot, empty } from "./meshes.js";
import { ModelDrawing } from "./model_drawing.js";
import {
  CROWD,
  WAREHOUSE,
  ignoredOf,
  isFlat,
  isModel,
  isOnGlobe,
  memberOf,
  showsGlobe,
} from "./scene.js";
import { shapeMesh } from "./shape_mesh.js";
import { WarehouseDrawing } from "./warehouse_drawing.js";

/**
 * @import { Outcome } from "./client.js"
 * @import { Scene } from "./scene.js"
 * @import { Verdict } from "./verdict.js"
 */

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
  /** @type {Globe | undefined} Made when first shown. */
  #globe;
  /** The globe's if it is framed, or else 0. */
  #radius = 0;
  #followed = new THREE.Vector3();
  #world = new THREE.Scene();
  #renderer;
  #isDue = false;
  #fittedDistance = 1;
  #drawnCloseness = 1;
  /** @type {Map<THREE.Group, () => THREE.Object3D[]>} */
  #makers = new Map();
  #onFault;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {(fault: string) => void} onFault Is told if the coastlines cannot be had.
   */
  constructor(canvas, onFault) {
    this.#onFault = onFault;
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

  /** The size that marks and steps go by. It shrinks as the camera closes in on what is large. */
  get closeSize() {
    const radius = this.#radius;
    const closeness = (this.orbit.getDistance() - radius) / (this.#fittedDistance - radius);
    return this.size * (this.model.model || radius ? Math.min(closeness, 1) : 1);
  }

  /** An orbit keeps the way up that it was made with. */
  #newOrbit() {
    const orbit = new OrbitControls(this.camera, this.#renderer.domElement);
    orbit.addEventListener("change", () => {
      // The pointer may pick before the next frame is drawn.
      this.camera.updateMatrixWorld();
      // The ground keeps pace with the pointer, however close it is.
      orbit.rotateSpeed = orbit.zoomSpeed = this.#radius ? (0.5 * this.closeSize) / this.size : 1;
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
    this.#globe?.removeFromParent();
    if (showsGlobe(scene)) {
      this.#drawGlobe(scene);
      return;
    }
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

  /** @param {Scene} scene */
  #drawGlobe(scene) {
    if (!this.#globe) {
      this.#globe = new Globe();
      this.#globe.addCoasts().then(
        () => this.#redraw(),
        (error) => this.#onFault(`The coastlines could not be loaded: ${error}`),
      );
    }
    this.#globe.reshape(radiiOf(scene));
    this.#world.add(this.#globe);
    this.#ground.visible = false;
    this.#fill(this.#cone, () => beamsOf(scene));
    this.#fill(this.shape, () => beadsOf(scene, this.closeSize));
    // A globe that the user has turned away stays so until the cone moves.
    const focus = focusOf(scene);
    if (focus && !focus.equals(this.#followed)) {
      this.#followed = focus;
      keepInSight(focus, this.camera.position, this.closeSize / this.size);
      this.orbit.update();
    }
  }

  /**
   * @param {Scene} scene
   * @param {Outcome} outcome
   */
  drawAnswer(scene, outcome) {
    const { reply, hits, shades, findings } = outcome;
    this.#fill(this.#marks, () => {
      if (isOnGlobe(scene.shape)) {
        return globeMarksFor(scene, outcome, this.closeSize);
      }
      return reply && !hits ? marksFor(scene, reply, this.closeSize) : [];
    });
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

  /**
   * Whether the scene is too far off, or of too different a size, to be seen as the view is framed.
   * @param {Scene} scene
   */
  hasLost(scene) {
    const { bounds } = framingOf(scene, this.model.model);
    const ratio = bounds.getSize(new THREE.Vector3()).length() / this.size;
    const isFar = bounds.distanceToPoint(this.orbit.target) > 10 * this.size;
    return isFar || Math.abs(Math.log10(ratio)) > 1 || showsGlobe(scene) !== this.#radius > 0;
  }

  /**
   * Frames the scene, with the model that is being shown.
   * @param {Scene} scene
   */
  fit(scene) {
    const { bounds, eye, aspect } = framingOf(scene, this.model.model);
    this.size = bounds.getSize(new THREE.Vector3()).length();
    this.upright = uprightFor(scene.up);
    const up = scene.up === "y" ? "y" : "z";
    if (!this.camera.up[up]) {
      this.camera.up.set(0, 0, 0)[up] = 1;
      this.orbit.dispose();
      this.orbit = this.#newOrbit();
    }

    bounds.getCenter(this.orbit.target);
    this.#radius = showsGlobe(scene) ? Math.max(...radiiOf(scene)) : 0;
    this.orbit.minDistance = 1.03 * this.#radius;
    this.orbit.enablePan = !this.#radius;
    // The canvas may have just given room to the time slider.
    const { clientWidth, clientHeight } = this.#renderer.domElement;
    const narrowness = Math.min(clientWidth / clientHeight / aspect || 1, 1);
    this.#fittedDistance = (1.5 * this.size) / narrowness;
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
