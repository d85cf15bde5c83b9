// A client made from the specification must type-check, and get each example's reply.
import assert from "node:assert/strict";
import { symlinkSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import test from "node:test";
import { operations, run, scratchFolder, withDaemon } from "./support.js";

test(
  "openapi-fetch calls every JSON operation",
  withDaemon(async (url) => {
    const folder = scratchFolder();
    symlinkSync(resolve("node_modules"), `${folder}/node_modules`);
    await run("node_modules/.bin/openapi-typescript", [
      "openapi.yaml",
      "-o",
      `${folder}/schema.d.mts`,
    ]);
    const called = operations.filter(({ reply }) => reply);
    const calls = called.map(
      ({ path, method, request }) =>
        `(await client.${method}("${path}", ${JSON.stringify(request ? { body: request } : {})})).data`,
    );
    writeFileSync(
      `${folder}/calls.mts`,
      `
    import createClient from "openapi-fetch";
    import type { paths } from "./schema.mjs";
    const client = createClient<paths>({ baseUrl: "${url}" });
    export const replies = [${calls.join(",\n")}];
    export const distance: number | undefined = ${calls[called.findIndex(({ path }) => path === "/v1/distance/sphere-cone")]}?.distance;
    // @ts-expect-error: the types must be able to refuse something.
    export const misspelt = () => client.POST("/v1/cull", { body: { cones: [], shapes: [], mode: "x" } });
  `,
    );
    const checking = [
      "--strict",
      "--target",
      "es2022",
      "--module",
      "nodenext",
      "--skipLibCheck",
      "calls.mts",
    ];
    await run("node_modules/.bin/tsc", checking, { cwd: folder }).catch((error) =>
      assert.fail(error.stdout),
    );

    const { replies, distance } = await import(`${folder}/calls.mjs`);
    assert.equal(distance, 4);
    called.forEach(({ path, reply }, i) =>
      path === "/v1"
        ? assert.deepEqual(replies[i].queries, reply.queries)
        : assert.deepEqual(replies[i], reply),
    );
  }),
);
