// What the page calls a scene, and says about it before any answer.
import { CROWD, EARTH, ORBIT, ROOM, WAREHOUSE, isModel, pathOf, showsGlobe } from "./scene.js";

/** @import { Scene } from "./scene.js" */

/** @type {Record<string, string>} */
export const SHAPE_LABELS = {
  [CROWD]: "10,000 spheres",
  [ROOM]: "generated room",
  [WAREHOUSE]: "generated warehouse",
  [ORBIT]: "satellite in orbit",
  [EARTH]: "the Earth",
  scene: "stored scene",
};

/**
 * Which of the page's tools and hints are for it.
 * @param {Scene} scene
 */
export function layoutOf(scene) {
  if (scene.shape === WAREHOUSE || scene.shape === ORBIT) {
    return scene.shape;
  }
  return isModel(scene.shape) ? "model" : showsGlobe(scene) ? "globe" : "pair";
}

/** @param {Scene} scene */
export function endpointOf(scene) {
  const { query, shape } = scene;
  const additions = [
    shape === ROOM ? ", with the room added as mesh" : "",
    shape === WAREHOUSE ? ", with the warehouse added as targets and occluders" : "",
    isModel(shape) ? "; /v1/cull says what is lit" : "",
    shape === ORBIT && query === "footprint" ? "; /v1/windows marks the slider" : "",
    shape === ORBIT && query === "windows" ? "; /v1/footprint gives the ground" : "",
  ];
  return `POST /${pathOf(scene).split("?")[0]}${additions.join("")}`;
}
