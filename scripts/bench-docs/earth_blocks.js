// The table of bench_footprints.
import { ratio, table, time } from "./format.js";

const APERTURES = ["round", "rectangle", "ellipse"];
const VIEWS = ["whole", "cut by the limb", "cut by the range"];

/** @type {import("./markers.js").Blocks} */
export const earthBlocks = {
  footprints: (figures) =>
    table(
      ["footprint", ...APERTURES],
      VIEWS.map((view) => [
        view,
        ...APERTURES.map((aperture) => {
          const of = figures.group(`footprints, ${aperture}, ${view}`);
          return `${time(of("conequery"))}, ${ratio(of("times CSPICE"))}`;
        }),
      ]),
    ),
};
