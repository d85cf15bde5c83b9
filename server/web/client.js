// Asks the API, and passes on only replies that are newer than the last one passed on.
import { shadesOf } from "./coverage.js";
import { CROWD_ROWS } from "./crowd.js";
import { call, problemOf } from "./http.js";
import { bodyOf, cullOf, findingsOf } from "./model_requests.js";
import { CROWD, WAREHOUSE, isModel, pathOf } from "./scene.js";

/**
 * @import { Json, Scene } from "./scene.js"
 * @import { Findings } from "./model_requests.js"
 *
 * @typedef {object} Outcome
 * @property {Json} [reply]
 * @property {Uint8Array} [hits] Of the crowd.
 * @property {Uint8Array} [shades] Of the warehouse's patches.
 * @property {Findings} [findings] Of a model.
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

/**
 * @param {Scene} scene
 * @returns {Promise<Outcome>}
 */
async function ask(scene) {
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
