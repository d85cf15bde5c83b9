// Writes a run's figures into the marked blocks of pages: node bench-docs.js FIGURES PAGE...
import { readFileSync, writeFileSync } from "node:fs";
import { blocks } from "./bench-docs/blocks.js";
import { Figures, Refusal } from "./bench-docs/figures.js";
import { rewrite } from "./bench-docs/markers.js";

const [source, ...pages] = process.argv.slice(2);
try {
  const figures = new Figures(readFileSync(source, "utf8"));
  // All are made before any is written, so that the pages never show different runs.
  const texts = pages.map((page) => rewrite(readFileSync(page, "utf8"), blocks, figures));
  pages.forEach((page, i) => writeFileSync(page, texts[i]));
  console.log(`Wrote the figures of ${source} into ${pages.join(" and ")}`);
} catch (failure) {
  if (!(failure instanceof Refusal) && failure.code !== "ENOENT") {
    throw failure;
  }
  console.error(`${failure.message}.\nNo page was changed. They take one whole run of make bench.`);
  process.exitCode = 1;
}
