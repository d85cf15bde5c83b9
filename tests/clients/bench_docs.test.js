// The script that writes a run of the benchmarks into the docs.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import test from "node:test";
import { blocks } from "../../scripts/bench-docs/blocks.js";
import { Figures } from "../../scripts/bench-docs/figures.js";
import { error, ratio, time } from "../../scripts/bench-docs/format.js";
import { MARKED_BLOCK, rewrite } from "../../scripts/bench-docs/markers.js";
import { run, scratchFolder } from "./support.js";

const runOf = (lines) => `run\tstart\t1\n${lines}run\tseconds\t60\n`;
const marked = (name, text) => `<!-- figures: ${name} -->\n${text}<!-- end -->\n`;
const HULLS = ["count\t1000", "a ball\t8e-6", "a prism\t5.128e-7", "a cone\t0.002"]
  .map((line) => `largest hulls\t${line}\n`)
  .join("");

test("only the marked block changes, and a second time nothing does", () => {
  const figures = new Figures(runOf(HULLS));
  const page = rewrite(`before\n${marked("largest hulls", "stale\n")}after\n`, blocks, figures);
  const table = "| a ball | a prism | a cone |\n|---|---|---|\n| 8.00 ms | 513 µs | 2.00 s |";
  assert.equal(page, `before\n${marked("largest hulls", `\n${table}\n\n`)}after\n`);
  assert.equal(rewrite(page, blocks, figures), page);
});

test("numbers round into the next unit", () => {
  assert.deepEqual([999.6e-9, 1.44e-9].map(time), ["1.00 µs", "1.44 ns"]);
  assert.deepEqual([0.284, 9.96, 3327].map(ratio), ["0.28", "9.96", "3,330"]);
  assert.deepEqual([0, 9.6e-15, 19].map(error), ["0", "1e-14", "2e1"]);
});

test("a run that is unfinished, mixed or garbled is refused", () => {
  assert.throws(() => new Figures(`run\tstart\t1\n${HULLS}`), /did not finish/);
  assert.throws(() => new Figures(runOf(HULLS) + runOf("")), /more than one run/);
  assert.throws(() => new Figures(runOf("") + HULLS), /more than one run/);
  assert.throws(() => new Figures(runOf("a\tb\n")), /not a figure/);
  assert.throws(() => new Figures(runOf("a\tb\tnan\n")).group("a")("b"), /not a finite number/);
});

test("a marker that is unknown or unclosed is refused", () => {
  const figures = new Figures(runOf(HULLS));
  assert.throws(() => rewrite(marked("hulls", ""), blocks, figures), /no block/);
  const unclosed = `<!-- figures: cull -->\nprose\n${marked("largest hulls", "")}`;
  assert.throws(() => rewrite(unclosed, blocks, figures), /no partner/);
});

test("a partial run changes no page", async () => {
  const folder = scratchFolder();
  const files = {
    run: runOf(HULLS),
    first: marked("largest hulls", ""),
    second: marked("cull", ""),
  };
  Object.entries(files).forEach(([name, text]) => writeFileSync(`${folder}/${name}`, text));
  const paths = Object.keys(files).map((name) => `${folder}/${name}`);
  await assert.rejects(run("node", ["scripts/bench-docs.js", ...paths]), /partial: "cull" lacks/);
  assert.equal(readFileSync(paths[1], "utf8"), files.first);
  await run("node", ["scripts/bench-docs.js", paths[0], paths[1]]);
  assert.match(readFileSync(paths[1], "utf8"), /8\.00 ms/);
});

test("the pages mark every block, and the benchmarks have no table besides", () => {
  const [readme, page] = ["README.md", "docs/benchmarks.md"].map((path) =>
    readFileSync(path, "utf8"),
  );
  const names = [...(readme + page).matchAll(MARKED_BLOCK)].map((match) => match[2]);
  assert.deepEqual(names.sort(), Object.keys(blocks).sort());
  assert.doesNotMatch(page.replace(MARKED_BLOCK, ""), /^\|/m);
});
