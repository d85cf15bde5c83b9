// openapi.yaml and the daemon must describe the same service.
import Ajv from "ajv/dist/2020.js";
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { sceneExample, withExampleScene } from "./example_scene.js";
import { operations, spec, withDaemon } from "./support.js";

const ajv = new Ajv({ strict: false, validateFormats: false }).addSchema(spec, "spec");

function assertValid({ $ref }, value) {
  const validate = ajv.getSchema(`spec${$ref}`);
  assert.ok(
    validate(value),
    `${JSON.stringify(value)} is no ${$ref}: ${ajv.errorsText(validate.errors)}`,
  );
}

/** Returns the reply's JSON, having checked its status, type and body against the operation. */
async function checked(operation, reply) {
  const listed =
    operation.responses[reply.status] ?? operation.responses[`${String(reply.status)[0]}XX`];
  const { content } = listed.$ref
    ? spec.components.responses[listed.$ref.split("/").pop()]
    : listed;
  if (!content) {
    assert.equal(await reply.text(), "");
    return;
  }
  const type = reply.headers.get("Content-Type").split(";")[0];
  assert.ok(type in content, `${operation.operationId} gave ${type}`);
  const body = await reply.text();
  if (type.endsWith("json")) {
    assertValid(content[type].schema, JSON.parse(body));
    return JSON.parse(body);
  }
}

const post = (url, body) => fetch(url, { method: "POST", body: JSON.stringify(body) });

test(
  "the routes are the same",
  withDaemon(async (url) => {
    const index = await (await fetch(`${url}/v1`)).json();
    const pathsOf = (root, table) =>
      Object.entries(table).flatMap(([query, shapes]) =>
        shapes.map((shape) => `${root}/${query}/${shape}-cone`),
      );
    // Routes that the index leaves out are read from the router's own list.
    const fixed = [
      ...readFileSync("server/requests/routes.c", "utf8").matchAll(/\{"(\/[^"]*[^/"])",/g),
    ].map((match) => match[1]);
    const served = [
      ...pathsOf("/v1", index.queries),
      ...pathsOf("/v1/bulk", index.bulk),
      ...index.endpoints,
      ...fixed,
      "/v1/scenes/{name}",
      "/v1/scenes/{name}/rows",
      "/",
      "/docs",
      "/openapi.yaml",
    ];
    const specified = operations.flatMap(({ path, operation }) =>
      path.includes("{shape}")
        ? operation.parameters[0].schema.enum.map((shape) => path.replace("{shape}", shape))
        : [path],
    );
    assert.deepEqual([...new Set(specified)].sort(), [...new Set(served)].sort());
    assert.equal(spec.info.version, index.version);
  }),
);

test(
  "every example is what the daemon says",
  withExampleScene(
    async (url) => {
      for (const { path, method, operation, request, reply } of operations) {
        if (path.includes("bulk")) {
          const { Cone, ConeForm, Scene } = spec.components.parameters;
          const [query, row] = path.includes("scene")
            ? [{ cone: ConeForm.example, scene: Scene.example }, [0, 0, 0, 0, 0, 1]]
            : [{ cone: Cone.example }, [0, 0, 0, 0]];
          const target = `${url}${path.replace("{shape}", "sphere")}?${new URLSearchParams(query)}`;
          const answer = await fetch(target, { method, body: new Float64Array(row) });
          assert.equal(answer.status, 200);
          await checked(operation, answer);
          continue;
        }
        if (method === "PUT" || method === "DELETE") {
          continue;
        }
        const answer = await fetch(url + path.replace("{name}", sceneExample.name), {
          method,
          body: JSON.stringify(request),
        });
        assert.equal(answer.status, 200, path);
        const got = await checked(operation, answer);
        if (request) {
          assertValid(operation.requestBody.content["application/json"].schema, request);
        }
        // The example has only some of the cones, and the other two depend on the machine.
        const own = path === "/v1" && {
          cones: { ...got.cones, ...reply.cones },
          instruction_set: got.instruction_set,
          limits: { ...reply.limits, max_connections: got.limits.max_connections },
        };
        assert.deepEqual(got, reply && { ...reply, ...own }, path);
      }
      const refused = await post(`${url}/v1/distance/point-cone`, {
        cone: { vertex: [0, 0, 0], axis: [0, 0, 1], half_angle: 30 },
      });
      assert.deepEqual(
        await refused.json(),
        spec.components.responses.Refused.content["application/problem+json"].example,
      );
    },
    ["--threads", "2", "--max-memory", "1G"],
  ),
);

test(
  "changes to scenes keep to the schemas",
  withExampleScene(async (url) => {
    const statuses = [];
    for (const [method, headers, body] of [
      ["PUT", {}, sceneExample.text],
      ["PUT", {}, "v 1 2"],
      ["PUT", { "If-None-Match": "*" }, sceneExample.text],
      ["GET", { "If-None-Match": "*" }],
      ["GET", { Origin: "https://other.example" }],
      ["DELETE"],
      ["PUT", {}, sceneExample.text],
    ]) {
      const answer = await fetch(`${url}/v1/scenes/${sceneExample.name}`, {
        method,
        headers,
        body,
      });
      await checked(spec.paths["/v1/scenes/{name}"][method.toLowerCase()], answer);
      statuses.push(answer.status);
    }
    assert.deepEqual(statuses, [200, 422, 412, 304, 403, 204, 201]);
  }),
);

test("the codes of problems are the same", () => {
  const codes = readFileSync("api/base/problem.c", "utf8").matchAll(/= \{"(\w+)"/g);
  assert.deepEqual(
    [...codes].map((match) => match[1]),
    spec.components.schemas.Problem.properties.code.enum,
  );
});

test(
  "worked examples and their requests keep to the schemas",
  withDaemon(async (url) => {
    const lines = ["examples", "more_examples", "sensors", "sight", "earth"].flatMap((name) =>
      readFileSync(`tests/data/${name}.jsonl`, "utf8").trim().split("\n"),
    );
    for (const { path, body, status = 200 } of lines.map((line) => JSON.parse(line))) {
      const operation = spec.paths[path].post;
      const answer = await post(url + path, body);
      assert.equal(answer.status, status);
      await checked(operation, answer);
      if (status === 200) {
        assertValid(operation.requestBody.content["application/json"].schema, body);
      }
    }
  }),
);

test(
  "replies to jumbled requests keep to the schemas",
  withExampleScene(async (url) => {
    let seed = 1;
    const below = (count) => (seed = (seed * 48271) % 2147483647) % count;
    const statuses = new Set();
    for (const { path, operation, request } of operations.filter(({ request }) => request)) {
      for (let round = 0; round < 40; round++) {
        const text = JSON.stringify(request).replace(/-?\d[\d.]*/g, (number) =>
          below(6)
            ? number
            : ["0", "1", "2", "3", "-1", "0.5", "null", "x"][below(round % 8 ? 6 : 8)],
        );
        const answer = await fetch(url + path, { method: "POST", body: text });
        statuses.add(answer.status);
        await checked(operation, answer);
      }
    }
    assert.deepEqual([...statuses].sort(), [200, 400, 422]);
  }),
);

test(
  "refusals keep to the schema",
  withDaemon(
    async (url) => {
      const headers = { Authorization: "Bearer t" };
      const cone = encodeURIComponent('{"vertex":[0,0,0],"axis":[0,0,1],"half_angle":1}');
      const codes = [];
      for (const [path, options] of [
        ["/v1/batch", { method: "POST" }],
        ["/v1/none", { headers }],
        ["/v1/batch", { headers }],
        ["/v1/batch", { method: "POST", headers, body: "[".repeat(99) }],
        [
          `/v1/bulk/distance/point-cone?cone=${cone}`,
          { method: "POST", headers, body: new Float64Array(2) },
        ],
        [
          `/v1/bulk/distance/point-cone?cone=${cone}`,
          { method: "POST", headers, body: new Float64Array([NaN, 0, 0]) },
        ],
      ]) {
        codes.push(
          (await checked(spec.paths["/v1/batch"].post, await fetch(url + path, options))).code,
        );
      }
      assert.deepEqual(codes, [
        "unauthorized",
        "not_found",
        "method_not_allowed",
        "too_large",
        "invalid_request",
        "invalid_value",
      ]);
    },
    [],
    { CONEQUERY_TOKEN: "t" },
  ),
);

test(
  "a missed deadline keeps to the schema",
  withDaemon(
    async (url) => {
      const body = JSON.stringify({ queries: Array(200000).fill({}) });
      const response = await fetch(`${url}/v1/batch`, { method: "POST", body });
      const problem = await checked(spec.paths["/v1/batch"].post, response);
      assert.equal(problem.code, "deadline_exceeded");
    },
    ["--request-timeout", "0.001"],
  ),
);
