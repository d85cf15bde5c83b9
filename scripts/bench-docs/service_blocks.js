// The tables of what goes through the daemon: bench_service, bench_tables, bench_stored, bench_load.
import { ratio, rounded, table, time, whole } from "./format.js";
import { CONE_SIZES, MESHES } from "./mesh_blocks.js";

/** @typedef {import("./figures.js").Group} Group */

const HEADER = ["work", "conequery", "against", "times as fast"];

/**
 * @param {string} work
 * @param {Group} of
 * @param {string} ours
 * @param {string} against
 * @param {string} theirs
 */
function race(work, of, ours, against, theirs) {
  return [work, time(of(ours) * of("count")), against, ratio(of(theirs) / of(ours))];
}

/** @type {import("./markers.js").Blocks} */
export const serviceBlocks = {
  service: (figures) => {
    const [spheres, boxes, single] = ["bulk spheres", "bulk boxes", "single requests"].map((name) =>
      figures.group(name),
    );
    const overHttp = "conequery, over HTTP";
    return table(HEADER, [
      race(
        "bulk, 4 million sphere tests",
        spheres,
        "conequery",
        "libmicrohttpd discarding the body",
        "libmicrohttpd, discarding",
      ),
      race(
        "the same",
        spheres,
        "conequery",
        "the same rows in ten requests",
        "conequery, in ten requests",
      ),
      [
        "bulk, 200,000 box distances",
        time(boxes(overHttp) * boxes("count")),
        "the faster of FCL and Bullet, in process; vectors against scalar code",
        ratio(boxes("times the fastest library")),
      ],
      ...["intersect", "distance"].map((query) =>
        race(
          `batch, 100,000 spheres, \`${query}\``,
          figures.group(`batch, ${query}`),
          overHttp,
          "jansson parsing and freeing the body, in process",
          "jansson, parse and free",
        ),
      ),
      [
        "one box distance a request; wrk, 32 connections",
        `${rounded(single("a second"))} a second`,
        "nginx with a fixed reply",
        ratio(single("share of nginx's rate")),
      ],
    ]);
  },

  files: (figures) => {
    const loads = ["stl", "ply"].flatMap((format) =>
      MESHES.map((mesh) =>
        race(
          `reading and indexing the ${mesh}, as binary ${format.toUpperCase()}`,
          figures.group(`loading ${mesh}.${format}`),
          "conequery, read and indexed",
          "assimp's import alone",
          "assimp, imported",
        ),
      ),
    );
    const large = figures.group("loading large.stl");
    const growth = [
      "reading and indexing an STL of 10 million triangles",
      time(large("in all")),
      "one of a million, for each triangle",
      ratio(10 / large("time for ten times the triangles")),
    ];
    const culls = CONE_SIZES.map((size) => {
      const of = figures.group(`cull of one ${size} cone`);
      const work = `cull of one cone on a stored 100,000 shapes, ${whole(of("hits"))} hits`;
      return race(work, of, "stored", "the shapes in the body", "in the body");
    });
    const tables = ["intersect", "distance"].flatMap((query) =>
      ["17 digits", "6 decimals"].map((digits) =>
        race(
          `a million CSV points of ${digits}, \`${query}\``,
          figures.group(`CSV, ${digits}`),
          `conequery ${query}, over HTTP`,
          "`numpy.loadtxt` alone",
          "numpy.loadtxt",
        ),
      ),
    );
    return table(HEADER, [...loads, growth, ...culls, ...tables]);
  },

  "scene memory": (figures) =>
    table(
      ["loaded", "bytes each"],
      [
        ["a triangle from STL", "dragon.stl", "triangle"],
        ["a triangle that shares its vertices, from PLY", "dragon.ply", "triangle"],
        ["a point", "a cloud", "point"],
      ].map(([label, file, item]) => [
        label,
        whole(figures.group(`loading ${file}`)(`bytes a ${item}`)),
      ]),
    ),

  load: (figures) => {
    const peak = figures.group("bulk of 1 GiB")("the daemon's peak memory in MiB");
    const latencies = [
      ["`/healthz`", "/healthz"],
      ["one query", "one query"],
    ].map(([label, name]) => [
      `99th percentile of ${label}, while batches and culls fill the workers`,
      time(figures.group("latency")(`${name}, 99th percentile in ms`) / 1000),
    ]);
    const budgets = ["32M", "256M"].map((budget) => [
      `peak memory over a \`--max-memory\` of ${budget}, with twelve senders of costly requests`,
      ratio(figures.group(`memory, ${budget}`)("peak memory over the budget")),
    ]);
    return table(
      ["measure", "result"],
      [["peak memory in a 1 GiB bulk sphere test", `${whole(peak)} MiB`], ...latencies, ...budgets],
    );
  },
};
