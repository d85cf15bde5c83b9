// The tables of bench_meshes.
import { ratio, table, time } from "./format.js";

export const MESHES = ["dragon", "building"];
export const CONE_SIZES = ["small", "large"];

/** @type {import("./markers.js").Blocks} */
export const meshBlocks = {
  meshes: (figures) => {
    const builds = MESHES.map((mesh) => {
      const of = figures.group(`${mesh}, tree`);
      return `${time(of("conequery") * of("count"))}, ${ratio(of("times FCL"))}`;
    });
    const queries = ["distance when apart", "yes or no", "every touching triangle"].flatMap(
      (question) =>
        CONE_SIZES.map((size, i) => [
          i === 0 ? question : "",
          size,
          ...MESHES.map((mesh) => {
            const of = figures.group(`${mesh}, ${question}, ${size}`);
            return `${time(of("conequery"))}, ${ratio(of("times FCL's faster solver"))}`;
          }),
        ]),
    );
    return table(["work", "cones", ...MESHES], [["building the tree", "", ...builds], ...queries]);
  },

  growth: (figures) =>
    table(
      ["work", "grown by", "100,000 triangles", "a million", "10 million"],
      ["building the tree", "distance, small cones", "distance, large cones"].flatMap((work, w) =>
        ["finer furniture", "more rooms"].map((growth, i) => [
          i === 0 ? work : "",
          growth,
          ...["100,000 triangles", "1,000,000", "10,000,000"].map((size, step) => {
            const of = figures.group(`${growth}, ${work}, step ${step}`);
            return time(of(size) * (w === 0 ? of("count") : 1));
          }),
        ]),
      ),
    ),
};
