// Replaces what lies between <!-- figures: NAME --> and <!-- end --> in a page.
import { Refusal } from "./figures.js";

/** @typedef {Record<string, (figures: import("./figures.js").Figures) => string>} Blocks */

export const MARKED_BLOCK = /^(<!-- figures: (.+) -->\n)(?:(?!<!--)[^])*^(<!-- end -->)$/gm;

/**
 * @param {string} page
 * @param {Blocks} blocks
 * @param {import("./figures.js").Figures} figures
 */
export function rewrite(page, blocks, figures) {
  const stray = page.replace(MARKED_BLOCK, "").match(/<!-- (figures|end)\b.*/);
  if (stray) {
    throw new Refusal(`This marker has no partner: ${stray[0]}`);
  }
  return page.replace(MARKED_BLOCK, (_, start, name, end) => {
    if (!Object.hasOwn(blocks, name)) {
      throw new Refusal(`There is no block of figures called "${name}"`);
    }
    return `${start}\n${blocks[name](figures)}\n\n${end}`;
  });
}
