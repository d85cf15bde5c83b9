// The shipped nginx configuration in front of two replicas. Only its ports and the address of its
// DNS server are changed.
import assert from "node:assert/strict";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { chmodSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { setTimeout as pause } from "node:timers/promises";
import { scratchFolder, start, startDaemon } from "./support.js";

const REPLICAS = ["127.0.0.2", "127.0.0.3"];

// Under root nginx's worker is another user, who must be able to reach its folder.
const scratch = scratchFolder(tmpdir());
chmodSync(scratch, 0o755);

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

/** The replicas share a folder of scenes. */
export async function withStack(body, flags = []) {
  const [dns, port] = [await startDns(), await freePort()];
  const folder = mkdtempSync(`${scratch}/stack-`);
  chmodSync(folder, 0o755);
  const scenes = `${folder}/scenes`;
  const common = ["--port", `${port}`, "--scenes", scenes, ...flags];
  const replicas = await Promise.all(
    REPLICAS.map((host) => startDaemon(["--host", host, ...common])),
  );
  const site = readFileSync("server/deploy/nginx.conf", "utf8")
    .replace("127.0.0.11", `127.0.0.1:${dns.address().port}`)
    .replace("listen 8080", `listen 127.0.0.1:${port}`)
    .replace("conequery:8080", `conequery:${port}`);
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
    await body(url, replicas, scenes);
  } finally {
    await Promise.all([nginx, ...replicas].map((program) => program.stop()));
  }
}
