// The list of stored scenes, to pick from and delete from.
import { element, find } from "./dom.js";
import { problemOf } from "./http.js";
import { NameList } from "./name_list.js";
import { confirmed } from "./question.js";
import { deleteScene, listScenes } from "./store.js";

/**
 * @typedef {object} Owner
 * @property {() => string | undefined} shown The name of the scene in view.
 * @property {(name: string | undefined) => void} pick
 */

/** @param {number} bytes */
export function inUnits(bytes) {
  const power = [1e3, 1e6, 1e9].filter((unit) => bytes >= 0.9995 * unit).length;
  return `${Number((bytes / 1000 ** power).toPrecision(3))} ${["B", "kB", "MB", "GB"][power]}`;
}

export class StoredPanel {
  #panel = find("stored-panel", HTMLElement);
  #note = find("stored-note", HTMLElement);
  #listings = 0;
  #owner;
  /** @type {NameList<{name: string, bytes: number}>} */
  #list;

  /** @param {Owner} owner */
  constructor(owner) {
    this.#owner = owner;
    this.#list = new NameList(
      find("stored", HTMLElement),
      "Stored scenes",
      ({ name, bytes }) => this.#rowFor(name, bytes),
      () => this.#mark(),
    );
  }

  /** @param {boolean} isShown */
  show(isShown) {
    const opens = isShown && this.#panel.hidden;
    this.#panel.hidden = !isShown;
    this.#mark();
    if (opens) {
      void this.refresh();
    }
  }

  async refresh() {
    if (this.#panel.hidden) {
      return;
    }
    const number = ++this.#listings;
    const { scenes, problem } = await listScenes().then(
      (scenes) => ({ scenes, problem: undefined }),
      (error) => ({ scenes: [], problem: problemOf(error) }),
    );
    if (number === this.#listings) {
      this.#list.set(scenes);
      this.#list.reveal(this.#owner.shown());
      this.#mark();
      this.#say(problem?.detail ?? (scenes.length ? "" : "None yet."), Boolean(problem));
      if (problem?.status === 401) {
        find("token-panel", HTMLDetailsElement).open = true;
      }
    }
  }

  /**
   * @param {string} text
   * @param {boolean} isError
   */
  #say(text, isError) {
    this.#note.textContent = text;
    this.#note.className = isError ? "error" : "note";
  }

  #mark() {
    const shown = this.#owner.shown();
    this.#list.forEachRow((row, name) => (row.children[0].ariaPressed = String(name === shown)));
  }

  /**
   * @param {string} name
   * @param {number} bytes
   */
  #rowFor(name, bytes) {
    const pick = { title: name, className: "name", onclick: () => this.#owner.pick(name) };
    const remove = { ariaLabel: `Delete ${name}`, onclick: () => this.#delete(name) };
    return element(
      "li",
      {},
      element("button", pick, name),
      element("small", {}, inUnits(bytes)),
      element("button", { ...remove, title: "Delete" }, "×"),
    );
  }

  /** @param {string} name */
  async #delete(name) {
    if (!(await confirmed(`Delete “${name}” from the daemon's folder of scenes?`, "Delete"))) {
      return;
    }
    try {
      await deleteScene(name);
    } catch (error) {
      this.#say(`“${name}” was not deleted. ${problemOf(error).detail}`, true);
      return;
    }
    if (name === this.#owner.shown()) {
      this.#owner.pick(undefined);
    }
    this.#panel.querySelector("summary")?.focus();
    await this.refresh();
  }
}
