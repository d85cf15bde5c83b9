// Sensors in the playground: the warehouse's cameras, the forms of a cone, and released links.
import assert from "node:assert/strict";
import test from "node:test";
import { Color, Triangle, Vector3 } from "three";
import { SHADES, shadesOf } from "../../server/web/coverage.js";
import { PRESETS } from "../../server/web/presets.js";
import { LOADS, PATCH_SIDE, warehousePatches } from "../../server/web/warehouse.js";
import { WarehouseDrawing } from "../../server/web/warehouse_drawing.js";
import {
  dragShape,
  fragmentFor,
  inBrowser,
  press,
  reply,
  request,
  runCode,
  shows,
} from "./browser_support.js";
import { scratchFolder } from "./support.js";

test("the patches tile what is open of the floor, the walls and the loads", () => {
  const patches = warehousePatches();
  assert.equal(new Set(patches.map(({ center }) => String(center))).size, patches.length);
  const area = (axis, facing) =>
    patches.filter((patch) => patch.axis === axis && patch.facing === facing).length *
    PATCH_SIDE ** 2;
  const fronts = LOADS.reduce(
    (sum, { min, max }) => sum + (max[0] - min[0]) * (max[2] - min[2]),
    0,
  );
  // From above, the loads' tops make up for the floor that they stand on.
  assert.ok(Math.abs(area(2, 1) - 20 * 12) < 1e-9);
  assert.ok(Math.abs(area(1, -1) - (20 * 4 + fronts)) < 1e-9);
  assert.deepEqual([area(1, 1), area(0, 1), area(2, -1)], [area(1, -1), area(0, -1), 0]);
});

test("a patch is drawn where it is asked about, in the shade of the cameras that see it", () => {
  const drawing = new WarehouseDrawing();
  const [a, b, c, d] = [0, 4000, 9500, warehousePatches().length - 1];
  drawing.paint(shadesOf({ hits: [[b, c, d], [c, d], [d], [d]] }));
  const { position, color } = drawing.patches.geometry.attributes;
  [a, b, c, d].forEach((patch, shade) => {
    const { center, axis, facing } = warehousePatches()[patch];
    const half = new Triangle().setFromAttributeAndIndices(
      position,
      4 * patch,
      4 * patch + 1,
      4 * patch + 2,
    );
    assert.ok(
      half.a
        .clone()
        .lerp(half.c, 0.5)
        .distanceTo(new Vector3(...center)) < 1e-5,
    );
    assert.equal(Math.round(half.getNormal(new Vector3()).getComponent(axis)), facing);
    // Faces differ in lightness only.
    const painted = new Vector3().fromBufferAttribute(color, 4 * patch);
    assert.ok(painted.angleTo(new Vector3(...new Color(SHADES[shade].color))) < 1e-3);
  });
});

/** Waits until the page shows the daemon's answer for the cameras as they are, and returns it. */
async function coverageShown(page, url, warehouse) {
  const body = JSON.stringify({ ...warehouse, ...(await request(page)) });
  const answer = await (await fetch(`${url}/v1/visible`, { method: "POST", body })).json();
  const figure = `${(100 * answer.coverage).toFixed(1)}% of`;
  await shows(page, new RegExp(`^\\s*${figure}.*\\s+${answer.seen.toLocaleString("en")} of`));
  return answer;
}

test(
  "the coverage is the daemon's answer, as cameras are dragged, keyed, added and removed",
  inBrowser(
    async (page, url) => {
      const sent = [];
      page.on("request", (each) => each.url().includes("/v1") && sent.push(each));
      await page.goto(url + fragmentFor(PRESETS["Camera coverage"]));
      await shows(page, "seen");
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
      const warehouse = sent[0].postDataJSON();
      const answer = () => coverageShown(page, url, warehouse);
      const first = await answer();
      const counts = warehouse.targets.map(() => 0);
      first.hits.flat().forEach((target) => counts[target]++);
      const shares = [0, 1, 2, 3].map(
        (shade) => counts.filter((count) => Math.min(count, 3) === shade).length / counts.length,
      );
      assert.deepEqual(
        await page.locator("#legend b").allTextContents(),
        shares.map((share) => `${(100 * share).toFixed(1)}%`),
      );

      const { cones } = await request(page);
      await dragShape(page, -40, 15, "upper");
      const dragged = (await request(page)).cones;
      const i = dragged.findIndex((cone, i) => String(cone.vertex) !== String(cones[i].vertex));
      assert.deepEqual(dragged, cones.with(i, { ...cones[i], vertex: dragged[i].vertex }));
      assert.notEqual((await answer()).seen, first.seen);

      // While a reply is awaited, only the newest change waits to be sent.
      const held = new Promise((resolve) => page.route("**/v1/visible", resolve, { times: 1 }));
      const sentBefore = sent.length;
      for (const key of ["2", "Shift+ArrowLeft", "Shift+ArrowLeft"]) {
        await page.locator("#view").press(key);
      }
      await (await held).continue();
      await answer();
      assert.equal(sent.length, sentBefore + 2);
      const aimed = (await request(page)).cones[1];
      assert.ok(aimed.target[0] < dragged[1].target[0]);
      assert.deepEqual(aimed.vertex, dragged[1].vertex);
      await press(page, "Remove");
      assert.deepEqual((await request(page)).cones, dragged.toSpliced(1, 1));
      await press(page, "Add");
      await page.getByLabel("cones 3 horizontal_fov_deg").fill("200");
      await page.locator('.row[data-pointer="/cones/3/horizontal_fov_deg"] .error').waitFor();
      assert.equal(await page.locator("#legend li").count(), 0);
      await page.getByLabel("cones 3 horizontal_fov_deg").fill("40");
      const last = await answer();

      const cwd = scratchFolder();
      await page.getByText("Copy as code").press("Enter");
      const saved = page.waitForEvent("download");
      await press(page, "Save the request as visible.json");
      await (await saved).saveAs(`${cwd}/${(await saved).suggestedFilename()}`);
      assert.deepEqual(JSON.parse(await runCode(page, "curl", "sh", { cwd })), last);
      // The other two take their cameras from the page, not from the file.
      await press(page, "Remove");
      const seen = new RegExp(`seen'?: ${(await answer()).seen},`);
      assert.match(await runCode(page, "Python", "python", { cwd }), seen);
      assert.match(await runCode(page, "JavaScript", "js", { cwd }), seen);
      assert.deepEqual([...new Set(sent.map((each) => each.url()))], [`${url}/v1/visible`]);
    },
    { refusals: true, blank: true, viewport: { width: 360, height: 520 } },
  ),
);

/** As earlier releases wrote them, with what it showed. */
const RELEASED_LINKS = [
  [
    '{"query":"distance","shape":"room","body":{"cone":{"vertex":[0.6,0.6,2.4],"axis":[2.9,1.6,-2.1],"half_angle_deg":18,"range":0.5}},"ignore":["ceiling"]}',
    "The nearest point is on “walls” (triangle 967).",
  ],
  [
    '{"query":"sweep","shape":"cone","body":{"cone":{"vertex":[0,0,0],"axis":[0,0,1],"radius":1.5,"max_height":3},"other_cone":{"start":[3.6,0.4,0.8],"end":[2.6,-0.2,2.2],"start_radius":0.7,"end_radius":0.2},"velocity":[-1,0,0.1]}}',
    "Overlaps from t = 1.314826",
  ],
  [
    '{"query":"contains","shape":"sphere","body":{"cone":{"vertex":{"x":0,"y":0,"z":0},"axis":[0,1,0],"full_angle_deg":50,"min_height":null},"sphere":{"center":[0.5,3,0],"radius":0.5}},"up":"y"}',
    "Angular margin 6.075°.",
  ],
  [
    '{"query":"intersect","shape":"plane","body":{"cone":{"vertex":[0,0,550],"axis":[0.6,0.15,-1],"half_angle_deg":18,"range":780},"plane":{"point":[350,90,0],"normal":[0,0,1]}}}',
    "an ellipse, clipped, of area 147701.85",
  ],
];

test(
  "released links open as they did, and sensors come from the form and from links",
  inBrowser(
    async (page, url) => {
      for (const [scene, words] of RELEASED_LINKS) {
        await page.goto(`${url}#${encodeURIComponent(scene)}`);
        await shows(page, words);
        assert.deepEqual(await request(page), JSON.parse(scene).body);
      }

      const cone = { vertex: [0, 0, 0], axis: [0, 0, 1], half_angle_deg: 45, max_height: 3 };
      const plane = { point: [0, 0, 2], normal: [0, 0, 1] };
      await page.goto(
        url + fragmentFor({ query: "intersect", shape: "plane", body: { cone, plane } }),
      );
      await page.getByLabel("cone aperture").selectOption("rectangle");
      await shows(page, "The section is a polygon of area 16.");
      await page.getByLabel("cone near end").selectOption("min_range");
      await page.getByLabel("cone min_range").fill("1");
      await shows(page, "Error");
      await shows(page, (await reply(page)).detail);

      const sonar = { vertex: [0, 0, 0], target: [1, 0, 0], half_angle_deg: 120, min_range: 2.5 };
      const body = { cone: sonar, sphere: { center: [0, 3, 0], radius: 1 } };
      await page.goto(url + fragmentFor({ query: "nearest", shape: "sphere", body }));
      await shows(page, "Hit: at a range of 2.5");
      await page.getByLabel("cone half_angle_deg").fill("60");
      await shows(page, "Miss");
    },
    { refusals: true, blank: true, viewport: { width: 830, height: 300 } },
  ),
);
