// What the playground draws for a cone, and what its choosers and handles make of one, judged by
// the daemon. These modules need no browser.
import assert from "node:assert/strict";
import test from "node:test";
import { Box3, Vector3 } from "three";
import { isEndless, readCone, stretchedCone, topOf } from "../../server/web/cone.js";
import { formOf, restated } from "../../server/web/cone_forms.js";
import { coneMesh } from "../../server/web/cone_mesh.js";
import { withDaemon } from "./support.js";

const REACH = 5;
/** The drawing is in single precision. */
const GAP = 1e-5;
/** Shares no factor with the length of a meridian, so every height is sampled. */
const STRIDE = 11;

const AIMED = { vertex: [1, -2, 0.5], axis: [2, 1, 0.7] };
const ROTATION = { x: 0.3, y: -0.5, z: 0.2, w: 1.1 };
const FIELD = { up: [0.3, 0, 1], horizontal_fov_deg: 100, vertical_fov_deg: 35 };
const TALL = { ...FIELD, horizontal_fov_deg: 20, vertical_fov_deg: 150 };

const BALL_LIMITS = [{}, { range: 3 }, { min_range: 1 }, { min_range: 1, range: 3 }];
const LIMITS = [
  ...BALL_LIMITS,
  { max_height: 3 },
  { min_height: 1 },
  { min_height: 1, max_height: 3 },
  { min_height: 1, range: 3 },
  { min_height: 2.3, range: 3 }, // the sphere meets the near cap
  { min_range: 1, max_height: 3 },
];
const WIDTHS = [
  { full_angle: 1.2 },
  ...[FIELD, TALL].flatMap((field) => [field, { ...field, aperture: "ellipse" }]),
];
const WIDE = [{ half_angle_deg: 90 }, { half_angle: 2.2 }, { full_angle_deg: 340 }];

const POSED = [
  { vertex: [1, -2, 0.5], target: [-3, 0, 2], ...FIELD, range: 3 },
  { vertex: [1, -2, 0.5], target: [-3, 0, 2], up: [0, 0, 1], half_angle_deg: 20, max_height: 2 },
  { ...AIMED, rotation: ROTATION, ...FIELD, aperture: "ellipse", max_height: 3 },
  { ...AIMED, rotation: ROTATION, radius: 1, max_height: 2 },
  { center: [1, 2, 3], axis: [0, 1, 2], height: 2, radius: 0.7 },
  { center: [1, 2, 3], axis: [0, 1, 2], rotation: ROTATION, height: 2, radius: 0.7 },
  { start: [1, 2, 3], end: [0, 1, 1], start_radius: 0.9, end_radius: 0.3 },
];

const PLACE = { lat_deg: -33.9, lon_deg: 151.2, height: 40 };
const BEARINGS = {
  axis: { azimuth_deg: 110, elevation_deg: 25 },
  up: { azimuth_deg: 300, elevation_deg: 40 },
};
const ON_EARTH = [
  { vertex: PLACE, target: { lat_deg: -33.8, lon_deg: 151 }, half_angle_deg: 20, range: 3 },
  { ...FIELD, ...BEARINGS, vertex: PLACE, range: 3 },
  { ...FIELD, ...BEARINGS, vertex: { lat_deg: 90, lon_deg: 70 }, range: 3 },
  { ...FIELD, ...BEARINGS, vertex: [3e6, -4e6, 5e6], range: 3 },
];

const crossed = (widths, limits) =>
  widths.flatMap((width) => limits.map((limit) => ({ ...AIMED, ...width, ...limit })));
const CONES = [
  ...crossed(WIDTHS, LIMITS),
  ...crossed(WIDE, BALL_LIMITS),
  { ...AIMED, half_angle_deg: 180, min_range: 1, range: 3 },
  { ...AIMED, half_angle_deg: 30, horizontal_fov_deg: null, range: null },
  ...POSED,
  ...ON_EARTH,
];

async function bulk(url, query, shape, cone, rows) {
  const path = `/v1/bulk/${query}/${shape}-cone?cone=${encodeURIComponent(JSON.stringify(cone))}`;
  const headers = { "Content-Type": "application/octet-stream" };
  const body = new Float64Array(rows.flat());
  const reply = await fetch(`${url}${path}&format=raw`, { method: "POST", headers, body });
  assert.ok(reply.ok, reply.ok || `${JSON.stringify(cone)}: ${await reply.text()}`);
  return new Uint8Array(await reply.arrayBuffer());
}

/** Some corners of each skin that is drawn, in the request's coordinates. */
function drawnPoints(cone) {
  const drawn = coneMesh(readCone(cone), REACH, 0, 1);
  drawn.updateMatrixWorld();
  return drawn.children
    .filter((part) => part.isMesh)
    .map(({ geometry, matrixWorld }) => {
      const corners = geometry.getAttribute("position");
      return Array.from({ length: corners.count / STRIDE }, (_, i) =>
        new Vector3().fromBufferAttribute(corners, i * STRIDE).applyMatrix4(matrixWorld),
      );
    });
}

/** A point is on the boundary if a speck around it touches the cone and is not inside it. */
async function assertOnBoundary(url, cone, points, gap = GAP) {
  const specks = points.map((point) => [point.x, point.y, point.z, gap]);
  const touch = await bulk(url, "intersect", "sphere", cone, specks);
  const inside = await bulk(url, "contains", "sphere", cone, specks);
  const strays = points.filter((_, i) => !touch[i] || inside[i]);
  assert.deepEqual(strays.slice(0, 1), [], JSON.stringify(cone));
}

test(
  "every kind of cone is drawn on its boundary",
  withDaemon(async (url) => {
    for (const cone of CONES) {
      const [near, side, far] = drawnPoints(cone);
      // A whole sphere has no side, and an endless cone's far skin only shows where it is.
      const skins = [near, cone.half_angle_deg === 180 ? [] : side];
      if (isEndless(readCone(cone))) {
        const rows = (far ?? []).map((point) => [point.x, point.y, point.z, GAP]);
        assert.ok(!far || (await bulk(url, "intersect", "sphere", cone, rows)).every(Boolean));
      } else {
        skins.push(far);
      }
      await assertOnBoundary(url, cone, skins.flat());
    }
  }),
);

test(
  "nothing of a bounded cone is left out of its drawing",
  withDaemon(async (url) => {
    const steps = [...Array(10).keys()].map((i) => 1.2 * (i / 9) - 0.1);
    for (const cone of CONES.filter((each) => each.range || each.max_height || each.height)) {
      const bounds = new Box3().setFromObject(coneMesh(readCone(cone), REACH, 0, 1), true);
      const size = bounds.getSize(new Vector3());
      const around = steps
        .flatMap((x) => steps.flatMap((y) => steps.map((z) => new Vector3(x, y, z))))
        .map((share) => share.multiply(size).add(bounds.min));
      const rows = around.map((point) => point.toArray());
      const inside = await bulk(url, "intersect", "point", cone, rows);
      const found = new Box3().setFromPoints(around.filter((_, i) => inside[i]));
      assert.ok(!found.isEmpty() && bounds.containsBox(found), JSON.stringify(cone));
    }
  }),
);

test(
  "a chooser keeps the cone, where the new form can hold it",
  withDaemon(async (url) => {
    const aims = ["by target", "by rotation", "by vertex"];
    const angles = ["full_angle", "half_angle", "full_angle_deg"];
    for (const [cone, choices] of [
      [POSED[0], [...aims, "min_range", "min_height"]],
      [POSED[2], aims],
      [POSED[3], ["ellipse", ...aims, "round", "by centre", "by ends", "by target", "radius"]],
      [POSED[5], ["by rotation", ...angles, "by centre"]],
      [POSED[6], [...aims, "by ends"]],
      [{ ...AIMED, half_angle_deg: 180, min_range: 1, range: 3 }, [...angles, ...aims]],
    ]) {
      const points = drawnPoints(cone)[2];
      let latest = cone;
      for (const choice of choices) {
        latest = restated(latest, choice);
        assert.ok(
          [formOf(latest), latest.aperture ?? "round", ...Object.keys(latest)].includes(choice),
        );
        await assertOnBoundary(url, latest, points, 10 * GAP);
      }
    }
  }),
);

test(
  "a cone of any form goes where its handles are put",
  withDaemon(async (url) => {
    const [origin, end] = [new Vector3(4, 0, -1), new Vector3(2, 4, 0)];
    for (const cone of POSED) {
      const moved = stretchedCone(cone, origin, end, REACH);
      assert.deepEqual(Object.keys(moved), Object.keys(cone));
      assert.ok(Math.abs(topOf(readCone(moved), REACH) - origin.distanceTo(end)) < 0.002);
      await assertOnBoundary(url, moved, [origin, end], 0.002);
    }
  }),
);
