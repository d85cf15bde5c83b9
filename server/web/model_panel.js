// What a model holds, and which of its objects count.
import { element, find } from "./dom.js";
import { COLUMNS, counted } from "./model.js";
import { NameList } from "./name_list.js";
import { ignoredOf, withIgnored } from "./scene.js";

/**
 * @import { Model, Part } from "./model.js"
 * @import { Owner } from "./scene.js"
 * @typedef {{name: string, count: number, depth: number}} Entry
 */

const DEEPEST_INDENT = 6;

/**
 * One entry for each name, since that is what a request ignores by.
 * @param {Part[]} objects
 */
function entriesOf(objects) {
  /** @type {Map<string, Entry>} */
  const entries = new Map();
  /** @type {Part[]} */
  const parents = [];
  for (const part of objects) {
    const { name, first, count } = part;
    parents.length =
      1 + parents.findLastIndex((by) => by.first <= first && first + count <= by.first + by.count);
    const entry = entries.get(name) ?? { name, count: 0, depth: parents.length };
    entry.count += parents.some((parent) => parent.name === name) ? 0 : count;
    entries.set(name, entry);
    parents.push(part);
  }
  return [...entries.values()];
}

/** @param {Model} model */
function summaryOf(model) {
  const spans = model.bounds.max.clone().sub(model.bounds.min).toArray();
  const extent = model.isBounded
    ? spans.map((span) => Number(span.toPrecision(3))).join(" × ")
    : "unbounded";
  if (model.rows) {
    return `${counted(model)}, ${extent}.`;
  }
  const kinds = model.shape === "mixed" ? "Shapes of mixed kinds" : "Shapes of this kind";
  const undrawn = model.shape in COLUMNS ? "So many shapes" : kinds;
  const instead = model.isBounded ? ", only their bounds" : "";
  return `${counted(model)}, ${extent}. ${undrawn} are not drawn${instead}. The answers are for the shapes themselves.`;
}

export class ModelPanel {
  /** @type {Model | undefined} */
  #model;
  /** @type {Set<string>} */
  #touched = new Set();
  #owner;
  /** @type {NameList<Entry>} */
  #list;

  /** @param {Owner} owner */
  constructor(owner) {
    this.#owner = owner;
    this.#list = new NameList(
      find("objects", HTMLElement),
      "Objects",
      (entry) => this.#rowFor(entry),
      () => this.#mark(),
    );
  }

  /** @param {Model | undefined} model */
  show(model) {
    if (model !== this.#model) {
      this.#model = model;
      this.#touched.clear();
      find("model-panel", HTMLElement).hidden = !model;
      find("objects", HTMLElement).hidden = !model?.objects.length;
      find("model-summary", HTMLElement).textContent = model ? summaryOf(model) : "";
      this.#list.set(entriesOf(model?.objects ?? []));
    }
    this.#mark();
  }

  /** @param {string[]} names */
  showTouched(names) {
    this.#touched = new Set(names);
    this.#mark();
  }

  #mark() {
    const ignored = new Set(ignoredOf(this.#owner.scene()));
    this.#list.forEachRow((row, name) => {
      /** @type {HTMLInputElement} */ (row.querySelector("input")).checked = !ignored.has(name);
      row.children[1].textContent = this.#touched.has(name) ? "lit" : "";
    });
  }

  /** @param {Entry} entry */
  #rowFor({ name, count, depth }) {
    const box = element("input", { type: "checkbox" });
    box.onchange = () => {
      const scene = this.#owner.scene();
      const others = ignoredOf(scene).filter((other) => other !== name);
      this.#owner.change(withIgnored(scene, box.checked ? others : [...others, name]));
    };
    const label = element("label", { className: "name", title: name }, box, name);
    label.style.paddingLeft = `${12 * Math.min(depth, DEEPEST_INDENT)}px`;
    return element(
      "li",
      {},
      label,
      element("small", { className: "lit" }),
      element("small", {}, count.toLocaleString("en")),
    );
  }
}
