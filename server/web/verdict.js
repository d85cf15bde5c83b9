// A reply in words, so that nothing rests on colour alone.
import { percent } from "./coverage.js";
import { verdictOnGlobe } from "./globe_verdict.js";
import { counted } from "./model.js";
import { CROWD, isOnGlobe } from "./scene.js";
import { PATCH_SIDE } from "./warehouse.js";

/**
 * @import { Json, Scene } from "./scene.js"
 * @import { Outcome } from "./client.js"
 * @import { Model } from "./model.js"
 * @import { Findings } from "./model_requests.js"
 * @typedef {{tone: "hit" | "miss" | "error" | "waiting", headline: string, particulars: string}} Verdict
 */

const MOST_NAMED = 4;
const READING = "Of all that is in the cone, the white dot is nearest the vertex.";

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
  if (reply.distance === null) {
    return ["Miss", "Every shape is ignored."];
  }
  if (!reply.intersects) {
    return query === "distance"
      ? [`Miss: ${figure(reply.distance)} apart`, "The white dots are the closest points."]
      : ["Miss", query === "sweep" ? "It never meets the cone." : "They share no point."];
  }
  if (query === "nearest") {
    return [`Hit: at a range of ${figure(reply.range)}`, READING];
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
function verdictFor(scene, reply) {
  const [headline, particulars] = wordsFor(scene, reply);
  const isHit =
    reply.intersects ?? (reply.relation ? reply.relation !== "outside" : reply.hits > 0);
  return { tone: isHit ? "hit" : "miss", headline, particulars };
}

/** @param {string[]} names */
function listOf(names) {
  const more = names.length - MOST_NAMED;
  const quoted = names.slice(0, MOST_NAMED).map((name) => `“${name}”`);
  return new Intl.ListFormat("en-GB").format(more > 0 ? [...quoted, `${more} more`] : quoted);
}

/**
 * The shape that a reply names.
 * @param {Model} model
 * @param {Findings} findings
 */
function placeOf(model, { nearest, nearestObject }) {
  const shape = `${model.shape === "mixed" ? "shape" : model.shape} ${nearest}`;
  return nearestObject === undefined ? shape : `“${nearestObject}” (${shape})`;
}

/**
 * @param {Scene} scene
 * @param {Json} reply
 * @param {Model} model
 * @param {Findings} findings
 * @returns {Verdict}
 */
function modelVerdictFor(scene, reply, model, findings) {
  const { tone, headline, particulars } = verdictFor(scene, reply);
  const { lit, objects, nearest } = findings;
  const share = `${lit.length.toLocaleString("en")} of ${counted(model)}`;
  const where = objects.length ? `In ${listOf(objects)}. ` : "";
  if (scene.query === "sweep") {
    return { tone, headline, particulars: `${particulars} At the start, ${share} touched.` };
  }
  if (scene.query === "contains") {
    return { tone, headline: `${headline}: ${share} inside`, particulars: where };
  }
  const place = nearest === undefined ? undefined : placeOf(model, findings);
  if (!reply.intersects) {
    return {
      tone,
      headline,
      particulars: place ? `The nearest point is on ${place}.` : particulars,
    };
  }
  if (scene.query === "nearest") {
    return { tone, headline, particulars: `${particulars} It is on ${place}.` };
  }
  const point = place ? `The white dot is a point they share, on ${place}.` : "";
  return { tone, headline: `Hit: ${share} touched`, particulars: where + point };
}

/**
 * @param {Json} reply
 * @param {number} patches
 * @returns {Verdict}
 */
function verdictOnCoverage({ coverage, seen }, patches) {
  const [some, all] = [seen, patches].map((count) => count.toLocaleString("en"));
  return {
    tone: seen ? "hit" : "miss",
    headline: `${percent(coverage)} of floor, walls and goods seen`,
    particulars: `${some} of ${all} patches ${100 * PATCH_SIDE} cm square, judged at their centres.`,
  };
}

/**
 * @param {Json} problem
 * @returns {Verdict}
 */
function verdictOnProblem({ code, title, detail }) {
  return { tone: "error", headline: `Error: ${code ?? title}`, particulars: detail };
}

/**
 * @param {Scene} scene
 * @param {Outcome} outcome
 * @param {Model | undefined} model
 * @returns {Verdict}
 */
export function verdictOn(scene, outcome, model) {
  const { reply, shades, findings, problem } = outcome;
  if (!reply) {
    return verdictOnProblem(problem ?? {});
  }
  if (isOnGlobe(scene.shape)) {
    return verdictOnGlobe(scene, reply, outcome);
  }
  if (shades) {
    return verdictOnCoverage(reply, shades.length);
  }
  if (model && findings) {
    return modelVerdictFor(scene, reply, model, findings);
  }
  const verdict = verdictFor(scene, reply);
  return problem ? { ...verdict, particulars: `Nothing is lit. ${problem.detail}` } : verdict;
}

/**
 * @param {string | undefined} name Of the stored scene that is wanted.
 * @param {Json | undefined} problem
 * @returns {Verdict}
 */
export function verdictWhileWaiting(name, problem) {
  if (problem) {
    return verdictOnProblem(problem);
  }
  const [headline, particulars] = name
    ? ["Loading…", name]
    : ["No scene yet", "Pick a stored one, or drop a file anywhere on the page."];
  return { tone: "waiting", headline, particulars };
}
