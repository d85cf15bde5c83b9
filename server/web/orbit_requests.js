// The two requests of a satellite's scene, whose own cone has angles and limits but no pose.
import { apertureOf } from "./cone.js";
import { isGeodetic } from "./geometry.js";
import { faultOf, framesOf, poseOf } from "./orbit.js";
import { EARTH, isObject } from "./scene.js";

/** @import { Json, OrbitScene, Scene } from "./scene.js" */

/**
 * @param {Json} object
 * @param {string[]} members
 */
function without(object, members) {
  return Object.fromEntries(Object.entries(object).filter(([key]) => !members.includes(key)));
}

/** @param {Json} cone */
export function unposed(cone) {
  return without(cone, ["vertex", "axis", "up"]);
}

/**
 * @param {OrbitScene} scene
 * @returns {Json}
 */
export function footprintRequestOf({ body, flight }) {
  const pose = faultOf(flight) ? {} : poseOf(flight, apertureOf(body.cone) === "round");
  return { ...body, cone: { ...pose, ...body.cone } };
}

/**
 * @param {OrbitScene} scene
 * @returns {Json}
 */
export function windowsRequestOf({ body: { cone }, flight }) {
  const frames = faultOf(flight) ? [] : framesOf(flight);
  const path = apertureOf(cone) === "round" ? frames.map((each) => without(each, ["up"])) : frames;
  return { cone, targets: [flight.station], occluders: [{ ellipsoid: "wgs84" }], path };
}

/** @param {OrbitScene} scene */
export function orbitRequestOf(scene) {
  return (scene.query === "windows" ? windowsRequestOf : footprintRequestOf)(scene);
}

/**
 * Equal for the same members in any order.
 * @param {Json} request
 */
function keyOf(request) {
  return JSON.stringify(request, (_, value) =>
    isObject(value) ? Object.fromEntries(Object.entries(value).sort()) : value,
  );
}

/**
 * The scene for a request that was typed. It stays in orbit if the satellite can ask just that.
 * @param {OrbitScene} scene
 * @param {Json} typed
 * @returns {Scene}
 */
export function withTyped(scene, typed) {
  const { query, body, flight } = scene;
  const cone = unposed(isObject(typed.cone) ? typed.cone : {});
  const station = isGeodetic(typed.targets?.[0]) ? typed.targets[0] : flight.station;
  const inOrbit =
    query === "windows"
      ? { ...scene, body: { ...body, cone }, flight: { ...flight, station } }
      : { ...scene, body: { ...typed, cone } };
  const isSame = keyOf(orbitRequestOf(inOrbit)) === keyOf(typed);
  return isSame ? inOrbit : { ...scene, shape: EARTH, body: typed };
}
