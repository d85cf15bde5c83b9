// Scenes through nginx and two replicas on one folder.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readdirSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { json } from "node:stream/consumers";
import test from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { withStack } from "./proxy_stack.js";
import { scratchFolder } from "./support.js";

const cone = { vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45 };
const pointBelow = (depth) => JSON.stringify({ shapes: [{ point: [0, 0, -depth] }] });
const pathOf = (name) => `/v1/scenes/${encodeURIComponent(name)}`;

/** Unlike fetch, this sends any Host, and the path as it is written. */
function begin(url, method, path, headers) {
  const sent = request(url, { method, path, headers, agent: false });
  const reply = once(sent, "response").then(async ([received]) => ({
    status: received.statusCode,
    body: received.statusCode === 204 ? received.resume() : await json(received),
  }));
  return { sent, reply };
}

function send(url, method, path, body, headers) {
  const { sent, reply } = begin(url, method, path, headers);
  sent.end(body);
  return reply;
}

const askScene = (url, scene, headers) =>
  send(url, "POST", "/v1/distance/scene-cone", JSON.stringify({ cone, scene }), headers);

test("each change is seen at once, whichever replica answers", () =>
  withStack(async (url, replicas) => {
    const everywhere = [url, url, ...replicas.map((replica) => replica.url)];
    for (let depth = 1; depth <= 4; depth++) {
      const stored = await send(url, "PUT", pathOf("a.json"), pointBelow(depth));
      assert.equal(stored.status, depth === 1 ? 201 : 200);
      for (const place of everywhere) {
        assert.equal((await askScene(place, "a.json")).body.distance, depth);
      }
    }
    assert.equal((await send(url, "DELETE", pathOf("a.json"))).status, 204);
    for (const place of everywhere) {
      assert.equal((await askScene(place, "a.json")).status, 404);
    }
  }));

test("a dead replica fails no upload", () =>
  withStack(async (url, [victim]) => {
    await victim.stop("SIGKILL");
    for (const depth of [1, 2, 3, 4]) {
      await send(url, "PUT", pathOf("a.json"), pointBelow(depth).padEnd(1 << 20));
      assert.equal((await askScene(url, "a.json")).body.distance, depth);
    }
  }));

test("names arrive unchanged, and the list is not redirected", () =>
  withStack(async (url) => {
    const names = ["100%25 a+b.json", "a?b#c&d.json", "entrepôt 倉庫.json"];
    for (const name of names) {
      assert.equal((await send(url, "PUT", pathOf(name), pointBelow(1))).body.name, name);
    }
    const slashed = await send(url, "PUT", pathOf("x/../a.json"), pointBelow(1));
    assert.match(slashed.body.detail, /no slash/);
    const { scenes } = (await send(url, "GET", "/v1/scenes")).body;
    assert.deepEqual(scenes.map(({ name }) => name).sort(), names);
  }));

test("uploads stream, up to the daemon's own limit", () =>
  withStack(
    async (url, replicas, folder) => {
      const body = Buffer.from("0,0,-1\n".padEnd(33 << 20, `#${"-".repeat(999)}\n`));
      const { sent, reply } = begin(url, "PUT", pathOf("a.csv"), { "Content-Length": body.length });
      sent.write(body.subarray(0, 4 << 20));
      for (let tries = 0; readdirSync(folder).length === 0; tries++) {
        assert.ok(tries < 500, "nginx holds the body back");
        await pause(10);
      }
      sent.end(body.subarray(4 << 20));
      assert.equal((await reply).body.bytes, body.length);

      const refused = await fetch(url + pathOf("b.csv"), {
        method: "PUT",
        body: Buffer.alloc(35 << 20),
      });
      assert.equal(refused.status, 413);
      assert.match((await refused.json()).detail, /--max-scene-size/);
    },
    ["--max-scene-size", "34M"],
  ));

test("a gzipped upload passes, and its many rows come back whole", () =>
  withStack(async (url) => {
    const count = 100000;
    const body = gzipSync(Array.from({ length: count }, (_, i) => `${i} 0 1\n`).join(""), {
      level: 1,
    });
    const stored = await send(url, "PUT", pathOf("a.xyz"), body, { "Content-Encoding": "gzip" });
    assert.equal(stored.body.count, count);
    const npy = await (await fetch(`${url}${pathOf("a.xyz")}/rows`)).arrayBuffer();
    const numbers = new Float64Array(npy.slice(-24 * count));
    assert.ok(numbers.every((number, i) => number === [i / 3, 0, 1][i % 3]));
  }));

/** The statuses of a list of scenes, a query on one, and a query that needs none. */
async function statusesWith(url, headers) {
  const pair = JSON.stringify({ cone, point: [0, 0, 1] });
  const replies = await Promise.all([
    send(url, "GET", "/v1/scenes", undefined, headers),
    askScene(url, "a.json", headers),
    send(url, "POST", "/v1/distance/point-cone", pair, headers),
  ]);
  return replies.map(({ status }) => status);
}

const [SERVED, PRIVATE] = [
  [200, 200, 200],
  [403, 403, 200],
];

test("scenes are for the proxy's own pages and listed ones", () =>
  withStack(
    async (url) => {
      await send(url, "PUT", pathOf("a.json"), pointBelow(1));
      for (const [Host, Origin, expected] of [
        ["localhost:8080", "http://localhost:8080", SERVED],
        ["127.0.0.1:8080", "http://127.0.0.1:8080", SERVED],
        ["[::1]:8080", "http://[::1]:8080", SERVED],
        ["app.localhost", undefined, SERVED],
        ["localhost:8080", "http://localhost:3000", PRIVATE],
        ["localhost:8080", "http://listed.test", SERVED],
        ["listed.test", undefined, SERVED],
        ["listed.test", "http://listed.test", SERVED],
        ["listed.test", "http://other.test", PRIVATE],
        // The replicas see a loopback Host for these, so it is nginx that keeps them out.
        ["rebound.test:8080", undefined, PRIVATE],
        ["rebound.test:8080", "http://rebound.test:8080", PRIVATE],
        ["localhost.rebound.test", undefined, PRIVATE],
      ]) {
        const headers = Origin ? { Host, Origin } : { Host };
        assert.deepEqual(await statusesWith(url, headers), expected, `${Host} from ${Origin}`);
      }
    },
    ["--cors-origins", "http://listed.test"],
  ));

test("with the token, scenes are served under any name", async () => {
  const file = `${scratchFolder()}/token`;
  writeFileSync(file, "sesame");
  await withStack(
    async (url) => {
      const headers = { Host: "cones.test", Authorization: "Bearer sesame" };
      await send(url, "PUT", pathOf("a.json"), pointBelow(1), headers);
      assert.deepEqual(await statusesWith(url, headers), SERVED);
    },
    ["--token-file", file],
  );
});
