// A reply in words, so that nothing rests on colour alone.
import { CROWD } from "./scene.js";

/**
 * @import { Json, Scene } from "./scene.js"
 * @typedef {{tone: "hit" | "miss" | "error", headline: string, particulars: string}} Verdict
 */

/** @param {number} value */
function figure(value) {
  return String(Number(value.toPrecision(12)));
}

/** @param {string} name */
function spaced(name) {
  return name.replace("_", " ");
}

/** @param {Json} reply */
function describeCrossing({ kind, enter, exit }) {
  /** @type {(verb: string, end: Json | null) => string} */
  const passing = (verb, end) =>
    end ? `${verb} at t = ${figure(end.t)} (${spaced(end.feature)}). ` : "";
  return kind === "point"
    ? passing("Touches", enter)
    : passing("Enters", enter) + passing("Leaves", exit);
}

/** @param {Json} section */
function describeSection({ kind, clipped, area }) {
  const extent = area === undefined ? "unbounded" : `of area ${figure(area)}`;
  return `The section is ${kind === "ellipse" ? "an" : "a"} ${spaced(kind)}${clipped ? ", clipped," : ""} ${extent}.`;
}

/**
 * @param {Scene} scene
 * @param {Json} reply
 * @returns {[string, string]}
 */
function wordsFor({ query, shape }, reply) {
  if (shape === CROWD) {
    const count = `${reply.hits.toLocaleString("en")} of ${reply.rows.toLocaleString("en")}`;
    return [
      `${reply.hits ? "Hit" : "Miss"}: ${count} spheres ${query === "contains" ? "inside" : "lit"}`,
      "One bulk request. Drag the white dot to aim.",
    ];
  }
  if (query === "contains") {
    const degrees = (reply.angular_margin * 180) / Math.PI;
    const margin =
      typeof reply.angular_margin === "number" ? `Angular margin ${degrees.toFixed(3)}°.` : "";
    return [
      { inside: "Wholly inside", partial: "Partly inside" }[String(reply.relation)] ?? "Outside",
      margin,
    ];
  }
  if (!reply.intersects) {
    return query === "distance"
      ? [`Miss: ${figure(reply.distance)} apart`, "The white dots are the closest points."]
      : ["Miss", query === "sweep" ? "It never meets the cone." : "They share no point."];
  }
  if (query === "penetration") {
    return [`Hit: ${figure(reply.depth)} deep`, "The arrow is the shortest way out."];
  }
  if (query === "sweep") {
    return [
      "Hit",
      `Overlaps from t = ${figure(reply.enter.t)} ${reply.exit ? `to ${figure(reply.exit.t)}` : "on"}.`,
    ];
  }
  if (reply.section) {
    return ["Hit", describeSection(reply.section)];
  }
  return ["Hit", reply.kind ? describeCrossing(reply) : "They overlap."];
}

/**
 * @param {Scene} scene
 * @param {Json} reply
 * @returns {Verdict}
 */
export function verdictFor(scene, reply) {
  const [headline, particulars] = wordsFor(scene, reply);
  const isHit =
    reply.intersects ?? (reply.relation ? reply.relation !== "outside" : reply.hits > 0);
  return { tone: isHit ? "hit" : "miss", headline, particulars };
}
