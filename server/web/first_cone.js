// A cone to start from, which suits a model at any scale and touches it.
import { Quaternion, Triangle, Vector3 } from "three";
import { tidy } from "./geometry.js";
import { COLUMNS, sizeOf } from "./model.js";

/**
 * @import { Model } from "./model.js"
 * @import { Json, Scene } from "./scene.js"
 */

/** How deep a room's walls may lie in its bounds, as a share of them. */
export const WALL_DEPTH = 0.12;
const MOST_SAMPLES = 20000;

/**
 * Turns directions that are meant for z up.
 * @param {string | undefined} up
 */
export function uprightFor(up) {
  return new Quaternion().setFromAxisAngle(new Vector3(1, 0, 0), up === "y" ? -Math.PI / 2 : 0);
}

/**
 * Whether it is like a room: sheets along most of its bounds hide what is within.
 * @param {Model} model
 */
export function isEnclosure(model) {
  const { shape, rows, bounds } = model;
  const span = bounds.getSize(new Vector3());
  if (shape !== "triangle" || !rows || Math.min(...span) < sizeOf(model) / 100) {
    return false;
  }
  const [triangle, place, normal] = [new Triangle(), new Vector3(), new Vector3()];
  const covered = new Float64Array(6); // of each face of the bounds, scaled to a unit cube
  for (let at = 0; at < rows.length; at += 9) {
    [triangle.a, triangle.b, triangle.c].forEach((corner, i) =>
      bounds.getParameter(place.fromArray(rows, at + 3 * i), corner),
    );
    triangle.getMidpoint(place);
    triangle.getNormal(normal);
    for (let axis = 0; axis < 3; axis++) {
      const offset = place.getComponent(axis) - 0.5;
      if (Math.abs(offset) > 0.5 - WALL_DEPTH && Math.abs(normal.getComponent(axis)) > 0.98) {
        covered[2 * axis + Number(offset > 0)] += triangle.getArea();
      }
    }
  }
  return covered.filter((share) => share > 0.5).length >= 5;
}

/**
 * A point of the model near the middle of its bounds, which may itself be empty space.
 * @param {Model} model
 */
function pointNearMiddle({ shape, count, rows, bounds }) {
  const middle = bounds.getCenter(new Vector3());
  const [best, point] = [middle.clone(), new Vector3()];
  let least = Infinity;
  for (let i = 0; rows && i < count; i += Math.ceil(count / MOST_SAMPLES)) {
    const distance = point.fromArray(rows, i * COLUMNS[shape]).distanceTo(middle);
    if (distance < least) {
      least = distance;
      best.copy(point);
    }
  }
  return best;
}

/**
 * In a room it looks down from a corner; otherwise it looks on from outside.
 * @param {Model} model
 * @param {string | undefined} up
 * @returns {Json}
 */
function firstCone(model, up) {
  const size = sizeOf(model);
  const upright = uprightFor(up);
  const middle = model.bounds.getCenter(new Vector3());
  const span = model.bounds.getSize(new Vector3());
  /** @type {(x: number, y: number, z: number) => Vector3} */
  const turned = (x, y, z) => new Vector3(x, y, z).applyQuaternion(upright);
  const isInside = isEnclosure(model);
  const [vertex, target] = isInside
    ? [turned(-0.35, -0.3, 0.35), turned(0.1, 0.1, -0.5)].map((at) => at.multiply(span).add(middle))
    : [turned(-0.35, -0.35, 0.35).multiplyScalar(size).add(middle), pointNearMiddle(model)];
  const axis = target.sub(vertex);
  return {
    vertex: tidy(vertex, size),
    axis: tidy(axis, size),
    half_angle_deg: isInside ? 20 : 12,
    range: Number((1.15 * axis.length()).toPrecision(3)),
  };
}

/**
 * Gives a scene the cone and the velocity that it lacks.
 * @param {Scene} scene
 * @param {Model} model
 * @returns {Scene}
 */
export function completed(scene, model) {
  const body = { ...scene.body };
  if (scene.query === "sweep" && !("velocity" in body)) {
    body.velocity = [-Number((sizeOf(model) / 10).toPrecision(1)), 0, 0];
  }
  if ("cone" in body) {
    return { ...scene, body };
  }
  // Only this query takes every unbounded shape.
  const query = model.isBounded || scene.query === "sweep" ? scene.query : "intersect";
  return { ...scene, query, body: { cone: firstCone(model, scene.up), ...body } };
}
