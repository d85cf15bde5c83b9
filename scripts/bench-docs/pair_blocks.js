// The tables of bench_pairs.
import { error, percent, ratio, table, time, whole } from "./format.js";

/** @typedef {import("./figures.js").Figures} Figures */
/** @typedef {import("./figures.js").Group} Group */

export const PLACEMENTS = ["constructed", "blind"];
export const LIBRARIES = ["FCL with libccd", "FCL's own solver", "Bullet"];
const SOLIDS = ["box", "capsule", "triangle", "hull", "cone"];
const EPAS = ["FCL's own EPA", "FCL's signed distance", "Bullet's EPA"];

/**
 * A row for each placement of a comparison.
 * @param {Figures} figures
 * @param {string} label
 * @param {string} title
 * @param {(of: Group, placement: string) => string[]} cells
 */
export const rowsByPlacement = (figures, label, title, cells) =>
  PLACEMENTS.map((placement, i) => [
    i === 0 ? label : "",
    placement,
    ...cells(figures.group(`${title}, ${placement}`), placement),
  ]);

/**
 * @param {Group} of
 * @param {string} name
 */
function timeAndWorst(of, name) {
  const unanswered = of(`${name}: unanswered`);
  const note = unanswered > 0 ? ` (${whole(unanswered)} unanswered)` : "";
  return `${time(of(name))}, ${error(of(`${name}: worst`))}${note}`;
}

/**
 * @param {Figures} figures
 * @param {(of: Group, placement: string, libraries: (suffix: string) => string[]) => string[]} cells
 */
const distanceRows = (figures, cells) =>
  [...SOLIDS, "pyramid"].flatMap((shape) => {
    const isPyramid = shape === "pyramid";
    const label = isPyramid ? "box, from a rectangular cone" : shape;
    return rowsByPlacement(figures, label, `${shape} distance`, (of, placement) =>
      cells(of, placement, (suffix) =>
        LIBRARIES.map((name) =>
          isPyramid && name === "Bullet" ? "" : timeAndWorst(of, name + suffix),
        ),
      ),
    );
  });

/**
 * @param {Group} of
 * @param {string} name
 */
const timeAndDepthErrors = (of, name) =>
  `${timeAndWorst(of, name)}, ${error(of(`${name}: 90th percentile`))}`;

/**
 * @param {Figures} figures
 * @param {(of: Group) => string[]} cells
 */
const depthRows = (figures, cells) =>
  SOLIDS.map((shape) => [shape, ...cells(figures.group(`${shape} penetration, blind`))]);

const OTHER_METHODS = [
  ["box, yes or no", "box yes or no", "libccd's MPR", "libccd's MPR"],
  ["the same", "box yes or no", "libccd's MPR, tightest", "the same, at its tightest"],
  ["sphere, yes or no", "sphere yes or no", "swept regions", "Eberly's swept regions"],
  ["the same", "sphere yes or no", "perpendicular", "Gough's perpendicular"],
  ["line, with points and normals", "line crossing", "quadratic", "the guarded quadratic"],
  ["the same", "line crossing", "lean quadratic", "the lean quadratic"],
  ["box distance", "box distance", "cross sections", "Eberly's cross sections"],
];

/** @type {import("./markers.js").Blocks} */
export const pairBlocks = {
  distance: (figures) =>
    table(
      ["shape", "scenes", "touching", "conequery", ...LIBRARIES, "times the fastest"],
      distanceRows(figures, (of, placement, libraries) => [
        percent(of("touching")),
        placement === "blind" ? time(of("conequery")) : timeAndWorst(of, "conequery"),
        ...libraries(""),
        ratio(of("times the fastest library")),
      ]),
    ),

  "distance at the tightest": (figures) =>
    table(
      ["shape", "scenes", ...LIBRARIES],
      distanceRows(figures, (_of, _placement, libraries) => libraries(", tightest")),
    ),

  penetration: (figures) =>
    table(
      ["shape", "conequery", ...EPAS, "times the fastest EPA", "FCL's MPR"],
      depthRows(figures, (of) => [
        time(of("conequery")),
        ...EPAS.map((name) => timeAndDepthErrors(of, name)),
        ratio(of("times the fastest EPA")),
        timeAndDepthErrors(of, "FCL's MPR"),
      ]),
    ),

  "penetration at the tightest": (figures) => {
    const names = ["FCL's own EPA", "Bullet's EPA"];
    return table(
      ["shape", ...names],
      depthRows(figures, (of) => names.map((name) => timeAndDepthErrors(of, `${name}, tightest`))),
    );
  },

  "largest hulls": (figures) => {
    const of = figures.group("largest hulls");
    const names = ["a ball", "a prism", "a cone"];
    return table(names, [names.map((name) => time(of(name) * of("count")))]);
  },

  "other methods": (figures) =>
    table(
      ["query", "scenes", "conequery", "other method", "its time", "off", "times as fast"],
      [
        ...OTHER_METHODS.flatMap(([label, title, name, method]) =>
          rowsByPlacement(figures, label, title, (of, placement) => [
            time(of("conequery")),
            placement === PLACEMENTS[0] ? method : "",
            time(of(name)),
            whole(of(`${name}: off`)),
            ratio(of(name) / of("conequery")),
          ]),
        ),
        ...rowsByPlacement(figures, "cone, yes or no", "cone yes or no", (of) => [
          time(of("conequery")),
          ...Array(4).fill(""),
        ]),
      ],
    ),
};
