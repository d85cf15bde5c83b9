// The tables of many shapes at once: bench_rows, bench_arrays, bench_sensors and bench_cull.
import { percent, ratio, table, time, whole } from "./format.js";
import { LIBRARIES, rowsByPlacement } from "./pair_blocks.js";

/**
 * A time, then how many times as fast conequery is.
 * @param {import("./figures.js").Group} of
 * @param {string} name
 */
const timeAndLead = (of, name) => `${time(of(name))}, ${ratio(of(name) / of("conequery"))}`;

/**
 * @param {string[]} shapes
 * @param {string} question
 * @param {Record<string, string>} others each one's heading, and its name in the figures
 * @returns {import("./markers.js").Blocks[string]}
 */
const rowTable = (shapes, question, others) => (figures) =>
  table(
    [question, "scenes", "touching", "a row", ...Object.keys(others)],
    shapes.flatMap((shape) =>
      rowsByPlacement(figures, shape, `${shape} ${question} rows`, (of) => [
        percent(of("touching")),
        time(of("conequery")),
        ...Object.values(others).map((name) => timeAndLead(of, name)),
      ]),
    ),
  );

/** @type {import("./markers.js").Blocks} */
export const rowBlocks = {
  "crossing rows": rowTable(["line", "ray", "segment"], "crossing", {
    "the guarded quadratic": "quadratic",
    "the lean quadratic": "lean quadratic",
    "the pair query": "pair query",
  }),

  "distance rows": rowTable(["box"], "distance", {
    ...Object.fromEntries(LIBRARIES.map((name) => [name, name])),
    "the pair query": "pair query",
  }),

  "yes or no rows": rowTable(["box", "triangle", "capsule"], "yes or no", {
    "the pair query, making each shape from its row": "pair query, from rows",
    "the pair query, on shapes made beforehand": "pair query",
  }),

  "sphere rows": (figures) =>
    table(
      ["4,096 spheres in cache, yes or no", "a row", "Eberly's swept regions"],
      [
        ["new ones each round", "new"],
        ["the same each round, whose branches the processor learns", "replayed"],
      ].map(([label, spheres]) => {
        const of = figures.group(`sphere rows, ${spheres}`);
        const [ours, theirs] = [of("conequery rows"), of("swept regions (Eberly)")];
        return [label, time(ours), `${time(theirs)}, ${ratio(theirs / ours)}`];
      }),
    ),

  threads: (figures) => {
    const of = figures.group("threads");
    const names = ["one thread", "two threads"];
    const times = names.map((name) => time(of(name) * of("count")));
    return table(
      ["work", ...names, "times as fast"],
      [[`${whole(of("count"))} box distances`, ...times, ratio(of("two threads over one"))]],
    );
  },

  "point rows": (figures) =>
    table(
      ["query", "round cone", "rectangle", "ellipse", "`min_range`", "wide"],
      ["yes or no", "distance"].flatMap((query) =>
        ["a range", "caps"].map((end) => {
          const of = figures.group(`point rows, ${query}, with ${end}`);
          const kinds = ["rectangle", "ellipse", "min_range", "wide"];
          const ratios = kinds.map((kind) => ratio(of(`${kind} over round`)));
          return [`${query}, with ${end}`, time(of("round")), ...ratios];
        }),
      ),
    ),

  cull: (figures) => {
    const of = figures.group("cull");
    /** @param {string[]} names */
    const total = (...names) => time(of("count") * names.reduce((sum, name) => sum + of(name), 0));
    /** @param {string} who */
    const steps = (who) => {
      const names = [`${who}, building`, `${who}, culling`];
      return [...names.map((name) => total(name)), total(...names)];
    };
    const hits = whole(of("hits"));
    return table(
      ["way", "building the tree", "culling", "in all", "hits"],
      [
        ["the engine alone", ...steps("conequery"), hits],
        ["FCL, in process", ...steps("FCL"), whole(of("FCL's hits"))],
        ["over HTTP, the shapes in the body", "", "", total("HTTP, shapes in the body"), hits],
        ["over HTTP, on a stored scene", "", "", total("HTTP, a stored scene"), hits],
      ],
    );
  },
};
