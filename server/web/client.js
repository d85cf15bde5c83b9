// Asks the API, and passes on only replies that are newer than the last one passed on.
import { shadesOf } from "./coverage.js";
import { CROWD_ROWS } from "./crowd.js";
import { call, problemOf } from "./http.js";
import { bodyOf, cullOf, findingsOf } from "./model_requests.js";
import { faultOf } from "./orbit.js";
import { footprintRequestOf, windowsRequestOf } from "./orbit_requests.js";
import { CROWD, WAREHOUSE, isInOrbit, isModel, pathOf } from "./scene.js";

/**
 * @import { Json, OrbitScene, Scene } from "./scene.js"
 * @import { Findings } from "./model_requests.js"
 * @import { Window } from "./windows.js"
 *
 * @typedef {object} Outcome
 * @property {Json} [reply]
 * @property {Uint8Array} [hits] Of the crowd.
 * @property {Uint8Array} [shades] Of the warehouse's patches.
 * @property {Findings} [findings] Of a model.
 * @property {Json[]} [footprints] As GeoJSON features.
 * @property {Window[]} [windows] Of a satellite's station.
 * @property {Json} [problem] Beside a reply, it is why a model could not be lit.
 */

/** A drag outruns the network. Beyond this many, only the newest scene waits its turn. */
const MOST_IN_FLIGHT = 3;
/** The warehouse's requests are large, and would only slow each other. */
const MOST_LARGE_IN_FLIGHT = 1;
const TIMEOUT_MILLISECONDS = 15000;

/**
 * @param {string} path
 * @param {string} type
 * @param {BodyInit} body
 */
function post(path, type, body) {
  const signal = AbortSignal.timeout(TIMEOUT_MILLISECONDS);
  return call(path, { method: "POST", headers: { "Content-Type": type }, body, signal });
}

/**
 * @param {string} path
 * @param {Json} body
 * @returns {Promise<Json>}
 */
async function postJson(path, body) {
  return (await post(path, "application/json", JSON.stringify(body))).json();
}

/**
 * @param {Scene} scene
 * @returns {Promise<Outcome>}
 */
async function askOfModel(scene) {
  const [answer, cull] = await Promise.allSettled([
    postJson(pathOf(scene), bodyOf(scene)),
    (async () => postJson("v1/cull", cullOf(scene)))(),
  ]);
  if (answer.status === "rejected") {
    throw answer.reason;
  }
  return cull.status === "rejected"
    ? { reply: answer.value, problem: problemOf(cull.reason) }
    : { reply: answer.value, findings: findingsOf(scene, answer.value, cull.value) };
}

/**
 * @param {Scene} scene
 * @returns {Promise<Outcome>}
 */
async function askOfWarehouse(scene) {
  const own = ["targets", "occluders"].find((member) => scene.body[member]);
  if (own) {
    const detail = `The page sends the warehouse as ${own}. For your own, copy the request as code.`;
    return { problem: { title: "not sent", detail, pointer: `/${own}` } };
  }
  const reply = await postJson(pathOf(scene), bodyOf(scene));
  return { reply, shades: shadesOf(reply) };
}

/** @type {{key: string, reply: Promise<Json>} | undefined} */
let lastWindows;

/**
 * They do not depend on the time that is shown, so sliding it does not ask again.
 * @param {OrbitScene} scene
 */
function askForWindows(scene) {
  const key = JSON.stringify([scene.body.cone, { ...scene.flight, time: 0 }]);
  if (lastWindows?.key !== key) {
    lastWindows = { key, reply: postJson("v1/windows", windowsRequestOf(scene)) };
    lastWindows.reply.catch(() => (lastWindows = undefined));
  }
  return lastWindows.reply;
}

/**
 * The reply is to the chosen query. If either is refused, the other's answer is still drawn.
 * @param {OrbitScene} scene
 * @returns {Promise<Outcome>}
 */
async function askOfOrbit(scene) {
  const fault = faultOf(scene.flight);
  if (fault) {
    return { problem: fault };
  }
  const answers = await Promise.allSettled([
    postJson("v1/footprint", footprintRequestOf(scene)),
    askForWindows(scene),
  ]);
  const [ground, passes] = answers.map((each) => ("value" in each ? each.value : undefined));
  const drawn = { footprints: ground && [ground], windows: passes?.windows[0] };
  const refused = answers.find((each) => each.status === "rejected");
  return refused
    ? { ...drawn, problem: problemOf(refused.reason) }
    : { ...drawn, reply: scene.query === "windows" ? passes : ground };
}

/**
 * @param {Scene} scene
 * @returns {Promise<Outcome>}
 */
async function ask(scene) {
  if (isInOrbit(scene)) {
    return askOfOrbit(scene);
  }
  if (scene.query === "footprint") {
    const reply = await postJson(pathOf(scene), scene.body);
    return { reply, footprints: reply.features ?? [reply] };
  }
  if (scene.shape === WAREHOUSE) {
    return askOfWarehouse(scene);
  }
  if (scene.shape === CROWD) {
    const response = await post(pathOf(scene), "application/octet-stream", CROWD_ROWS);
    const hits = new Uint8Array(await response.arrayBuffer());
    return { hits, reply: { rows: hits.length, hits: hits.reduce((sum, hit) => sum + hit, 0) } };
  }
  return isModel(scene.shape)
    ? askOfModel(scene)
    : { reply: await postJson(pathOf(scene), scene.body) };
}

/**
 * @param {(scene: Scene, outcome: Outcome) => void} show
 * @returns {(scene: Scene) => void}
 */
export function newestOnly(show) {
  let [sent, shown, inFlight] = [0, 0, 0];
  /** @type {Scene | undefined} */
  let waiting;

  /** @param {Scene} scene */
  async function send(scene) {
    const most = scene.shape === WAREHOUSE ? MOST_LARGE_IN_FLIGHT : MOST_IN_FLIGHT;
    waiting = inFlight < most ? undefined : scene;
    if (waiting) {
      return;
    }
    const number = ++sent;
    inFlight++;
    const outcome = await ask(scene).catch((error) => ({ problem: problemOf(error) }));
    inFlight--;
    if (waiting) {
      void send(waiting);
    }
    if (number > shown) {
      shown = number;
      show(scene, outcome);
    }
  }
  return send;
}
