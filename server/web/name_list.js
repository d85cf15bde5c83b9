// A list of names that may be long, with a field that narrows it.
import { element } from "./dom.js";

const MOST_SHOWN = 200;
const FILTER_FROM = 12;

/** @template {{name: string}} Item */
export class NameList {
  /** @type {Item[]} */
  #items = [];
  #filter;
  #list = element("ul", { className: "names" });
  #rest = element("p", { className: "note" });
  #rowFor;

  /**
   * @param {HTMLElement} holder
   * @param {string} label
   * @param {(item: Item) => HTMLLIElement} rowFor
   * @param {() => void} onBuilt Called when there are new rows to mark.
   */
  constructor(holder, label, rowFor, onBuilt) {
    this.#rowFor = rowFor;
    this.#list.ariaLabel = label;
    this.#filter = element("input", {
      type: "search",
      placeholder: "Find by name",
      ariaLabel: `Find in ${label.toLowerCase()}`,
      hidden: true,
      oninput: () => {
        this.#build();
        onBuilt();
      },
    });
    holder.append(this.#filter, this.#list, this.#rest);
  }

  /** @param {Item[]} items */
  set(items) {
    // Rows that are rebuilt lose the keyboard.
    if (JSON.stringify(items) !== JSON.stringify(this.#items)) {
      this.#items = items;
      this.#filter.value = "";
      this.#filter.hidden = items.length < FILTER_FROM;
      this.#build();
    }
  }

  /** @param {(row: HTMLLIElement, name: string) => void} mark */
  forEachRow(mark) {
    this.#list.querySelectorAll("li").forEach((row) => mark(row, row.dataset.name ?? ""));
  }

  /**
   * Scrolls the list, and not the page, to a name.
   * @param {string | undefined} name
   */
  reveal(name) {
    const row = [...this.#list.querySelectorAll("li")].find((row) => row.dataset.name === name);
    const { scrollTop, clientHeight } = this.#list;
    if (row) {
      const least = row.offsetTop + row.offsetHeight - clientHeight;
      this.#list.scrollTop = Math.min(Math.max(scrollTop, least), row.offsetTop);
    }
  }

  #build() {
    const sought = this.#filter.value.toLowerCase();
    const found = this.#items.filter(({ name }) => name.toLowerCase().includes(sought));
    const rows = found.slice(0, MOST_SHOWN).map((item) => {
      const row = this.#rowFor(item);
      row.dataset.name = item.name;
      return row;
    });
    this.#list.replaceChildren(...rows);
    const more = found.length - rows.length;
    const none = sought && !found.length ? "No name has that in it." : "";
    this.#rest.textContent = more ? `And ${more.toLocaleString("en")} more.` : none;
  }
}
