// Queries through nginx and two replicas.
import assert from "node:assert/strict";
import test from "node:test";
import { withStack } from "./proxy_stack.js";

const cone = { vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45 };
const bulkPath = `/v1/bulk/distance/point-cone?cone=${encodeURIComponent(JSON.stringify(cone))}`;

async function* pointsBelow(depth, pieces) {
  const piece = new Float64Array(3 * 10000).map((_, i) => (i % 3 === 2 ? -depth : 0));
  for (let i = 0; i < pieces; i++) {
    yield new Uint8Array(piece.buffer);
  }
}

async function streamedDistances(url, depth, pieces) {
  const reply = await fetch(url + bulkPath, {
    method: "POST",
    body: pointsBelow(depth, pieces),
    duplex: "half",
  });
  assert.equal(reply.status, 200);
  const distances = new Float64Array(await reply.arrayBuffer());
  assert.ok(
    distances.length === 10000 * pieces && distances.every((distance) => distance === depth),
  );
}

async function ask(url, depth, streams) {
  if (streams && depth % 10 === 0) {
    return streamedDistances(url, depth, 3);
  }
  const queries = Array(depth % 5 ? 1 : 8000).fill({ query: "distance", point: [0, 0, -depth] });
  const reply = await fetch(`${url}/v1/batch`, {
    method: "POST",
    body: JSON.stringify({ cone, queries }),
  });
  assert.equal(reply.status, 200);
  assert.equal((await reply.json()).results.at(-1).distance, depth);
}

// A streamed body cannot be sent twice, so only a clean stop can spare it.
for (const signal of ["SIGTERM", "SIGKILL"]) {
  test(`no query fails when a replica gets ${signal}`, () =>
    withStack(async (url, [victim]) => {
      let [asked, stopped] = [0, undefined];
      const caller = async () => {
        while (asked < 900) {
          const depth = ++asked;
          if (depth === 200) {
            const metrics = await (await fetch(`${victim.url}/metrics`)).text();
            assert.match(metrics, /requests_total\{endpoint="batch",status="200",code="ok"\} \d\d/);
            stopped = victim.stop(signal);
          }
          await ask(url, depth, signal === "SIGTERM");
        }
      };
      await Promise.all(Array.from({ length: 8 }, caller));
      assert.equal(await stopped, signal === "SIGTERM" ? 0 : null);
    }));
}

test("large and streamed bodies pass, and an oversized one gets a problem", () =>
  withStack(async (url) => {
    await streamedDistances(url, 2, 500);
    const padded = (size) =>
      fetch(`${url}/v1/batch`, { method: "POST", body: '{"queries":[]}'.padEnd(size) });
    assert.equal((await (await padded(32 << 20)).json()).failed, 0);
    assert.equal((await (await padded((32 << 20) + 1)).json()).code, "too_large");
  }));

test("a page can read nginx's own refusals, and the daemon's headers come once", () =>
  withStack(async (url, replicas) => {
    const expectReadable = async (body, status, id = "job-7", echoed = id) => {
      const headers = { Origin: "http://a.test", "X-Request-Id": id };
      const reply = await fetch(`${url}/v1/batch`, { method: "POST", headers, body });
      await reply.arrayBuffer();
      assert.equal(reply.status, status);
      assert.equal(reply.headers.get("Access-Control-Allow-Origin"), "*");
      assert.equal(reply.headers.get("X-Request-Id"), echoed);
    };
    const oversized = " ".repeat((32 << 20) + 1);
    await expectReadable('{"queries":[]}', 200);
    await expectReadable(oversized, 413);
    await expectReadable(oversized, 413, "<b>", null);
    await Promise.all(replicas.map((replica) => replica.stop()));
    await expectReadable("{}", 502);
  }));
