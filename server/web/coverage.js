// What is asked about the warehouse, and what the reply says of each patch.
import { OCCLUDERS, warehousePatches } from "./warehouse.js";

/** @import { Json } from "./scene.js" */

/** By how many cameras see a patch. Each is lighter than the last, which needs no colour vision. */
export const SHADES = [
  { label: "unseen", color: "#3a4356" },
  { label: "1 camera", color: "#3585c0" },
  { label: "2 cameras", color: "#6ccabd" },
  { label: "3 or more", color: "#f9e982" },
];

/** The members that the warehouse adds to a request. */
export function warehouseMembers() {
  return {
    targets: warehousePatches().map(({ center }) => center),
    occluders: OCCLUDERS.map((box) => ({ box })),
  };
}

/**
 * @param {Json} reply
 * @returns {Uint8Array} For each patch, its place in SHADES.
 */
export function shadesOf({ hits }) {
  const shades = new Uint8Array(warehousePatches().length);
  for (const seen of hits) {
    for (const patch of seen) {
      shades[patch] = Math.min(shades[patch] + 1, SHADES.length - 1);
    }
  }
  return shades;
}

/** @param {number} share */
export function percent(share) {
  return `${(100 * share).toFixed(1)}%`;
}

/**
 * A reply that is short enough to read.
 * @param {Json} reply
 */
export function abridged({ hits, ...rest }) {
  /** @param {number[]} seen */
  const cut = (seen) =>
    seen.length > 4 ? [...seen.slice(0, 3), `… ${seen.length - 3} more`] : seen;
  return { ...rest, hits: hits.map(cut) };
}
