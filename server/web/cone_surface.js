// A cone's boundary as lines of points, in its own frame: z along the axis, and y up.
import { Vector3 } from "three";
import { isEndless, isWide, topOf } from "./cone.js";

/**
 * @import { Cone } from "./cone.js"
 *
 * @typedef {object} Meridian Where a half-plane from the axis meets the boundary.
 * @property {Vector3[]} near From the axis out to the side.
 * @property {Vector3[]} side Its two ends.
 * @property {Vector3[]} far From the side back to the axis. Of an endless cone, where drawing stops.
 * @property {boolean} isRib Whether it is drawn as a line.
 *
 * @typedef {{way: Vector3, isRib: boolean}} Spoke A unit vector along the side.
 */

const STEPS_AROUND = 96;

/**
 * @param {number} steps
 * @returns {number[]} From 0 to 1, with both.
 */
function shares(steps) {
  return Array.from({ length: steps + 1 }, (_, i) => i / steps);
}

const OVER_A_DOME = shares(16);

/**
 * Seen along the axis, the unit vectors of an elliptic cone's side lie on an ellipse too.
 * @param {number[]} halfAngles
 * @returns {Spoke[]}
 */
function ovalSpokes([a, b]) {
  return Array.from({ length: STEPS_AROUND }, (_, i) => {
    const turn = (2 * Math.PI * i) / STEPS_AROUND;
    const [x, y] = [Math.cos(turn), Math.sin(turn)];
    const z = Math.sign(Math.cos(a)) * Math.hypot(x * Math.cos(a), y * Math.cos(b));
    return {
      way: new Vector3(x * Math.sin(a), y * Math.sin(b), z),
      isRib: i % 8 === 0,
    };
  });
}

/**
 * Each corner comes twice, once for each face, which keeps the edges sharp.
 * @param {number[]} halfAngles
 * @returns {Spoke[]}
 */
function rectangleSpokes([a, b]) {
  const corners = [1, 1, -1, -1].map((x, i, signs) =>
    new Vector3(x * Math.tan(a), signs[(i + 3) % 4] * Math.tan(b), 1).normalize(),
  );
  return corners.flatMap((from, i) => {
    const to = corners[(i + 1) % 4];
    const hinge = from.clone().cross(to).normalize();
    return shares(STEPS_AROUND / 4).map((share) => ({
      way: from.clone().applyAxisAngle(hinge, share * from.angleTo(to)),
      isRib: share === 0,
    }));
  });
}

/**
 * @param {Cone} cone
 * @param {Spoke} spoke
 * @param {number} reach
 * @returns {Meridian}
 */
function meridianAlong(cone, { way, isRib }, reach) {
  const { minHeight, minRange, maxHeight, range, radii } = cone;
  const outward = way.clone().setZ(0).normalize();
  /** @type {(radius: number, height: number) => Vector3} */
  const at = (radius, height) => outward.clone().multiplyScalar(radius).setZ(height);
  // The range's sphere may meet the near cap before it meets the side.
  const widest = range && minHeight ? Math.acos(minHeight / range) : Math.PI;
  const angle = Math.min(Math.atan2(Math.hypot(way.x, way.y), way.z), widest);
  /** @type {(height: number, radius?: number) => Vector3[]} */
  const cap = (height, radius = height * Math.tan(angle)) => [at(0, height), at(radius, height)];
  /** @param {number} radius */
  const dome = (radius) =>
    OVER_A_DOME.map((share) =>
      at(radius * Math.sin(share * angle), radius * Math.cos(share * angle)),
    );

  const near = minRange ? dome(minRange) : cap(minHeight, radii?.[0]);
  const nearRim = near[near.length - 1];
  const drawnRange =
    isEndless(cone) && !isWide(cone) ? nearRim.length() + reach : topOf(cone, reach);
  const far = (maxHeight ? cap(maxHeight, radii?.[1]) : dome(drawnRange)).reverse();
  return { near, side: [nearRim, far[0]], far, isRib };
}

/**
 * @param {Cone} cone
 * @param {number} reach How much of an endless cone's side to draw.
 * @returns {Meridian[]} All the way round.
 */
export function meridiansOf(cone, reach) {
  const spokesOf = cone.aperture === "rectangle" ? rectangleSpokes : ovalSpokes;
  const spokes = spokesOf(cone.radii ? [1, 1] : cone.halfAngles);
  return spokes.map((spoke) => meridianAlong(cone, spoke, reach));
}
