// The tables of bench_sight, bench_sonar and bench_directions.
import { error, length, percent, ratio, rounded, table, time, whole } from "./format.js";
import { MESHES } from "./mesh_blocks.js";

/** @typedef {import("./figures.js").Figures} Figures */

export const LINE_ORDERS = ["in the file's order", "shuffled", "the clear ones alone, shuffled"];

const SIGHT_CAUSES = [
  "Embree blocks it, though it passes beside an edge",
  "Embree blocks it, though it ends short of the surface",
  "Embree lets it by, though it passes inside an edge",
  "Embree lets it by, though it ends past the surface",
];

const DIRECTION_CAUSES = [
  "outside, but within conequery's tolerance, so touching",
  "outside, but CSPICE takes it",
  "inside, but CSPICE drops it",
];

/**
 * A figure of each of the three outlines, for these kinds of direction.
 * @param {Figures} figures
 * @param {string[]} kinds
 * @param {string} name
 */
const ofDirections = (figures, kinds, name) =>
  ["CIRCLE", "ELLIPSE", "RECTANGLE"].flatMap((outline) =>
    kinds.map((kind) => figures.group(`directions, ${outline}, ${kind}`)(name)),
  );

/** @type {import("./markers.js").Blocks} */
export const sensorBlocks = {
  sight: (figures) =>
    table(
      [
        "lines",
        ...MESHES.map((mesh) => {
          const of = figures.group(`sight, ${mesh}, ${LINE_ORDERS[0]}`);
          return `${mesh}: ${whole(of("count"))}, ${percent(of("clear") / of("count"))} clear`;
        }),
      ],
      LINE_ORDERS.map((order) => [
        order,
        ...MESHES.map((mesh) => {
          const of = figures.group(`sight, ${mesh}, ${order}`);
          return `${time(of("conequery"))}, ${ratio(of("of Embree's rate"))}`;
        }),
      ]),
    ),

  "sight differences": (figures) => {
    const groups = MESHES.map((mesh) => figures.group(`sight, ${mesh}, ${LINE_ORDERS[0]}`));
    const ourFaults = groups.map((of) => whole(of("long double sides with Embree")));
    const theirs = SIGHT_CAUSES.map((cause) => [
      cause,
      ...groups.map((of) =>
        of(cause) === 0 ? "0" : `${whole(of(cause))}, ${rounded(of(`${cause}: worst`), 2)}`,
      ),
    ]);
    return table(["the line", ...MESHES], [...theirs, ["conequery is wrong", ...ourFaults]]);
  },

  sonar: (figures) =>
    table(
      [
        "mesh",
        "half-angle",
        "`nearest`",
        "times the fan's speed",
        "the same, if each ray stops at the best so far",
        "echoes that the fan misses",
        "its error in the rest: median, worst",
      ],
      MESHES.flatMap((mesh) =>
        [5, 15, 30].map((angle, i) => {
          const of = figures.group(`sonar, ${mesh}, ${angle}`);
          return [
            i === 0 ? mesh : "",
            `${angle}°`,
            time(of("conequery")),
            ratio(of("times the fan")),
            ratio(of("times the fan of cut rays")),
            `${whole(of("missed"))} of ${whole(of("echoes"))}`,
            `${length(of("median error"))}, ${length(of("worst error"))}`,
          ];
        }),
      ),
    ),

  "direction times": (figures) => {
    const names = ["conequery, rows", "conequery, one at a time", "CSPICE fovray"];
    const spans = names.map((name) => {
      const times = ofDirections(figures, ["any", "near"], name);
      return `${time(Math.min(...times))} to ${time(Math.max(...times))}`;
    });
    return table(["point rows, in vectors", "the pair query", "`fovray`"], [spans]);
  },

  "direction differences": (figures) =>
    table(
      ["the direction is", "of those any way", "of those put near the boundary"],
      DIRECTION_CAUSES.map((cause) => [
        cause,
        ...["any", "near"].map((kind) => {
          const count = ofDirections(figures, [kind], cause).reduce((sum, each) => sum + each);
          const worst = Math.max(...ofDirections(figures, [kind], `${cause}: worst`));
          return count === 0 ? "0" : `${whole(count)}, by up to ${error(worst)} rad`;
        }),
      ]),
    ),
};
