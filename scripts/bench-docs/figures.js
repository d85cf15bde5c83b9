// Reads the figures of one run of make bench; tests/bench/figures.h has their format.

/** A run or a page that cannot be used, which is no fault of this program. */
export class Refusal extends Error {}

/** @typedef {(name: string) => number} Group */

export class Figures {
  /** @type {Map<string, string>} */
  #values = new Map();

  /** @param {string} file */
  constructor(file) {
    const lines = file.trimEnd().split("\n");
    for (const line of lines) {
      const [group, name, value] = line.split("\t");
      if (value === undefined) {
        throw new Refusal(`This line is not a figure: "${line}"`);
      }
      if (this.#values.has(`${group}\t${name}`)) {
        throw new Refusal(`The figures are from more than one run: "${group}" has "${name}" twice`);
      }
      this.#values.set(`${group}\t${name}`, value);
    }
    if (!this.#values.has("run\tseconds")) {
      throw new Refusal("The run did not finish");
    }
    if (!lines[0].startsWith("run\tstart\t") || !lines.at(-1)?.startsWith("run\tseconds\t")) {
      throw new Refusal("The figures are from more than one run: some lie outside this one");
    }
  }

  /**
   * @param {string} group
   * @param {string} name
   */
  text(group, name) {
    const value = this.#values.get(`${group}\t${name}`);
    if (value === undefined) {
      throw new Refusal(`The run is partial: "${group}" lacks "${name}"`);
    }
    return value;
  }

  /**
   * @param {string} group
   * @returns {Group}
   */
  group(group) {
    return (name) => {
      const text = this.text(group, name);
      if (!Number.isFinite(Number.parseFloat(text))) {
        throw new Refusal(`"${name}" of "${group}" is not a finite number: ${text}`);
      }
      return Number.parseFloat(text);
    };
  }
}
