// Asks the API, and passes on only replies that are newer than the last one passed on.
import { CROWD_ROWS } from "./crowd.js";
import { CROWD, pathOf } from "./scene.js";

/**
 * @import { Json, Scene } from "./scene.js"
 * @typedef {{reply?: Json, hits?: Uint8Array, problem?: Json}} Outcome
 */

/** A drag outruns the network. Beyond this many, only the newest scene waits its turn. */
const MOST_IN_FLIGHT = 3;
const TIMEOUT_MILLISECONDS = 15000;

/**
 * @param {Scene} scene
 * @param {string} token
 * @returns {Promise<Outcome>}
 */
async function ask(scene, token) {
  const isBulk = scene.shape === CROWD;
  try {
    const response = await fetch(pathOf(scene), {
      method: "POST",
      headers: {
        "Content-Type": isBulk ? "application/octet-stream" : "application/json",
        ...(token ? { Authorization: `Bearer ${token}` } : {}),
      },
      body: isBulk ? CROWD_ROWS : JSON.stringify(scene.body),
      signal: AbortSignal.timeout(TIMEOUT_MILLISECONDS),
    });
    if (response.ok && isBulk) {
      const hits = new Uint8Array(await response.arrayBuffer());
      return { hits, reply: { rows: hits.length, hits: hits.reduce((sum, hit) => sum + hit, 0) } };
    }
    return response.ok ? { reply: await response.json() } : { problem: await response.json() };
  } catch (error) {
    return { problem: { title: "No answer", detail: `The request failed: ${error}` } };
  }
}

/**
 * @param {() => string} token
 * @param {(scene: Scene, outcome: Outcome) => void} show
 * @returns {(scene: Scene) => void}
 */
export function newestOnly(token, show) {
  let [sent, shown, inFlight] = [0, 0, 0];
  /** @type {Scene | undefined} */
  let waiting;

  /** @param {Scene} scene */
  async function send(scene) {
    waiting = inFlight < MOST_IN_FLIGHT ? undefined : scene;
    if (waiting) {
      return;
    }
    const number = ++sent;
    inFlight++;
    const outcome = await ask(scene, token());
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
