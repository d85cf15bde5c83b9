// Shared by the JavaScript tests. CTest sets DAEMON, BUILD_DIR and PYTHON.
import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createInterface } from "node:readline";
import { promisify } from "node:util";
import { parse } from "yaml";

export const run = promisify(execFile);
export const spec = parse(readFileSync("openapi.yaml", "utf8"));

export const operations = Object.entries(spec.paths).flatMap(([path, methods]) =>
  Object.entries(methods).map(([method, operation]) => ({
    path,
    method: method.toUpperCase(),
    operation,
    request: operation.requestBody?.content?.["application/json"]?.example,
    reply: operation.responses[200]?.content?.["application/json"]?.example,
  })),
);

/** Starts a program, to be ended by `stop` or at the latest with this process. */
export function start(program, args, options) {
  const child = spawn(program, args, { stdio: ["ignore", "pipe", "inherit"], ...options });
  const exited = once(child, "exit");
  const kill = () => child.kill();
  process.on("exit", kill);
  child.on("exit", () => process.off("exit", kill));
  const stop = async (signal) => {
    child.kill(signal);
    return (await exited)[0];
  };
  return { child, stop };
}

export async function startDaemon(flags = [], variables = {}) {
  const env = { ...process.env, ...variables };
  const { child, stop } = start(process.env.DAEMON, ["--port", "0", ...flags], { env });
  const [line] = await once(createInterface(child.stdout), "line");
  return { url: line.replace("listening on ", ""), stop };
}

/** A test that has a daemon to itself, which must then stop cleanly. */
export function withDaemon(body, flags, variables) {
  return async (context) => {
    const daemon = await startDaemon(flags, variables);
    try {
      await body(daemon.url, context);
    } finally {
      assert.equal(await daemon.stop(), 0);
    }
  };
}

export function scratchFolder(parent = process.env.BUILD_DIR) {
  const folder = mkdtempSync(`${parent}/scratch-`);
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs a snippet as its reader would, and returns what it prints. */
export async function runSnippet(language, code, options = {}) {
  const [program, ...args] = {
    sh: ["sh", "-ec"],
    python: [process.env.PYTHON, "-c"],
    js: [process.execPath, "--input-type=module", "-e"],
  }[language];
  const env = { ...process.env, no_proxy: "*", NODE_TEST_CONTEXT: undefined, ...options.env };
  return (await run(program, [...args, code], { ...options, env })).stdout;
}
