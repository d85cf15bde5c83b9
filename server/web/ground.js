// Lines and regions on the ground, from GeoJSON. Nothing shows where that is cut to fit a flat map.
import { Ray, Sphere, Vector3 } from "three";
import { pointAt, scaleOf } from "./geodesy.js";

/**
 * @import { Radii } from "./geodesy.js"
 * @import { Json } from "./scene.js"
 * @typedef {number[][]} Ring
 */

/** An edge is straight in longitude and latitude, so it is drawn in pieces of at most this. */
const PIECE_DEGREES = 2;
const STEPS_TO_THE_RIM = 12;
const UNIT_SPHERE = new Sphere(new Vector3(), 1);

/**
 * @param {Json | null} geometry A Polygon or a MultiPolygon.
 * @returns {Ring[]}
 */
export function ringsOf(geometry) {
  return geometry?.coordinates.flat(geometry.type === "MultiPolygon" ? 1 : 0) ?? [];
}

/**
 * The ring with its longitudes made to run on past 180 degrees, where the coastlines' jump back.
 * @param {Ring} ring
 */
export function unwrapped(ring) {
  let last = ring[0][0];
  return ring.map(([lon, lat]) => [(last = lon + 360 * Math.round((last - lon) / 360)), lat]);
}

/** @type {(from: number[], to: number[]) => boolean} */
const isCut = (from, to) =>
  (from[0] === to[0] && Math.abs(from[0]) === 180) ||
  (from[1] === to[1] && Math.abs(from[1]) === 90);

/**
 * @param {number[]} from
 * @param {number[]} to
 * @param {Radii} radii
 * @returns {Vector3[]} The two ends of each piece.
 */
export function piecesBetween(from, to, radii) {
  const count = Math.ceil(Math.hypot(to[0] - from[0], to[1] - from[1]) / PIECE_DEGREES);
  return Array.from({ length: 2 * count }, (_, end) => {
    const share = Math.ceil(end / 2) / count;
    const position = [0, 1].map((part) => (1 - share) * from[part] + share * to[part]);
    return pointAt(position, radii);
  });
}

/**
 * @param {Ring[]} rings
 * @param {Radii} radii
 * @returns {Vector3[]} The two ends of each piece.
 */
export function outlineOf(rings, radii) {
  return rings.flatMap((ring) =>
    ring.slice(1).flatMap((to, i) => (isCut(ring[i], to) ? [] : piecesBetween(ring[i], to, radii))),
  );
}

/**
 * Where a ray first meets the ground.
 * @param {Vector3} origin
 * @param {Vector3} direction
 * @param {Radii} radii
 */
export function groundAlong(origin, direction, radii) {
  const scale = scaleOf(radii);
  const ray = new Ray(origin.clone().divide(scale), direction.clone().divide(scale).normalize());
  return ray.intersectSphere(UNIT_SPHERE, new Vector3())?.multiply(scale);
}

/**
 * Seen from the vertex a footprint is convex, so a fan of sight lines fills it, over a pole too.
 * @param {Vector3[]} outline
 * @param {Vector3} vertex
 * @param {Radii} radii
 * @returns {Vector3[]} The corners of triangles.
 */
export function fillOf(outline, vertex, radii) {
  const middle = outline
    .reduce((sum, at) => sum.add(at), new Vector3())
    .divideScalar(outline.length);
  const spokes = outline.map((rim) =>
    Array.from({ length: STEPS_TO_THE_RIM + 1 }, (_, step) => {
      // Near the limb, a small turn of the sight line goes far on the ground.
      const through = rim.clone().lerp(middle, (step / STEPS_TO_THE_RIM) ** 2);
      return step ? (groundAlong(vertex, through.sub(vertex), radii) ?? rim) : rim;
    }),
  );
  const corners = [];
  for (let end = 0; end < spokes.length; end += 2) {
    const [a, b] = [spokes[end], spokes[end + 1]];
    for (let step = 0; step < STEPS_TO_THE_RIM; step++) {
      corners.push(a[step], b[step], b[step + 1], a[step], b[step + 1], a[step + 1]);
    }
  }
  return corners;
}
