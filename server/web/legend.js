// Says what the warehouse's colours mean, and how much there is of each.
import { SHADES, percent } from "./coverage.js";
import { element, find } from "./dom.js";

/** @param {Uint8Array | undefined} shades Of the patches. */
export function showLegend(shades) {
  const items = SHADES.map(({ label, color }, shade) => {
    const swatch = element("i", {});
    swatch.style.background = color;
    const share = shades && shades.filter((each) => each === shade).length / shades.length;
    return element("li", {}, swatch, label, element("b", {}, percent(share ?? 0)));
  });
  find("legend", HTMLElement).replaceChildren(...(shades ? items : []));
}
