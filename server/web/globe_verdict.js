// Footprints and windows in words.
import { counted } from "./model.js";
import { timeOf } from "./orbit.js";
import { isInOrbit } from "./scene.js";
import { clock, fromTo, windowAt } from "./windows.js";

/**
 * @import { Outcome } from "./client.js"
 * @import { Json, Scene } from "./scene.js"
 * @import { Verdict } from "./verdict.js"
 * @import { Window } from "./windows.js"
 */

const NO_GROUND = "The cone covers no ground.";

/** @type {Record<string, string>} */
const LIMBS = {
  none: "clear of the limb",
  partial: "partly cut by the limb",
  whole: "bounded by the limb all round",
};

/** @param {Json} footprint */
function describeFootprint({ properties: { area, limb } }) {
  const [amount, unit] = area < 1e6 ? [area, "m²"] : [area / 1e6, "km²"];
  const digits = amount < 1e6 ? { maximumSignificantDigits: 6 } : { maximumFractionDigits: 0 };
  return `${amount.toLocaleString("en", digits)} ${unit}, ${LIMBS[limb]}`;
}

/** @type {(count: number, noun: string) => string} */
const some = (count, noun) => counted({ shape: noun, count });

/**
 * @param {boolean} isHit
 * @param {string} headline
 * @param {string} particulars
 * @returns {Verdict}
 */
function verdict(isHit, headline, particulars) {
  return { tone: isHit ? "hit" : "miss", headline, particulars };
}

/**
 * @param {Json} footprint
 * @param {Window[]} windows
 * @param {number} time
 */
function verdictOnStation(footprint, windows, time) {
  const ground = footprint.geometry ? `Footprint of ${describeFootprint(footprint)}.` : NO_GROUND;
  const now = windowAt(windows, time);
  if (now) {
    const which = `Window ${windows.indexOf(now) + 1} of ${windows.length}`;
    return verdict(true, "Station in view", `${ground} ${which}, ${fromTo(now)}.`);
  }
  const next = windows.find(({ start }) => start > time);
  const outlook = next
    ? `The next window opens at ${clock(next.start)}.`
    : `There is no ${windows.length ? "later window" : "window in this time"}.`;
  return verdict(false, "Station not in view", `${ground} ${outlook}`);
}

/**
 * @param {Scene} scene
 * @param {Json} reply
 * @param {Outcome} outcome
 */
export function verdictOnGlobe(scene, reply, { footprints = [], windows = [] }) {
  if (isInOrbit(scene)) {
    return verdictOnStation(footprints[0], windows, timeOf(scene.flight));
  }
  if (scene.query === "windows") {
    /** @type {Window[][]} */
    const lists = reply.windows;
    const [count, seen] = [lists.flat().length, lists.filter((list) => list.length).length];
    const targets = `In view at some time: ${seen} of ${some(lists.length, "target")}.`;
    return verdict(count > 0, some(count, "window"), targets);
  }
  const met = footprints.filter(({ geometry }) => geometry);
  if (footprints.length !== 1) {
    const cones = `Of ${some(footprints.length, "cone")}. The reply has their areas.`;
    return verdict(met.length > 0, some(met.length, "footprint"), cones);
  }
  return met.length
    ? verdict(true, "Footprint", `${describeFootprint(met[0])}.`)
    : verdict(false, "No footprint", NO_GROUND);
}
