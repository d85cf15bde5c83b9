// Every example that calls the service is run, and must print the text block that follows it.
// They share one daemon and one working folder, which has the sample model, as after make run.
import assert from "node:assert/strict";
import { copyFileSync, existsSync, readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import test from "node:test";
import { run, runSnippet, scratchFolder, withDaemon } from "./support.js";

const pages = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

/** Long lines of JSON are wrapped for reading, and "…" stands for what is left out. */
function patternOf(shown) {
  const literal = shown.replace(/\s/g, "").replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return new RegExp(`^${literal.replaceAll("…", ".+")}$`);
}

test(
  "the examples print what the docs say",
  withDaemon(
    async (url) => {
      const cwd = scratchFolder();
      copyFileSync(`${process.env.BUILD_DIR}/warehouse.glb`, `${cwd}/warehouse.glb`);
      let count = 0;
      for (const page of pages) {
        const blocks = [...readFileSync(page, "utf8").matchAll(/^```(\w+)\n(.*?)^```$/gms)];
        for (const [i, [, language, code]] of blocks.entries()) {
          if (["sh", "python", "js"].includes(language) && code.includes("localhost:8080")) {
            const printed = await runSnippet(
              language,
              code.replace(/(http:\/\/)?localhost:8080/g, url),
              { cwd },
            );
            const bare = printed.replace(/\s/g, "");
            assert.match(bare, patternOf(blocks[i + 1][2]), `${page}: ${code}printed ${printed}`);
            count++;
          }
        }
      }
      assert.ok(count >= 6);
    },
    ["--scenes", scratchFolder()],
  ),
);

test(
  "the table of what each kind of cone takes is the daemon's",
  withDaemon(async (url) => {
    const { queries, cones } = await (await fetch(`${url}/v1`)).json();
    const [table] = readFileSync("docs/sensors.md", "utf8").match(/^\| kind \|.*?\n\n/ms);
    const [[, ...header], , ...rows] = table
      .trim()
      .split("\n")
      .map((row) => row.slice(1, -1).split("|"))
      .map((cells) => cells.map((cell) => cell.match(/\w+/g) ?? []));
    const shapesIn = (words, query) =>
      words[0] === "all" ? queries[query].filter((shape) => !words.includes(shape)) : words;
    const shown = rows.flatMap(([kinds, ...cells]) =>
      kinds.map((kind) => [
        kind,
        Object.fromEntries(header.map(([query], i) => [query, shapesIn(cells[i], query)])),
      ]),
    );
    assert.deepEqual(Object.fromEntries(shown), cones);
  }),
);

const anchorsOf = (page) =>
  [...readFileSync(page, "utf8").matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test("links, make targets and flags exist", async () => {
  const help = (await run(process.env.DAEMON, ["--help"])).stdout;
  for (const [flag] of help.matchAll(/(?<=^ {2})--[a-z-]+(?= )/gm)) {
    assert.ok(readFileSync("docs/operations.md", "utf8").includes(`\`${flag}\``), flag);
  }
  for (const page of pages) {
    const text = readFileSync(page, "utf8");
    for (const [link, target, anchor] of text.matchAll(/\]\((?!http)([^)#]*)(?:#([^)]+))?/g)) {
      const file = target ? join(dirname(page), target) : page;
      assert.ok(
        existsSync(file) && (!anchor || anchorsOf(file).includes(anchor)),
        `${page}: ${link}`,
      );
    }
    for (const [, target] of text.matchAll(/(?:^|`)make ([a-z.]+)/gm)) {
      assert.match(readFileSync("Makefile", "utf8"), new RegExp(`^${target}:`, "m"));
    }
  }
});
