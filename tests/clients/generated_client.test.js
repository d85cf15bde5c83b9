// A client made from the specification must type-check, and get each example's reply.
import assert from "node:assert/strict";
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import test from "node:test";
import { sceneExample, withExampleScene } from "./example_scene.js";
import { operations, run, scratchFolder, spec, withDaemon } from "./support.js";

const folder = scratchFolder();
symlinkSync(resolve("node_modules"), `${folder}/node_modules`);
await run("node_modules/.bin/openapi-typescript", ["openapi.yaml", "-o", `${folder}/schema.d.mts`]);

/** Type-checks and compiles a module, and returns the path of the result. */
async function compiled(name, source) {
  writeFileSync(`${folder}/${name}.mts`, source);
  const options = "--strict --target es2022 --module nodenext --skipLibCheck".split(" ");
  await run("node_modules/.bin/tsc", [...options, `${name}.mts`], { cwd: folder }).catch((error) =>
    assert.fail(error.stdout),
  );
  return `${folder}/${name}.mjs`;
}

const clientFor = (url) => `
  import createClient from "openapi-fetch";
  import type { components, paths } from "./schema.mjs";
  const client = createClient<paths>({ baseUrl: "${url}" });`;

test(
  "openapi-fetch calls every JSON operation",
  withExampleScene(async (url) => {
    const called = operations.filter(({ reply }) => reply);
    const named = { params: { path: { name: sceneExample.name } } };
    const calls = called.map(
      ({ path, method, request }) =>
        `(await client.${method}("${path}", ${JSON.stringify(path.includes("{name}") ? named : { body: request })})).data`,
    );
    const source = `${clientFor(url)}
    export const replies = [${calls.join(",\n")}];
    export const distance: number | undefined = ${calls[called.findIndex(({ path }) => path === "/v1/distance/sphere-cone")]}?.distance;
    // A reply's point is plain numbers, and a Vector serves as a position too.
    export const chained = async (vertex: components["schemas"]["Vector"]): Promise<number[] | null | undefined> =>
      (await client.POST("/v1/nearest/point-cone", { body: { cone: { vertex, axis: vertex }, point: vertex } })).data?.point;
    // @ts-expect-error: only a position may be a place.
    export const velocity: components["schemas"]["PointSweepRequest"]["velocity"] = { lat_deg: 0, lon_deg: 0 };
    // @ts-expect-error: the types must be able to refuse something.
    export const misspelt = () => client.POST("/v1/cull", { body: { cones: [], shapes: [], mode: "x" } });
  `;
    const { replies, distance } = await import(await compiled("calls", source));
    assert.equal(distance, 4);
    called.forEach(({ path, reply }, i) =>
      path === "/v1"
        ? assert.deepEqual(replies[i].queries, reply.queries)
        : assert.deepEqual(replies[i], reply),
    );
  }),
);

// Each lies at, or runs through, [0, 0, 2], which is in the example's cone.
const ROWS = {
  point: [0, 0, 2],
  sphere: [0, 0, 2, 0.5],
  box: [0, 0, 2, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0.5, 0.5, 0.5],
  line: [0, 0, 2, 0, 0, 1],
  ray: [0, 0, 2, 0, 0, 1],
  segment: [0, 0, 2, 0, 0, 2.5],
  capsule: [0, 0, 2, 0, 0, 2.5, 0.25],
  triangle: [0, 0, 2, 1, 0, 2, 0, 1, 2],
};
const CROSSINGS = { line: [-2, 1], ray: [0, 1], segment: [0, 1] };
const RANGES = { sphere: 1.5, box: 1.5, capsule: 1.75 };

test(
  "openapi-fetch calls every bulk operation, with no cast",
  withExampleScene(async (url) => {
    const called = operations
      .filter(({ path }) => path.includes("{shape}"))
      .flatMap(({ path, operation }) =>
        operation.parameters[0].schema.enum.map((shape) => ({ path, shape })),
      );
    const calls = called.map(
      ({ path, shape }) => `(await client.POST("${path}", {
        params: { path: { shape: "${shape}" }, query: { cone, dtype: "float32", format: "raw" } },
        body: new Float32Array([${ROWS[shape]}]),
        bodySerializer: (rows) => rows,
        parseAs: "arrayBuffer",
      })).data`,
    );
    const source = `${clientFor(url)}
      const cone = ${JSON.stringify(spec.components.parameters.Cone.example)};
      export const replies: (ArrayBuffer | undefined)[] = [${calls.join(",\n")}];
      export const posed = (await client.POST("/v1/bulk/distance/scene-cone", {
        params: { query: { scene: "${sceneExample.name}", cone: '{"half_angle": 1, "range": 1}' } },
        body: new Float64Array([0, 0, 0.5, 0, 0, -1]),
        bodySerializer: (rows) => rows,
        parseAs: "arrayBuffer",
      })).data;`;
    const { replies, posed } = await import(await compiled("bulk", source));
    assert.deepEqual([...new Float64Array(posed)], [0.5]);
    assert.ok(called.length >= 20);
    called.forEach(({ path, shape }, i) => {
      const numbers = {
        intersect: CROSSINGS[shape],
        distance: [0],
        nearest: [RANGES[shape] ?? 2],
      }[path.split("/")[3]];
      const got = [...new (numbers ? Float64Array : Uint8Array)(replies[i])];
      assert.deepEqual(got, numbers || [1], `${path} ${shape}`);
    });
  }),
);

test(
  "the recipe prints what the docs say",
  withDaemon(async (url) => {
    const [, code, printed] = readFileSync("docs/recipes.md", "utf8").match(
      /^```ts\n(.*?)^```\n\n```text\n(.*?)^```$/ms,
    );
    const program = await compiled("recipe", code.replace("http://localhost:8080", url));
    assert.equal((await run(process.execPath, [program])).stdout, printed);
  }),
);
