// The machine, and the README's figures.
import { error, paragraph, ratio, rounded, table, time, whole } from "./format.js";
import { CONE_SIZES, MESHES } from "./mesh_blocks.js";
import { PLACEMENTS } from "./pair_blocks.js";
import { LINE_ORDERS } from "./sensor_blocks.js";
import { WINDOW_GROUPS } from "./window_blocks.js";

/** @typedef {import("./figures.js").Figures} Figures */

const VERSIONED = "FCL libccd Bullet Embree assimp jansson libmicrohttpd nginx NumPy".split(" ");

/**
 * The time and the lead in whichever group has the least lead.
 * @param {Figures} figures
 * @param {string[]} groups
 * @param {string} lead
 * @param {string} against
 */
function leastLead(figures, groups, lead, against) {
  const [of] = groups.map((name) => figures.group(name)).sort((a, b) => a(lead) - b(lead));
  return [time(of("conequery")), `${ratio(of(lead))} times ${against}`];
}

/** @param {Figures} figures */
function engineHeadlines(figures) {
  /** @param {string} title */
  const overLibraries = (title) =>
    leastLead(
      figures,
      PLACEMENTS.map((placement) => `${title}, ${placement}`),
      "times the fastest library",
      "the faster of FCL and Bullet",
    );
  const scans = CONE_SIZES.map((size) => `dragon, distance when apart, ${size}`);
  const lines = MESHES.flatMap((mesh) => LINE_ORDERS.map((order) => `sight, ${mesh}, ${order}`));
  const cull = figures.group("cull");
  return [
    ["a box's distance, with closest points", ...overLibraries("box distance")],
    ["the same of a second cone", ...overLibraries("cone distance")],
    ["a box's distance in rows †", ...overLibraries("box distance rows")],
    [
      "the distance of a scan of 200,000 triangles †",
      ...leastLead(figures, scans, "times FCL's faster solver", "FCL"),
    ],
    ["a sight line", ...leastLead(figures, lines, "of Embree's rate", "Embree's single rays")],
    [
      "a cull of 1,000 cones by 100,000 shapes, with the tree's build †",
      time(cull("count") * (cull("conequery, building") + cull("conequery, culling"))),
      `${ratio(cull("times FCL, with the builds"))} times FCL's dynamic tree`,
    ],
    [
      "a day's windows from a low orbit",
      ...leastLead(figures, WINDOW_GROUPS, "against CSPICE", "CSPICE"),
    ],
  ];
}

/** @param {Figures} figures */
function httpHeadlines(figures) {
  const [cull, scan] = [figures.group("cull"), figures.group("loading dragon.stl")];
  return `Over HTTP, one core answers ${rounded(figures.group("single requests")("a second"), 2)} requests for a box's
    distance a second, or tests ${whole(1e-6 / figures.group("bulk spheres")("conequery"))} million spheres a second in bulk.
    That cull takes ${time(cull("count") * cull("HTTP, shapes in the body"))} with its shapes in the request, and
    ${time(cull("count") * cull("HTTP, a stored scene"))} on a stored scene. The scan loads in
    ${time(scan("count") * scan("conequery, read and indexed"))}.`;
}

/** @param {Figures} figures */
function errorHeadlines(figures) {
  /** @param {string} name */
  const worst = (name) => error(figures.group("box distance, constructed")(`${name}: worst`));
  return `On boxes at known distances, the worst error is ${worst("conequery")}. At their default tolerances,
    Bullet's is ${worst("Bullet")} and that of FCL with libccd ${worst("FCL with libccd")}; at their tightest,
    ${worst("Bullet, tightest")} and ${worst("FCL with libccd, tightest")}.`;
}

/** @type {import("./markers.js").Blocks} */
export const summaryBlocks = {
  machine: (figures) => {
    /** @param {string} name */
    const about = (name) => figures.text("machine", name);
    const versions = VERSIONED.map((name) => `${name} ${about(name)}`).join(", ");
    return paragraph(`Every figure here is from one run of ${whole(figures.group("run")("seconds") / 60)} minutes, on a
      ${about("kind")} with ${about("cores")} cores (${about("processor")}, ${about("model")}), using
      ${about("instruction set").toUpperCase()}. It had ${about("system")}, ${about("compiler")}, ${versions} and
      ${about("CSPICE").replace("_", " ")}.`);
  },

  headlines: (figures) =>
    [
      table(["the engine alone, on one thread", "time", "speed"], engineHeadlines(figures)),
      paragraph(`Where there are several sets of scenes, the one with the lowest ratio is shown; [Benchmarks](docs/benchmarks.md) has them all, and the machine. † sets vector code
        against scalar code. ${errorHeadlines(figures)}`),
      paragraph(httpHeadlines(figures)),
    ].join("\n\n"),
};
