// Holds the scene, and keeps the URL, the panel, the view and the answer in step with it.
import { newestOnly } from "./client.js";
import { element, find } from "./dom.js";
import { buildForm, showProblem } from "./form.js";
import { handleKeys, handlePointer } from "./handling.js";
import {
  ALL_SHAPES,
  CROWD,
  PRESETS,
  SHAPES_BY_QUERY,
  fromFragment,
  isObject,
  pathOf,
  toFragment,
  withChoice,
} from "./scene.js";
import { LANGUAGES, pretty, snippet } from "./snippets.js";
import { verdictFor } from "./verdict.js";
import { View, ifDrawable } from "./view.js";

/**
 * @import { Outcome } from "./client.js"
 * @import { Edit } from "./form.js"
 * @import { Scene } from "./scene.js"
 * @import { Verdict } from "./verdict.js"
 */

/** Browsers limit how often a page may rewrite its URL. */
const URL_MILLISECONDS = 150;

const canvas = find("view", HTMLCanvasElement);
const form = find("numbers", HTMLFormElement);
const json = find("json", HTMLTextAreaElement);
const queries = find("query", HTMLSelectElement);
const shapes = find("shape", HTMLSelectElement);
const token = find("token", HTMLInputElement);
const [moveButton, rotateButton] = ["move", "rotate"].map((id) => find(id, HTMLButtonElement));
const view = ifDrawable(() => new View(canvas));

let scene = Object.values(PRESETS)[0];
let language = LANGUAGES[0];
/** @type {Verdict["tone"]} */
let tone = "error";
let urlTimer = 0;

/**
 * @param {string} id
 * @param {string} text
 */
function setText(id, text) {
  find(id, HTMLElement).textContent = text;
}

/**
 * @param {Scene} asked
 * @param {Outcome} outcome
 */
function showOutcome(asked, { reply, hits, problem }) {
  /** @type {Verdict} */
  const verdict = reply
    ? verdictFor(asked, reply)
    : {
        tone: "error",
        headline: `Error: ${problem?.code ?? problem?.title}`,
        particulars: problem?.detail,
      };
  tone = find("verdict", HTMLElement).dataset.tone = verdict.tone;
  setText("headline", verdict.headline);
  setText("particulars", verdict.particulars);
  setText("reply", hits ? `${hits.length} bytes, each 0 or 1` : pretty(reply ?? problem));
  showProblem(form, problem);
  view?.drawScene(scene, tone);
  view?.drawAnswer(asked, reply, hits);
  if (problem?.status === 401) {
    find("token-panel", HTMLDetailsElement).open = true;
    token.scrollIntoView({ block: "nearest" });
  }
}

const send = newestOnly(() => token.value.trim(), showOutcome);

function showCode() {
  setText("code", snippet(language, scene, token.value !== ""));
}

/**
 * @param {Scene} next
 * @param {HTMLElement} [source] What is being typed in, and so must not be rewritten.
 */
function change(next, source) {
  scene = next;
  queries.value = scene.query;
  shapes.value = scene.shape;
  setText("endpoint", `POST /${pathOf(scene).split("?")[0]}`);
  if (source !== form) {
    buildForm(form, () => scene, edit);
  }
  if (source !== json) {
    json.value = pretty(scene.body);
    showJsonError("");
  }
  for (const button of find("presets", HTMLElement).children) {
    button.ariaPressed = String(
      toFragment(PRESETS[String(button.textContent)]) === toFragment(scene),
    );
  }
  showCode();
  clearTimeout(urlTimer);
  urlTimer = window.setTimeout(
    () => history.replaceState(null, "", toFragment(scene)),
    URL_MILLISECONDS,
  );
  view?.drawScene(scene, tone);
  send(scene);
}

/** @param {Scene} next */
function open(next) {
  view?.fit(next);
  view?.drawAnswer(next, undefined);
  change(next);
}

/** @type {Edit} */
function edit(path, value, reshapes) {
  const body = structuredClone(scene.body);
  const holder = path.slice(0, -1).reduce((object, key) => object[key], body);
  holder[path[path.length - 1]] = value;
  change({ ...scene, body }, reshapes ? undefined : form);
}

/** @param {string} message */
function showJsonError(message) {
  setText("json-error", message);
  json.ariaInvalid = String(message !== "");
}

function readJson() {
  try {
    const body = JSON.parse(json.value);
    showJsonError(isObject(body) ? "" : "The request must be a JSON object.");
    if (isObject(body)) {
      change({ ...scene, body }, json);
    }
  } catch (error) {
    showJsonError(String(error));
  }
}

/** @param {string} chosen */
async function copyAs(chosen) {
  language = chosen;
  showCode();
  const code = find("code", HTMLElement);
  try {
    await navigator.clipboard.writeText(String(code.textContent));
    setText("copied", `Copied as ${chosen}.`);
  } catch {
    // Browsers keep the clipboard from pages that came over plain HTTP from another machine.
    getSelection()?.selectAllChildren(code);
    setText("copied", "Selected: press Ctrl+C to copy.");
  }
}

/** @param {boolean} rotates */
function setDragMode(rotates) {
  moveButton.ariaPressed = String(!rotates);
  rotateButton.ariaPressed = String(rotates);
}

/** @param {string} url */
function openFromUrl(url) {
  const { hash } = new URL(url);
  const linked = fromFragment(hash);
  find("notice", HTMLElement).hidden = Boolean(linked) || hash === "";
  open(linked ?? scene);
}

// Where the pair is not offered, the choice just made stands and the other gives way.
queries.append(...Object.keys(SHAPES_BY_QUERY).map((query) => element("option", {}, query)));
queries.onchange = () => {
  const keepsShape = SHAPES_BY_QUERY[queries.value].includes(scene.shape);
  (keepsShape ? change : open)(
    withChoice(scene, queries.value, keepsShape ? scene.shape : "sphere"),
  );
};
shapes.append(
  ...ALL_SHAPES.map((value) =>
    element("option", { value }, value === CROWD ? "10,000 spheres" : value),
  ),
);
shapes.onchange = () =>
  open(
    withChoice(
      scene,
      SHAPES_BY_QUERY[scene.query].includes(shapes.value) ? scene.query : "intersect",
      shapes.value,
    ),
  );

find("presets", HTMLElement).append(
  ...Object.entries(PRESETS).map(([name, preset]) =>
    element("button", { onclick: () => open(preset) }, name),
  ),
);
find("languages", HTMLElement).append(
  ...LANGUAGES.map((name) => element("button", { onclick: () => copyAs(name) }, name)),
);
form.addEventListener("submit", (event) => event.preventDefault());
json.oninput = readJson;
token.value = sessionStorage.getItem("token") ?? "";
token.oninput = () => {
  sessionStorage.setItem("token", token.value);
  change(scene);
};
moveButton.onclick = () => setDragMode(false);
rotateButton.onclick = () => setDragMode(true);
find("fit", HTMLButtonElement).onclick = () => open(scene);
window.addEventListener("hashchange", (event) => openFromUrl(event.newURL));

if (view) {
  const owner = { scene: () => scene, rotates: () => rotateButton.ariaPressed === "true", change };
  handlePointer(canvas, view, owner);
  handleKeys(canvas, view, owner);
} else {
  setText("help", "This browser has no WebGL, so there is no picture. The panel still works.");
}
openFromUrl(location.href);
