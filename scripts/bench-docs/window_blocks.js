// The tables of bench_windows.
import { ratio, rounded, table, time, whole } from "./format.js";

const SENSORS = [
  ["round, 110°", "CIRCLE, 110 by 110"],
  ["round, 30°", "CIRCLE, 30 by 30"],
  ["rectangle, 20° by 90°", "RECTANGLE, 20 by 90"],
  ["ellipse, 40° by 90°", "ELLIPSE, 40 by 90"],
];

const GROWTHS = [
  ["the frames, with one target", "frames, one target"],
  ["the frames, with 100 targets", "frames, 100 targets"],
  ["the targets, from 100", "targets"],
];

export const WINDOW_GROUPS = SENSORS.map(([, group]) => `windows, ${group}`);

/** @type {import("./markers.js").Blocks} */
export const windowBlocks = {
  windows: (figures) =>
    table(
      ["sensor", "windows", "conequery", "gftfov finds at 600 s", "all at", "which takes", "ratio"],
      SENSORS.map(([name], i) => {
        const of = figures.group(WINDOW_GROUPS[i]);
        return [
          name,
          whole(of("windows")),
          time(of("conequery")),
          whole(of("found at 600 s")),
          `${rounded(of("step"))} s`,
          time(of("CSPICE gftfov")),
          ratio(of("against CSPICE")),
        ];
      }),
    ),

  "growth of windows": (figures) =>
    table(
      ["ten times", "before", "after", "ratio"],
      GROWTHS.map(([name, group]) => {
        const of = figures.group(`windows, ${group}`);
        return [name, time(of("before")), time(of("ten times")), ratio(of("growth"))];
      }),
    ),
};
