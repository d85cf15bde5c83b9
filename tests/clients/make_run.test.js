// The Makefile's run and clean, in a folder of their own where the build is already done.
import assert from "node:assert/strict";
import { once } from "node:events";
import {
  copyFileSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { createInterface } from "node:readline";
import test from "node:test";
import { run, scratchFolder, start } from "./support.js";

const sample = `${process.env.BUILD_DIR}/warehouse.glb`;

function builtCheckout() {
  const cwd = scratchFolder();
  mkdirSync(`${cwd}/build/release`, { recursive: true });
  symlinkSync(process.env.DAEMON, `${cwd}/build/release/conequery`);
  symlinkSync(sample, `${cwd}/build/release/warehouse.glb`);
  copyFileSync("Makefile", `${cwd}/Makefile`);
  return { cwd, env: { PATH: process.env.PATH } };
}

/** Gives the status of an upload to what make run starts. */
async function uploadTo(checkout, flags = "") {
  const args = ["--silent", "--old-file=build", "run", `ARGS=--port 0 ${flags}`];
  const { child, stop } = start("make", args, checkout);
  try {
    const [line] = await once(createInterface(child.stdout), "line");
    const url = `${line.replace("listening on ", "")}/v1/scenes/a.glb`;
    return (await fetch(url, { method: "PUT", body: readFileSync(sample) })).status;
  } finally {
    await stop();
  }
}

test("make run leaves the sample and keeps scenes, which outlive make clean", async () => {
  const checkout = builtCheckout();
  assert.equal(await uploadTo(checkout), 201);
  await run("make", ["clean"], checkout);
  assert.deepEqual(readdirSync(checkout.cwd).sort(), ["Makefile", "scenes", "warehouse.glb"]);
  for (const file of ["warehouse.glb", "scenes/a.glb"]) {
    assert.ok(readFileSync(`${checkout.cwd}/${file}`).equals(readFileSync(sample)), file);
  }
});

test("a flag or a variable overrules the folder, and the user's warehouse.glb stays", async () => {
  const { cwd, env } = builtCheckout();
  writeFileSync(`${cwd}/warehouse.glb`, "mine");
  utimesSync(`${cwd}/warehouse.glb`, 0, 0);
  assert.equal(await uploadTo({ cwd, env }, "--scenes by-flag"), 201);
  assert.equal(await uploadTo({ cwd, env: { ...env, CONEQUERY_SCENES: "by-variable" } }), 201);
  assert.deepEqual(readdirSync(cwd).sort(), [
    "Makefile",
    "build",
    "by-flag",
    "by-variable",
    "warehouse.glb",
  ]);
  assert.equal(readFileSync(`${cwd}/warehouse.glb`, "utf8"), "mine");
});

test("assimp finds the sample valid", async () => {
  const { stdout } = await run("assimp", ["info", sample, "--raw"]);
  assert.match(stdout, /^Faces: +2964$/m);
  assert.match(stdout, /^Maximum point +\(24\.250* 6\.0* 16\.250*\)/m);
});
