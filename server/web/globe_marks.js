// What is drawn on and over the globe. Its far side hides all of it.
import { readCone } from "./cone.js";
import { coneMesh } from "./cone_mesh.js";
import { WGS84 } from "./geodesy.js";
import { ifDrawable, readNumber, readVector } from "./geometry.js";
import { fillOf, groundAlong, outlineOf, ringsOf } from "./ground.js";
import { COLORS, bead, cord, polyline, segments, tint } from "./meshes.js";
import { endOf, faultOf, frameAt, periodOf, timeOf } from "./orbit.js";
import { footprintRequestOf } from "./orbit_requests.js";
import { isInOrbit } from "./scene.js";
import { windowAt } from "./windows.js";

/**
 * @import { Vector3 } from "three"
 * @import { Outcome } from "./client.js"
 * @import { Cone } from "./cone.js"
 * @import { Flight } from "./orbit.js"
 * @import { Json, Scene } from "./scene.js"
 */

/** Stronger than the colour of a hit, which the sea would turn brown. */
const GROUND_LIGHT = 0xffa726;
const TRACK_STEPS = 128;
/** More would hide the ground, and take long to draw. Every footprint is still shown. */
const MOST_BEAMS = 24;

/** @param {Scene} scene */
export function radiiOf({ body }) {
  const radii = ifDrawable(() => [body.radii[0], body.radii[1]].map(readNumber));
  return radii?.every((radius) => radius > 0) ? radii : WGS84;
}

/**
 * Each of them, if it can be drawn. One that follows a path is at its first frame.
 * @param {Scene} scene
 * @returns {(Cone | undefined)[]}
 */
function conesOf(scene) {
  const { cone, cones, path } = isInOrbit(scene) ? footprintRequestOf(scene) : scene.body;
  const given = Array.isArray(cones) ? cones : [{ ...cone, ...path?.[0] }];
  return given.map((each) => ifDrawable(() => readCone(each)));
}

/**
 * What should face the viewer: where the cone's axis meets the ground, or else its vertex.
 * @param {Scene} scene
 */
export function focusOf(scene) {
  const [cone] = conesOf(scene);
  const spot = cone && (groundAlong(cone.origin, cone.axis, radiiOf(scene)) ?? cone.origin);
  return spot?.length() ? spot : undefined;
}

/**
 * @param {Flight} flight
 * @param {number} start
 * @param {number} end
 * @returns {Vector3[]} What is of those times, within half an orbit of the present.
 */
function trackOf(flight, start, end) {
  const [time, period] = [timeOf(flight), periodOf(flight)];
  const [from, to] = [Math.max(start, time - period / 2), Math.min(end, time + period / 2)];
  const steps = Math.ceil((TRACK_STEPS * (to - from)) / period);
  return Array.from({ length: steps > 0 ? steps + 1 : 0 }, (_, step) =>
    readVector(frameAt(flight, from + ((to - from) * step) / steps).vertex),
  );
}

/**
 * A cone that is drawn as far as the horizon never comes out on the other side.
 * @param {Cone} cone
 * @param {number} radius
 */
function beam(cone, radius) {
  const height = cone.origin.length();
  const reach = Math.sqrt(Math.max(height ** 2 - radius ** 2, radius ** 2 / 25));
  const isDownward = cone.axis.dot(cone.origin) < 0 && height > 1.01 * radius;
  const range = isDownward && cone.range > reach ? 0 : cone.range;
  return coneMesh({ ...cone, range }, reach, COLORS.cone, 0.1);
}

/** @type {(list: unknown, member?: string) => Vector3[]} */
const pointsIn = (list, member) =>
  (Array.isArray(list) ? list : []).flatMap(
    (item) => ifDrawable(() => readVector(member ? item[member] : item)) ?? [],
  );

/**
 * The cones, and the ways that they and their targets go.
 * @param {Scene} scene
 */
export function beamsOf(scene) {
  const { path, targets } = scene.body;
  const tracks = isInOrbit(scene)
    ? [faultOf(scene.flight) ? [] : trackOf(scene.flight, 0, endOf(scene.flight))]
    : [
        pointsIn(path, "vertex"),
        ...(Array.isArray(targets) ? targets : []).map((each) => pointsIn(each?.path, "point")),
      ];
  return [
    ...conesOf(scene)
      .slice(0, MOST_BEAMS)
      .flatMap((cone) => (cone ? beam(cone, radiiOf(scene)[0]) : [])),
    ...tracks.filter(({ length }) => length).map((track) => polyline(track, COLORS.mark, 0.45)),
  ];
}

/**
 * @param {Scene} scene
 * @returns {Vector3[]}
 */
export function stationsOf(scene) {
  return pointsIn(isInOrbit(scene) ? [scene.flight.station] : scene.body.targets);
}

/**
 * The vertices and the stations.
 * @param {Scene} scene
 * @param {number} size
 */
export function beadsOf(scene, size) {
  return [
    ...conesOf(scene).flatMap((cone) => (cone ? bead(cone.origin, size / 230, COLORS.handle) : [])),
    ...stationsOf(scene).map((at) => bead(at, size / 200, COLORS.mark)),
  ];
}

/**
 * @param {Json} footprint
 * @param {Cone | undefined} cone
 * @param {number[]} radii
 */
function footprintMarks({ geometry }, cone, radii) {
  const outline = outlineOf(ringsOf(geometry), radii);
  const fill = cone ? fillOf(outline, cone.origin, radii) : [];
  return [tint(fill, GROUND_LIGHT, 0.6), segments(outline, COLORS.hit, 1)];
}

/**
 * The footprints; and a satellite's windows along its track, with any line of sight.
 * @param {Scene} scene
 * @param {Outcome} outcome
 * @param {number} size
 */
export function globeMarksFor(scene, { footprints = [], windows }, size) {
  const cones = conesOf(scene);
  const ground = footprints.flatMap((each, i) => footprintMarks(each, cones[i], radiiOf(scene)));
  if (!isInOrbit(scene) || !windows || !cones[0]) {
    return ground;
  }
  const { flight } = scene;
  const passes = windows.map(({ start, end }) => trackOf(flight, start, end));
  const sight = windowAt(windows, timeOf(flight)) ? [cones[0].origin, ...stationsOf(scene)] : [];
  return [
    ...ground,
    ...passes.filter(({ length }) => length).map((pass) => cord(pass, size / 800, COLORS.hit)),
    segments(sight, COLORS.mark, 1),
  ];
}
