// Every example that calls the service is run, and must print the text block that follows it.
import assert from "node:assert/strict";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import test from "node:test";
import { run, runSnippet, scratchFolder, withDaemon } from "./support.js";

const pages = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

test(
  "the examples print what the docs say",
  withDaemon(async (url) => {
    const cwd = scratchFolder();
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
          // Long lines of JSON are wrapped for reading.
          assert.equal(
            printed.replace(/\s/g, ""),
            blocks[i + 1][2].replace(/\s/g, ""),
            `${page}: ${code}`,
          );
          count++;
        }
      }
    }
    assert.ok(count >= 6);
  }),
);

test("links, make targets and flags exist", async () => {
  const help = (await run(process.env.DAEMON, ["--help"])).stdout;
  for (const [flag] of help.matchAll(/(?<=^ {2})--[a-z-]+(?= )/gm)) {
    assert.ok(readFileSync("docs/operations.md", "utf8").includes(`\`${flag}\``), flag);
  }
  for (const page of pages) {
    const text = readFileSync(page, "utf8");
    for (const [, target] of text.matchAll(/\]\((?!http)([^)#]+)/g)) {
      assert.ok(existsSync(join(dirname(page), target)), `${page} links to ${target}`);
    }
    for (const [, target] of text.matchAll(/(?:^|`)make ([a-z]+)/gm)) {
      assert.match(readFileSync("Makefile", "utf8"), new RegExp(`^${target}:`, "m"));
    }
  }
});
