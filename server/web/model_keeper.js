// Keeps the model that the scene names: made on the spot, or fetched.
import { ifDrawable } from "./geometry.js";
import { problemOf } from "./http.js";
import { modelOfMesh } from "./model.js";
import { ROOM_MESH, ROOM_OBJECTS } from "./room.js";
import { ROOM, storedNameOf } from "./scene.js";
import { loadScene } from "./store.js";

/**
 * @import { Model } from "./model.js"
 * @import { Json, Scene } from "./scene.js"
 */

/**
 * Equal for scenes that have the same model.
 * @param {Scene} scene
 */
export function modelKeyOf(scene) {
  const source = scene.shape === "mesh" ? scene.body.mesh : storedNameOf(scene);
  return JSON.stringify([scene.shape, source]);
}

export class ModelKeeper {
  /** @type {Model | undefined} */
  model;
  /** @type {Json | undefined} Why a stored scene could not be fetched. */
  problem;
  #key = "";
  /** @type {string | undefined} */
  #name;
  #fetching = new AbortController();
  #onFetched;

  /** @param {(isFirst: boolean) => void} onFetched Called when the model or the problem is new. */
  constructor(onFetched) {
    this.#onFetched = onFetched;
  }

  /** @param {Scene} scene */
  follow(scene) {
    const key = modelKeyOf(scene);
    if (key === this.#key) {
      return;
    }
    this.#key = key;
    this.#name = storedNameOf(scene);
    this.model = this.problem = undefined;
    if (scene.shape === ROOM) {
      this.model = modelOfMesh(ROOM_MESH, ROOM_OBJECTS);
    } else if (scene.shape === "mesh") {
      this.model = ifDrawable(() => modelOfMesh(scene.body.mesh));
    }
    void this.refresh();
  }

  /** Makes the next `follow` start afresh. */
  forget() {
    this.#key = "";
  }

  /** Fetches a stored scene again if its file has changed. */
  async refresh() {
    this.#fetching.abort();
    const { signal } = (this.#fetching = new AbortController());
    const held = this.model;
    if (this.#name === undefined) {
      return;
    }
    const { model, problem } = await loadScene(this.#name, held, signal).then(
      (model) => ({ model, problem: undefined }),
      (error) => ({ model: undefined, problem: problemOf(error) }),
    );
    if (!signal.aborted && (problem || model !== held)) {
      [this.model, this.problem] = [model, problem];
      this.#onFetched(!held);
    }
  }
}
