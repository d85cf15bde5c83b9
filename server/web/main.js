// Holds the scene, and keeps the URL, the panel, the view and the answer in step with it.
import { SHAPE_LABELS, endpointOf, layoutOf } from "./captions.js";
import { newestOnly } from "./client.js";
import { codePanel } from "./code_panel.js";
import { abridged } from "./coverage.js";
import { element, find } from "./dom.js";
import { WALL_DEPTH, completed, isEnclosure } from "./first_cone.js";
import { buildForm, showProblem } from "./form.js";
import { ifDrawable } from "./geometry.js";
import { handleKeys, handlePointer } from "./handling.js";
import { handleJson, jsonField, showJson } from "./json_panel.js";
import { showLegend } from "./legend.js";
import { ModelKeeper, modelKeyOf } from "./model_keeper.js";
import { ModelPanel } from "./model_panel.js";
import { orbitRequestOf, withTyped } from "./orbit_requests.js";
import { PRESETS, withChoice } from "./presets.js";
import {
  ALL_SHAPES,
  SHAPES_BY_QUERY,
  fromFragment,
  isInOrbit,
  storedNameOf,
  storedScene,
  toFragment,
} from "./scene.js";
import { pretty } from "./snippets.js";
import { StoredPanel } from "./stored_panel.js";
import { Timeline } from "./timeline.js";
import { handleUploads } from "./uploads.js";
import { verdictOn, verdictWhileWaiting } from "./verdict.js";
import { View } from "./view.js";

/**
 * @import { Outcome } from "./client.js"
 * @import { Edit } from "./fields.js"
 * @import { Json, Scene } from "./scene.js"
 * @import { Verdict } from "./verdict.js"
 */

/** Browsers limit how often a page may rewrite its URL. */
const URL_MILLISECONDS = 150;

const canvas = find("view", HTMLCanvasElement);
const form = find("numbers", HTMLFormElement);
const queries = find("query", HTMLSelectElement);
const shapes = find("shape", HTMLSelectElement);
const token = find("token", HTMLInputElement);
const upChooser = find("up", HTMLSelectElement);
const seeThrough = find("see-through", HTMLInputElement);
const [moveButton, rotateButton] = ["move", "rotate"].map((id) => find(id, HTMLButtonElement));
const view = ifDrawable(() => new View(canvas, (fault) => setText("credit", fault)));

let scene = Object.values(PRESETS)[0];
/** @type {Verdict["tone"]} */
let tone = "error";
let urlTimer = 0;

const showCode = codePanel(() => scene);
const models = new ModelKeeper((isFirst) => {
  // A name that is being typed into the JSON is fetched at each key.
  const isTyped = document.activeElement === jsonField && "cone" in scene.body;
  (isFirst ? open : change)(scene, isTyped ? jsonField : undefined);
});
const owner = { scene: () => scene, rotates: () => rotateButton.ariaPressed === "true", change };
const modelPanel = new ModelPanel(owner);
const storedPanel = new StoredPanel({ shown: () => storedNameOf(scene), pick: openStored });
const timeline = new Timeline((time) => edit(["flight", "time"], time, false));

/**
 * @param {string} id
 * @param {string} [text]
 */
function setText(id, text = "") {
  find(id, HTMLElement).textContent = text;
}

/**
 * @param {Scene} asked
 * @param {Outcome} outcome
 * @param {Verdict} verdict
 */
function showOutcome(asked, outcome, verdict) {
  const { reply, hits, shades, findings, windows, problem } = outcome;
  const answer = reply && shades ? abridged(reply) : (reply ?? problem);
  tone = find("verdict", HTMLElement).dataset.tone = verdict.tone;
  setText("headline", verdict.headline);
  setText("particulars", verdict.particulars);
  setText("reply", hits ? `${hits.length} bytes, each 0 or 1` : answer && pretty(answer));
  showLegend(shades);
  timeline.mark(windows ?? []);
  showProblem(form, reply ? undefined : problem);
  modelPanel.showTouched(findings?.objects ?? []);
  view?.drawScene(scene, tone);
  view?.drawAnswer(asked, outcome);
  if (problem?.status === 401) {
    find("token-panel", HTMLDetailsElement).open = true;
    token.scrollIntoView({ block: "nearest" });
  }
}

/** A stored scene is asked about once it is here to be lit. */
function isWaiting() {
  return scene.shape === "scene" && !models.model;
}

const send = newestOnly((asked, outcome) => {
  // Another model's hits would light the wrong shapes.
  if (modelKeyOf(asked) === modelKeyOf(scene) && !isWaiting()) {
    showOutcome(asked, outcome, verdictOn(asked, outcome, models.model));
  }
});

/**
 * Makes a scene the current one, with its model if it has one.
 * @param {Scene} next
 */
function adopt(next) {
  models.follow(next);
  const { model } = models;
  scene = model ? completed(next, model) : next;
  if (view && model !== view.model.model) {
    view.model.show(model);
    seeThrough.valueAsNumber = model && isEnclosure(model) ? WALL_DEPTH : 0;
    view.seeThrough(seeThrough.valueAsNumber);
  }
  modelPanel.show(model);
  storedPanel.show(scene.shape === "scene");
  timeline.show(scene);
  document.body.dataset.shows = layoutOf(scene);
}

/**
 * @param {Scene} next
 * @param {HTMLElement} [source] What is being typed in, and so must not be rewritten.
 */
function change(next, source) {
  adopt(next);
  queries.value = scene.query;
  shapes.value = scene.shape;
  upChooser.value = scene.up === "y" ? "y" : "z";
  setText("endpoint", endpointOf(scene));
  if (source !== form) {
    buildForm(form, owner, edit);
  }
  if (source !== jsonField) {
    showJson(isInOrbit(scene) ? orbitRequestOf(scene) : scene.body);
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
  if (isWaiting()) {
    const { problem } = models;
    showOutcome(scene, { problem }, verdictWhileWaiting(storedNameOf(scene), problem));
  } else {
    send(scene);
  }
}

/**
 * @param {Scene} next
 * @param {HTMLElement} [source]
 */
function open(next, source) {
  adopt(next);
  view?.fit(scene);
  view?.drawAnswer(scene, {});
  change(scene, source);
}

/** @param {string | undefined} name */
function openStored(name) {
  models.forget();
  open(storedScene(name));
}

/** Other programs, and a new token, change what the store holds for this page. */
function refreshStored() {
  void models.refresh();
  void storedPanel.refresh();
}

/** @type {Edit} */
function edit(path, value, reshapes) {
  const next = structuredClone(scene);
  /** @type {Json} */
  const root = isInOrbit(next) && path[0] === "flight" ? next : next.body;
  path.slice(0, -1).reduce((object, key) => object[key], root)[path[path.length - 1]] = value;
  change(next, reshapes ? undefined : form);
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
  const offered = SHAPES_BY_QUERY[queries.value];
  const shape = [scene.shape, "sphere", ...offered].find((each) => offered.includes(each));
  (shape === scene.shape ? change : open)(withChoice(scene, queries.value, String(shape)));
};
shapes.append(
  ...ALL_SHAPES.map((value) => element("option", { value }, SHAPE_LABELS[value] ?? value)),
);
shapes.onchange = () => {
  const query = [scene.query, ...Object.keys(SHAPES_BY_QUERY)].find((each) =>
    SHAPES_BY_QUERY[each].includes(shapes.value),
  );
  open(withChoice(scene, String(query), shapes.value));
};

find("presets", HTMLElement).append(
  ...Object.entries(PRESETS).map(([name, preset]) =>
    element("button", { onclick: () => open(preset) }, name),
  ),
);
form.addEventListener("submit", (event) => event.preventDefault());
handleJson((body) => {
  const next = isInOrbit(scene) ? withTyped(scene, body) : { ...scene, body };
  (view?.hasLost(next) ? open : change)(next, jsonField);
});
token.value = sessionStorage.getItem("token") ?? "";
token.oninput = () => {
  sessionStorage.setItem("token", token.value);
  refreshStored();
  change(scene);
};
upChooser.onchange = () => open({ ...scene, up: upChooser.value === "y" ? "y" : undefined });
seeThrough.oninput = () => view?.seeThrough(seeThrough.valueAsNumber);
find("show-stored", HTMLElement).onclick = () => {
  if (scene.shape === "scene") {
    refreshStored();
  } else {
    openStored(undefined);
  }
  const panel = find("stored-panel", HTMLDetailsElement);
  panel.open = true;
  panel.querySelector("summary")?.focus();
};
handleUploads((name) => {
  openStored(name);
  void storedPanel.refresh();
});
window.addEventListener("focus", () => {
  const isLoading = storedNameOf(scene) && !models.model && !models.problem;
  if (!isLoading) {
    refreshStored();
  }
});
moveButton.onclick = () => setDragMode(false);
rotateButton.onclick = () => setDragMode(true);
find("fit", HTMLButtonElement).onclick = () => open(scene);
window.addEventListener("hashchange", (event) => openFromUrl(event.newURL));

if (view) {
  handlePointer(canvas, view, owner);
  handleKeys(canvas, view, owner);
} else {
  setText("help", "This browser has no WebGL, so there is no picture. The panel still works.");
}
openFromUrl(location.href);
