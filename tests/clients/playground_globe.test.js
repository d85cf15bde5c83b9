// The playground's globe: its orbit, what it draws of footprints and windows, and its controls.
import assert from "node:assert/strict";
import test from "node:test";
import { Raycaster, Triangle, Vector3 } from "three";
import { WGS84 } from "../../server/web/geodesy.js";
import { readVector } from "../../server/web/geometry.js";
import { globeMarksFor } from "../../server/web/globe_marks.js";
import { frameAt, periodOf, poseOf } from "../../server/web/orbit.js";
import { footprintRequestOf, windowsRequestOf } from "../../server/web/orbit_requests.js";
import { PRESETS } from "../../server/web/presets.js";
import {
  dragShape,
  drawn,
  fragmentFor,
  inBrowser,
  litPixels,
  press,
  reply,
  request,
  runCode,
  shows,
} from "./browser_support.js";
import { withDaemon } from "./support.js";

const PRESET = PRESETS["Satellite footprint"];
const FIELD = { horizontal_fov_deg: 100, vertical_fov_deg: 40 };

const satellite = (cone, flight) => ({
  ...PRESET,
  body: { cone },
  flight: { ...PRESET.flight, ...flight },
});
const at = (scene, time) => ({ ...scene, flight: { ...scene.flight, time } });

async function ask(url, query, body) {
  const answer = await fetch(`${url}/v1/${query}`, { method: "POST", body: JSON.stringify(body) });
  assert.ok(answer.ok, answer.ok || (await answer.text()));
  return answer.json();
}

/** The corners of the fill and the ends of the outline's pieces, as they would be drawn. */
function drawing(scene, footprint) {
  const [fill, outline] = globeMarksFor(scene, { footprints: [footprint] }, 1);
  const pointsOf = ({ geometry: { attributes } }) =>
    Array.from({ length: attributes.position.count }, (_, i) =>
      new Vector3().fromBufferAttribute(attributes.position, i),
    );
  const covers = (place) => {
    const above = readVector(place).multiplyScalar(1.01);
    const caster = new Raycaster(above, above.clone().negate().normalize(), 0, 0.02 * WGS84[0]);
    return caster.intersectObject(fill).length > 0;
  };
  return { corners: pointsOf(fill), ends: pointsOf(outline), covers };
}

test("the orbit is fixed to the turning Earth, and the sensor tilts as its settings say", () => {
  const still = { ...PRESET.flight, height_km: 35786.035, inclination_deg: 0, start_lon_deg: 90 };
  const { vertex, velocity, axis, up } = frameAt(still, 86400);
  assert.ok(readVector(vertex).distanceTo(new Vector3(0, 42164172, 0)) < 50);
  assert.deepEqual([velocity, axis, up].flat().map(Math.round), [0, 0, 0, 0, -1, 0, -1, 0, 0]);
  // Going east, the right is south.
  const tilted = (tilt) => frameAt({ ...still, ...tilt }, 0).axis;
  assert.deepEqual(tilted({ right_deg: 30 }), [0, -0.866025, -0.5]);
  assert.deepEqual(tilted({ forward_deg: 30 }), [-0.5, -0.866025, 0]);

  const low = { ...PRESET.flight, height_km: 160, inclination_deg: 150 };
  const highest = readVector(frameAt(low, periodOf(low) / 4).vertex);
  assert.ok(Math.abs(highest.z - (WGS84[0] + 160e3) / 2) < 1);
  // Wrong velocities would bend the path between frames.
  for (let time = 0; time < 6000; time += 100) {
    const between = readVector(poseOf({ ...low, time }, true).vertex);
    assert.ok(between.distanceTo(readVector(frameAt(low, time).vertex)) < 200);
  }
});

test(
  "the station is in the drawn footprint just at the times that are in a window",
  withDaemon(async (url) => {
    const polar = { inclination_deg: 90, hours: 4, station: { lat_deg: 88, lon_deg: 180 } };
    for (const scene of [
      PRESET,
      satellite({ half_angle_deg: 40 }, { right_deg: 45, forward_deg: -20 }),
      satellite(FIELD, { ...polar, right_deg: -10, forward_deg: 35 }),
      satellite({ ...FIELD, aperture: "ellipse", range: 1e6 }, polar),
    ]) {
      const [windows] = (await ask(url, "windows", windowsRequestOf(scene))).windows;
      assert.ok(windows.length > 1);
      for (const { start, end } of windows) {
        for (const time of [start - 0.5, start + 0.5, (start + end) / 2, end - 0.5, end + 0.5]) {
          const body = { ...footprintRequestOf(at(scene, time)), tolerance: 300 };
          const { covers } = drawing(at(scene, time), await ask(url, "footprint", body));
          const isInside = start < time && time < end;
          assert.equal(covers(scene.flight.station), isInside, JSON.stringify(at(scene, time)));
        }
      }
    }
  }),
);

test(
  "a footprint over a pole or the antimeridian is filled once, and outlined with no seam",
  withDaemon(async (url) => {
    for (const [lat_deg, lon_deg, height, sensor] of [
      [90, 0, 8e5, { half_angle_deg: 50 }],
      [-85, 179, 8e5, { ...FIELD, up: [1, 1, 0], vertical_fov_deg: 150 }],
      [10, 180, 8e5, { half_angle_deg: 80, range: 2e6 }],
      [0, -170, 35786e3, { half_angle_deg: 20 }],
    ]) {
      const axis = { azimuth_deg: 0, elevation_deg: -90 };
      const body = { cone: { vertex: { lat_deg, lon_deg, height }, axis, ...sensor } };
      const footprint = await ask(url, "footprint", body);
      assert.match(JSON.stringify(footprint.geometry), /\[-180[,.]/);
      const { corners, ends } = drawing({ query: "footprint", shape: "earth", body }, footprint);

      let area = 0;
      for (let i = 0; i < corners.length; i += 3) {
        area += new Triangle(...corners.slice(i, i + 3)).getArea();
      }
      assert.ok(Math.abs(area / footprint.properties.area - 1) < 0.01, JSON.stringify(body));
      // A gap would leave an end alone, and a seam would make a fork.
      for (const end of ends) {
        assert.equal(ends.filter((other) => other.distanceTo(end) < 2).length, 2);
      }
    }
  }),
);

const typeRequest = (page, body) => page.locator("#json").fill(JSON.stringify(body));
const marks = (page) => page.locator("#windows button");

/** Waits until the page shows the daemon's area for the request as it is. */
async function areaShown(page, url) {
  const footprint = await ask(url, "footprint", await request(page));
  await page.locator("#reply", { hasText: String(footprint.properties.area) }).waitFor();
  return footprint;
}

test(
  "the globe is worked by keyboard on a phone's screen, and shows the daemon's answers",
  inBrowser(
    async (page, url) => {
      const asked = [];
      page.on("request", (each) => each.url().endsWith("/v1/windows") && asked.push(each));
      const coasts = page.waitForResponse("**/land-110m.json");
      await page.goto(url + fragmentFor(PRESET));
      await shows(page, "Station in view");
      assert.ok((await coasts).ok());
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
      assert.ok(await page.getByRole("link", { name: "Natural Earth" }).isVisible());
      assert.match(await (await fetch(`${url}/vendor/licences.txt`)).text(), /Natural Earth/);
      const { area } = (await areaShown(page, url)).properties;
      await shows(page, `${Math.round(area / 1e6).toLocaleString("en")} km², clear of the limb`);

      // Each mark lies over the times of its window, and leads to them.
      const [windows] = (await ask(url, "windows", asked[0].postDataJSON())).windows;
      const lane = await page.locator("#windows").boundingBox();
      assert.equal(await marks(page).count(), windows.length);
      for (const [i, { start }] of windows.entries()) {
        const { x } = await marks(page).nth(i).boundingBox();
        assert.ok(Math.abs(x - lane.x - (lane.width * start) / (6 * 3600)) < 0.1);
      }
      await marks(page).nth(2).press("Enter");
      await shows(page, "Window 3 of 4");
      await press(page, "Previous window");
      await shows(page, "Window 2 of 4");
      // The globe has turned to show it.
      assert.ok((await litPixels(page)).length > 300);
      await page.locator("#time").fill(String(10 * Math.floor(windows[1].end / 10)));
      await areaShown(page, url);
      await shows(page, "Station in view");
      await page.locator("#time").press("ArrowRight");
      await shows(page, "Station not in view");
      const opening = new Date(1000 * Math.round(windows[2].start)).toISOString().slice(12, 19);
      await shows(page, `The next window opens at ${opening}.`);
      await press(page, "Next window");
      await shows(page, "Window 3 of 4");
      const paused = await page.locator("#now").textContent();
      await press(page, "Play");
      await drawn(page);
      await drawn(page);
      assert.ok((await page.locator("#now").textContent()) > paused);
      await marks(page).nth(2).press("Enter");
      await drawn(page);
      assert.equal(await page.locator("#now").textContent(), paused);
      assert.equal(asked.length, 1);

      await page.getByLabel("cone aperture").selectOption("rectangle");
      await page.getByLabel("flight right_deg", { exact: true }).fill("30");
      await shows(page, "partly cut by the limb");
      await page.getByLabel("cone range slider").press("Home");
      await shows(page, "The cone covers no ground. There is no window");
      assert.equal(await marks(page).count(), 0);
      await page.getByLabel("cone range slider").press("End");
      await shows(page, "partly cut by the limb");
      for (const [label, pointer, wrong, right] of [
        ["flight station lat_deg", "/targets/0/lat_deg", "91", "45"],
        ["flight height_km", "/flight/height_km", "<b>", "900"],
      ]) {
        await page.getByLabel(label, { exact: true }).fill(wrong);
        await page.locator(`.row[data-pointer="${pointer}"] .error`).waitFor();
        await shows(page, (await reply(page)).detail);
        await page.getByLabel(label, { exact: true }).fill(right);
      }

      await page.selectOption("#query", "windows");
      await page.locator("#view").press("ArrowUp");
      assert.deepEqual((await request(page)).targets, [{ lat_deg: 46, lon_deg: 11.3 }]);
      await dragShape(page, 0, 15);
      assert.ok((await request(page)).targets[0].lat_deg < 44);
      const printed = JSON.parse(await runCode(page, "curl", "sh"));
      await page.locator("#reply", { hasText: String(printed.windows[0][0].start) }).waitFor();
      assert.deepEqual(await reply(page), printed);

      // A link holds it all, and a typed request stays in orbit until it moves the satellite.
      await page.selectOption("#query", "footprint");
      await page.getByText("Request as JSON").press("Enter");
      const typed = await request(page);
      typed.cone.horizontal_fov_deg = 33;
      await typeRequest(page, typed);
      await page.waitForURL((link) => decodeURIComponent(link.hash).includes(":33,"));
      const link = page.url();
      typed.cone.vertex = { lat_deg: 0, lon_deg: -150, height: 3e7 };
      typed.cone.axis = { azimuth_deg: 0, elevation_deg: -90 };
      await typeRequest(page, typed);
      await areaShown(page, url);
      assert.equal(await page.locator("#shape").inputValue(), "earth");
      assert.ok(await page.locator("#time").isHidden());
      await shows(page, "bounded by the limb all round");
      // The middle 100 by 100 pixels are open sea, which must not show through large triangles.
      const isCentral = (pixel) =>
        [(pixel % 360) - 130, pixel / 360 - 110].every((n) => n >= 0 && n < 100);
      const filled = (await litPixels(page)).filter(isCentral).length;
      assert.ok(filled > 9700, `${filled} are lit`);
      await page.waitForURL(/earth/);
      await page.goto(link);
      await shows(page, "Station");
      assert.equal(await page.getByLabel("cone horizontal_fov_deg slider").inputValue(), "33");

      await page.selectOption("#shape", "ellipsoid");
      await page.selectOption("#query", "nearest");
      await typeRequest(page, { cone: typed.cone, ellipsoid: "wgs84" });
      await shows(page, /Hit: at a range of (30000000|29999999\.99)/);
      assert.equal(await page.locator("#credit").innerText(), "Coastlines: Natural Earth");
    },
    { refusals: true, blank: true, viewport: { width: 360, height: 520 } },
  ),
);
