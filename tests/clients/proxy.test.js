// The shipped nginx configuration in front of two replicas. Only its ports and the address of its
// DNS server are changed.
import assert from "node:assert/strict";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import test from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { scratchFolder, start, startDaemon } from "./support.js";

const REPLICAS = ["127.0.0.2", "127.0.0.3"];
const cone = { vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45 };
const bulkPath = `/v1/bulk/distance/point-cone?cone=${encodeURIComponent(JSON.stringify(cone))}`;

/** Answers every question with both replicas, as Docker's DNS does for a service. */
async function startDns() {
  const server = createSocket("udp4", (question, from) => {
    const records = REPLICAS.flatMap((address) => [
      0xc0,
      12,
      0,
      1,
      0,
      1,
      0,
      0,
      0,
      9,
      0,
      4,
      ...address.split(".").map(Number),
    ]);
    const answer = Buffer.concat([question, Buffer.from(records)]);
    answer.writeUInt16BE(0x8180, 2);
    answer.writeUInt16BE(REPLICAS.length, 6);
    server.send(answer, from.port, from.address);
  });
  await once(server.bind(0, "127.0.0.1"), "listening");
  return server.unref();
}

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

async function withStack(body) {
  const [dns, port] = [await startDns(), await freePort()];
  const replicas = await Promise.all(
    REPLICAS.map((host) => startDaemon(["--host", host, "--port", `${port}`])),
  );
  const site = readFileSync("server/deploy/nginx.conf", "utf8")
    .replace("127.0.0.11", `127.0.0.1:${dns.address().port}`)
    .replace("listen 8080", `listen 127.0.0.1:${port}`)
    .replace("conequery:8080", `conequery:${port}`);
  // Under root its worker is another user, who must be able to reach the folder.
  const folder = scratchFolder(tmpdir());
  chmodSync(folder, 0o755);
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map(
    (name) => `${name}_temp_path ${name};`,
  );
  writeFileSync(
    `${folder}/nginx.conf`,
    `daemon off; pid pid; error_log log; events {} http { access_log off; ${temporary.join(" ")}\n${site} }`,
  );
  const nginx = start("nginx", ["-p", folder, "-c", "nginx.conf", "-e", "stderr"]);
  const url = `http://127.0.0.1:${port}`;
  try {
    for (
      let tries = 0;
      !(await fetch(`${url}/healthz`).then(
        (reply) => reply.ok,
        () => false,
      ));
      tries++
    ) {
      assert.ok(tries < 500, "nginx did not start");
      await pause(20);
    }
    await body(url, replicas);
  } finally {
    await Promise.all([nginx, ...replicas].map((program) => program.stop()));
  }
}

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
