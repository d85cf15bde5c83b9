// Models in the playground: the generated room, and files that are uploaded or already stored.
import assert from "node:assert/strict";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import test from "node:test";
import {
  dragShape,
  fragmentFor,
  inBrowser,
  litPixels,
  press,
  reloadOnceLinked,
  reply,
  request,
  runCode,
  shows,
} from "./browser_support.js";
import { scratchFolder } from "./support.js";

const SMALL = { width: 840, height: 420 };
const ODD_FILE = `<img src=x onerror=alert(1)> it's "$(x)" ?#%é.obj`;
const ODD_OBJECT = `<b>it's</b>"$(x)"\`y\`;&é`;

/** A closed cube, and then a post of one triangle on its floor, as OBJ. */
function cellar(scale = 1, shift = [0, 0, 0]) {
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((i) => [4 * (i & 1), 2 * (i & 2), i & 4]);
  const vertices = [...corners, [2, 2.3, 0], [2.7, 2.3, 0], [2.3, 2.3, 1.3]].map(
    (at) => `v ${at.map((part, axis) => part * scale + shift[axis]).join(" ")}`,
  );
  const walls = ["1 3 4 2", "5 6 8 7", "1 2 6 5", "3 7 8 4", "1 5 7 3", "2 4 8 6"];
  const faces = ["o shell", ...walls.map((wall) => `f ${wall}`), `o ${ODD_OBJECT}`, "f 9 10 11"];
  return [...vertices, ...faces, ""].join("\n");
}

/** A test whose daemon has a folder of scenes, which starts with these files. */
function withScenes(files, options, body) {
  const folder = scratchFolder();
  Object.entries(files).forEach(([name, text]) => writeFileSync(`${folder}/${name}`, text));
  const flags = ["--scenes", folder, ...(options.flags ?? [])];
  return inBrowser((page, url) => body(page, folder, url), { viewport: SMALL, ...options, flags });
}

async function drop(page, name, text) {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const held = new DataTransfer();
      held.items.add(new File([text], name));
      return held;
    },
    [name, text],
  );
  await page.dispatchEvent("aside", "dragover", { dataTransfer });
  assert.ok(await page.locator("#drop-hint").isVisible());
  await page.dispatchEvent("#drop-hint", "drop", { dataTransfer });
}

const choose = (page, name, text) =>
  page.setInputFiles("#file", { name, mimeType: "text/plain", buffer: Buffer.from(text) });
const toggle = (page, name) => page.getByRole("checkbox", { name, exact: true }).press("Space");
const uploadSays = (page, text) => page.locator("#upload", { hasText: text }).waitFor();

test(
  "the room needs no folder of scenes, and its cone is aimed and moved",
  inBrowser(
    async (page) => {
      await press(page, "Sensor in a room");
      await shows(page, /touched\s+In “floor”, “table” and “chair”/);
      assert.ok((await litPixels(page)).length > 500);
      const { cone } = await request(page);
      await dragShape(page, 0, -25, "lower");
      const aimed = (await request(page)).cone;
      assert.deepEqual(aimed.vertex, cone.vertex);
      assert.ok(aimed.axis[2] > cone.axis[2]);
      await dragShape(page, 0, 15, "upper");
      const moved = (await request(page)).cone;
      assert.ok(moved.vertex[2] < cone.vertex[2]);
      assert.equal(moved.range, aimed.range);

      // The vertex is 0.3 below the ceiling, and 0.6 from two walls.
      await press(page, "Sensor in a room");
      await page.getByLabel("cone range").fill("0.5");
      await shows(page, /Miss: 0.3 apart\s+The nearest point is on “ceiling”/);
      assert.deepEqual(await litPixels(page), []);
      await toggle(page, "ceiling");
      await reloadOnceLinked(page, "ceiling");
      await shows(page, /Miss: 0.6 apart\s+The nearest point is on “walls”/);
      assert.deepEqual(JSON.parse(await runCode(page, "curl", "sh")), await reply(page));

      await drop(page, "cellar.obj", cellar());
      await uploadSays(page, /“cellar.obj” was not stored.*--scenes/);
    },
    { refusals: true, viewport: SMALL },
  ),
);

test(
  "a dropped file is stored with the token, and its names stay text",
  withScenes(
    {},
    { refusals: true, variables: { CONEQUERY_TOKEN: "s3cret" } },
    async (page, folder) => {
      await drop(page, ODD_FILE, cellar());
      await uploadSays(page, "Enter the daemon's token");
      await page.locator("#token").fill("s3cret");
      await drop(page, ODD_FILE, cellar());
      await shows(page, `In “shell” and “${ODD_OBJECT}”`);
      assert.equal(readFileSync(`${folder}/${ODD_FILE}`, "utf8"), cellar());

      await toggle(page, "shell");
      await reloadOnceLinked(page, "shell");
      await shows(page, "Hit: 1 of 13 triangles touched");
      await shows(page, `on “${ODD_OBJECT}” (triangle 12)`);
      await toggle(page, ODD_OBJECT);
      await shows(page, "Every shape is ignored");
      await toggle(page, "shell");
      await shows(page, "In “shell”.");
      assert.deepEqual((await request(page)).scene, { name: ODD_FILE, ignore: [ODD_OBJECT] });
      const env = { CONEQUERY_TOKEN: "s3cret" };
      for (const [button, language] of [
        ["curl", "sh"],
        ["Python", "python"],
        ["JavaScript", "js"],
      ]) {
        assert.match(await runCode(page, button, language, { env }), /object.*shell/);
      }

      await press(page, `Delete ${ODD_FILE}`);
      assert.ok((await page.getByRole("dialog").textContent()).includes(ODD_FILE));
      assert.equal(await page.locator("main img, main b, dialog img").count(), 0);
      await press(page, "Delete");
      await shows(page, "No scene yet");
      assert.deepEqual(readdirSync(folder), []);
    },
  ),
);

test(
  "an upload asks before it replaces, can be cancelled, and says why it failed",
  withScenes(
    { "a.obj": cellar() },
    { refusals: true, flags: ["--max-scene-size", "1M"], viewport: { width: 360, height: 640 } },
    async (page, folder) => {
      await choose(page, "a.obj", cellar(2));
      await press(page, "Keep it");
      await page.locator("#upload").waitFor({ state: "hidden" });
      assert.equal(readFileSync(`${folder}/a.obj`, "utf8"), cellar());
      // A name that is taken after the page has looked is asked about too.
      await page.route("**/v1/scenes", (route) => route.fulfill({ json: { scenes: [] } }), {
        times: 1,
      });
      await choose(page, "a.obj", cellar(2));
      await press(page, "Replace");
      await page.getByText("13 triangles, 8 × 8 × 8").waitFor();

      await choose(page, `${"long".repeat(40)}.obj`, "v 0 0 0\nv 1 0 0\nf 1 2 9\n");
      await uploadSays(page, /was not stored.*line 3/i);
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
      await choose(page, "large.xyz", "1 2 3\n".repeat(200000));
      await uploadSays(page, /“large.xyz” was not stored.*--max-scene-size/);

      const network = await page.context().newCDPSession(page);
      await network.send("Network.emulateNetworkConditions", {
        offline: false,
        latency: 0,
        downloadThroughput: -1,
        uploadThroughput: 50000,
      });
      await choose(page, "slow.xyz", "1 2 3\n".repeat(150000));
      await uploadSays(page, /Uploading “slow.xyz”: [\d.]+ kB of 900 kB/);
      assert.ok(await page.getByRole("progressbar").evaluate((bar) => bar.position > 0));
      await press(page, "Cancel");
      await uploadSays(page, "was cancelled");
      assert.deepEqual(
        readdirSync(folder).filter((name) => name[0] !== "."),
        ["a.obj"],
      );
    },
  ),
);

test(
  "a closed model is seen into, and looks the same at any scale and place",
  withScenes(
    {
      "plain.obj": cellar(),
      "tiny.obj": cellar(0.001),
      "utm.obj": cellar(1, [512345.6, 5412345.7, 310]),
    },
    {},
    async (page) => {
      await press(page, "Stored scenes");
      const pictures = [];
      for (const name of ["plain.obj", "tiny.obj", "utm.obj"]) {
        await press(page, name);
        // The floor's two, the post, and one of each far wall, which the rim passes by 0.02 or more.
        await shows(page, "Hit: 5 of 13 triangles");
        pictures.push(await litPixels(page));
      }
      const plain = new Set(pictures[0]);
      assert.ok(plain.size > 2000);
      for (const picture of pictures.slice(1)) {
        const shared = picture.filter((pixel) => plain.has(pixel)).length;
        assert.ok(plain.size + picture.length - 2 * shared < plain.size / 200);
      }

      // The middle of the view is on the far wall, behind the near one that is seen through.
      await page.locator("#view").dblclick({ position: { x: 230, y: 150 } });
      const { vertex, axis } = (await request(page)).cone;
      assert.ok(Math.abs(vertex[1] + axis[1] / 1.05 - 5412349.7) < 0.01);
      await page.locator("#see-through").fill("0");
      assert.ok((await litPixels(page)).length < plain.size / 20);
    },
  ),
);

const ALONG = { start: [0, 0, 0], end: [1, 1, 1] };
const SHAPES = {
  point: [1, 2, 3],
  sphere: { center: [0, 0, 0], radius: 1 },
  box: { min: [0, 0, 0], max: [1, 2, 3] },
  segment: ALONG,
  capsule: { ...ALONG, radius: 0.2 },
  ray: { origin: [0, 0, 0], direction: [1, 0, 0] },
};
const sceneOf = (...kinds) =>
  JSON.stringify({ shapes: kinds.map((kind) => ({ [kind]: SHAPES[kind] })) });

test(
  "each kind of shape is lit or said not to be drawn, and only by its own replies",
  withScenes(
    {
      ...Object.fromEntries(Object.keys(SHAPES).map((kind) => [`${kind}.json`, sceneOf(kind)])),
      "mixed.json": sceneOf("sphere", "box"),
    },
    { refusals: true },
    async (page, folder, url) => {
      await press(page, "Stored scenes");
      for (const kind of Object.keys(SHAPES)) {
        await press(page, `${kind}.json`);
        await shows(page, `Hit: 1 of 1 ${kind} touched`);
        assert.ok((await litPixels(page)).length > 0, kind);
      }
      await press(page, "mixed.json");
      await page.getByText("mixed kinds are not drawn").waitFor();
      for (const [query, words] of [
        ["contains", "Partly inside: 0 of 2 shapes inside"],
        ["sweep", "Overlaps from t = 0"],
        ["intersect", "of 2 shapes touched"],
      ]) {
        await page.selectOption("#query", query);
        await shows(page, words);
      }

      const held = new Promise((resolve) => page.route("**/v1/cull", resolve, { times: 1 }));
      await page.locator("#view").press("ArrowLeft");
      const route = await held;
      const body = { scene: "gone.stl" };
      await page.goto(url + fragmentFor({ query: "distance", shape: "scene", body }));
      await shows(page, "not_found");
      await route.continue();
      await (await route.request().response()).finished();
      await page.evaluate(() => fetch("healthz").then(window.frameDrawn));
      assert.equal(await page.locator("#headline").textContent(), "Error: not_found");

      // A file that another program replaces is fetched again on coming back to the page.
      await press(page, "point.json");
      await shows(page, "1 of 1 point");
      writeFileSync(`${folder}/point.json`, sceneOf("point", "point"));
      await page.evaluate(() => dispatchEvent(new Event("focus")));
      await shows(page, "2 of 2 points");
    },
  ),
);
