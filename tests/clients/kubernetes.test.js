// The manifest against Kubernetes' schemas, itself, and the daemon. No cluster is involved.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { parseAllDocuments } from "yaml";
import { run, scratchFolder, startDaemon } from "./support.js";

const text = readFileSync("server/deploy/kubernetes.yaml", "utf8");

function parseObjects(source) {
  return parseAllDocuments(source, { version: "1.1" }).map((document) => {
    assert.deepEqual(document.errors, []);
    return document.toJS();
  });
}

/** A copy whose members are each in `unread`, by path, until they are read. */
function watched(value, path, unread) {
  if (value === null || typeof value !== "object") {
    return value;
  }
  const copy = Array.isArray(value) ? [] : {};
  for (const [key, member] of Object.entries(value)) {
    const [place, inner] = [`${path}/${key}`, watched(member, `${path}/${key}`, unread)];
    unread.add(place);
    const get = () => (unread.delete(place), inner);
    Object.defineProperty(copy, key, { get, enumerable: true });
  }
  return copy;
}

/** The schemas come compiled, and let unknown members pass. Those are the ones they never read. */
async function checkSchemas(source) {
  for (const object of parseObjects(source)) {
    const model = (await import(`kubernetes-models/${object.apiVersion}/${object.kind}`))[
      object.kind
    ];
    const unread = new Set();
    model.prototype.validate.call(watched(object, object.kind, unread));
    assert.ok(unread.size === 0, `unknown: ${[...unread]}`);
  }
}

const objects = Object.fromEntries(parseObjects(text).map((object) => [object.kind, object]));
const pod = objects.Deployment.spec.template;
const [container] = pod.spec.containers;
const variables = Object.fromEntries(container.env.map(({ name, value }) => [name, value]));

const portOf = (name) => container.ports.find((port) => port.name === name)?.containerPort;
const bytes = (size) => parseFloat(size) * 1024 ** ("KMGT".indexOf(size.match(/[KMGT]/)) + 1);

test("every object meets its schema, with no unknown member", () => checkSchemas(text));

test("a faulty manifest does not", async () => {
  for (const [right, wrong, complaint] of [
    ["readinessProbe:", "readynessProbe:", /unknown: .*containers\/0\/readynessProbe/],
    ["  name: conequery-scenes", "  nmae: conequery-scenes", /unknown: .*metadata\/nmae/],
    ["runAsGroup: 65532", "readOnlyRootFilesystem: true", /unknown: .*readOnlyRootFilesystem/],
    ['value: "10"', "value: 10", /value must be string/],
    ["type: RollingUpdate", "type: Rolling", /type must be equal to one of/],
    ["  maxReplicas: 10\n", "", /required property maxReplicas/],
    ["memory: 1536Mi", "memory: 1536MB", /memory must match format/],
    ["apiVersion: policy/v1", "apiVersion: apps/v1", /Cannot find module/],
    ["  minReplicas: 2", "  maxReplicas: 2", /keys must be unique/],
  ]) {
    await assert.rejects(checkSchemas(text.replace(right, wrong)), complaint);
  }
});

test("its objects find each other", () => {
  const { Deployment, Service, HorizontalPodAutoscaler, PodDisruptionBudget } = objects;
  for (const selector of [
    Deployment.spec.selector.matchLabels,
    Service.spec.selector,
    PodDisruptionBudget.spec.selector.matchLabels,
    pod.spec.topologySpreadConstraints[0].labelSelector.matchLabels,
  ]) {
    assert.deepEqual(selector, pod.metadata.labels);
  }
  const { apiVersion, kind, metadata } = Deployment;
  const scaling = HorizontalPodAutoscaler.spec;
  assert.deepEqual(scaling.scaleTargetRef, { apiVersion, kind, name: metadata.name });
  assert.ok(container.resources.requests[scaling.metrics[0].resource.name]);
  assert.ok(scaling.minReplicas > PodDisruptionBudget.spec.maxUnavailable);

  const mount = container.volumeMounts.find((it) => it.mountPath === variables.CONEQUERY_SCENES);
  const volume = pod.spec.volumes.find(({ name }) => name === mount.name);
  const claim = objects.PersistentVolumeClaim;
  assert.equal(volume.persistentVolumeClaim.claimName, claim.metadata.name);
  assert.deepEqual(claim.spec.accessModes, ["ReadWriteMany"]);
});

test("its user and ports are the image's", () => {
  const dockerfile = readFileSync("Dockerfile", "utf8");
  const { runAsUser, runAsGroup } = pod.spec.securityContext;
  assert.ok(dockerfile.includes(`\nUSER ${runAsUser}:${runAsGroup}\n`));
  for (const name of [
    objects.Service.spec.ports[0].targetPort,
    container.readinessProbe.httpGet.port,
    container.livenessProbe.httpGet.port,
  ]) {
    assert.ok(dockerfile.includes(`\nEXPOSE ${portOf(name)}\n`), name);
  }
});

test("its variables are the daemon's", async () => {
  const help = (await run(process.env.DAEMON, ["--help"])).stdout;
  for (const name of Object.keys(variables).filter((it) => it !== "CONEQUERY_TOKEN")) {
    const flag = name
      .replace(/^CONEQUERY_/, "--")
      .replaceAll("_", "-")
      .toLowerCase();
    assert.ok(help.includes(`\n  ${flag} `), name);
  }
});

test("a daemon so set fits the pod, needs the token, and answers its probes", async () => {
  const secret = container.env.find(({ valueFrom }) => valueFrom?.secretKeyRef).name;
  const settings = { ...variables, [secret]: "sesame", CONEQUERY_SCENES: scratchFolder() };
  const { url, stop } = await startDaemon([], settings);
  const statusOf = async (path) => (await fetch(url + path)).status;
  const [ready, live] = [container.readinessProbe, container.livenessProbe].map(
    (probe) => probe.httpGet.path,
  );
  try {
    assert.deepEqual(await Promise.all([ready, live, "/v1/scenes"].map(statusOf)), [200, 200, 401]);
    const headers = { Authorization: "Bearer sesame" };
    const { limits } = await (await fetch(`${url}/v1`, { headers })).json();
    const { storage } = objects.PersistentVolumeClaim.spec.resources.requests;
    assert.ok(1.25 * limits.max_memory <= bytes(container.resources.limits.memory));
    assert.ok(limits.max_scenes_total + limits.max_scene_size <= bytes(storage));
    const stopping =
      Number(variables.CONEQUERY_SHUTDOWN_DELAY) + Number(variables.CONEQUERY_SHUTDOWN_GRACE);
    assert.ok(stopping < pod.spec.terminationGracePeriodSeconds);

    stop("SIGTERM");
    for (let tries = 0; (await statusOf(ready)) !== 503; tries++) {
      assert.ok(tries < 200, "it stayed ready");
      await pause(10);
    }
    assert.equal(await statusOf(live), 200);
  } finally {
    await stop("SIGKILL");
  }
});
