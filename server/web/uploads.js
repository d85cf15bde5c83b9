// Stores the files that are dropped on the page or chosen, one at a time.
import { element, find } from "./dom.js";
import { problemOf } from "./http.js";
import { confirmed } from "./question.js";
import { listScenes, storeScene } from "./store.js";
import { inUnits } from "./stored_panel.js";

const card = find("upload", HTMLElement);
const bar = find("upload-progress", HTMLProgressElement);
const status = find("upload-status", HTMLElement);
const faults = find("upload-faults", HTMLElement);
const button = find("upload-stop", HTMLButtonElement);

/** @type {File[]} The first is being sent. */
const queue = [];
let sending = new AbortController();

/** @param {File} file */
function mayReplace({ name }) {
  return confirmed(`A scene named “${name}” is already stored. Replace it?`, "Replace");
}

/**
 * @param {File} file
 * @param {number} sent
 */
function showProgress({ name, size }, sent) {
  if (sent < size) {
    bar.value = sent / size;
    status.textContent = `Uploading “${name}”: ${inUnits(sent)} of ${inUnits(size)}`;
  } else {
    bar.removeAttribute("value");
    status.textContent = `Reading “${name}”…`;
  }
}

/**
 * @param {File} file
 * @param {AbortSignal} signal
 * @returns {Promise<boolean>} False if the user would rather keep the stored one.
 */
async function store(file, signal) {
  /** @param {boolean} replaces */
  const send = (replaces) =>
    storeScene(file, replaces, signal, (sent) => showProgress(file, sent)).then(() => true);
  // Looking first saves sending a large file only to learn that its name is taken.
  if (!(await listScenes()).some(({ name }) => name === file.name)) {
    try {
      return await send(false);
    } catch (error) {
      if (problemOf(error).status !== 412) {
        throw error;
      }
    }
  }
  signal.throwIfAborted();
  return (await mayReplace(file)) && send(true);
}

/**
 * @param {File} file
 * @param {unknown} error
 */
function showFailure({ name }, error) {
  const { status: code, detail } = problemOf(error);
  let [className, text] = ["error", `“${name}” was not stored. ${detail}`];
  if (sending.signal.aborted) {
    const doubt = bar.position < 0 ? " It had all been sent, so it may be stored even so." : "";
    [className, text] = ["note", `The upload of “${name}” was cancelled.${doubt}`];
  } else if (code === 401) {
    text = `“${name}” was not stored. Enter the daemon's token under Token, then try again.`;
    find("token-panel", HTMLDetailsElement).open = true;
  }
  faults.append(element("p", { className }, text));
}

/** @param {(name: string) => void} onStored */
async function sendQueue(onStored) {
  faults.replaceChildren();
  sending = new AbortController();
  card.hidden = bar.hidden = false;
  button.textContent = "Cancel";
  card.scrollIntoView({ block: "nearest" });
  for (; queue.length; queue.shift()) {
    const [file] = queue;
    showProgress(file, 0);
    try {
      if (await store(file, sending.signal)) {
        onStored(file.name);
      }
    } catch (error) {
      showFailure(file, error);
    }
  }
  status.textContent = "";
  button.textContent = "Close";
  bar.hidden = true;
  card.hidden = !faults.hasChildNodes();
}

/** @param {(files: FileList) => void} take */
function handleDrops(take) {
  const hint = find("drop-hint", HTMLElement);
  /** @param {DragEvent} event */
  const hasFiles = (event) => event.dataTransfer?.types.includes("Files");
  window.addEventListener("dragover", (event) => {
    if (hasFiles(event)) {
      event.preventDefault();
      hint.hidden = false;
    }
  });
  // The hint covers the page, so to leave it is to leave the page.
  hint.addEventListener("dragleave", () => (hint.hidden = true));
  hint.addEventListener("pointermove", () => (hint.hidden = true));
  window.addEventListener("drop", (event) => {
    hint.hidden = true;
    if (event.dataTransfer && hasFiles(event)) {
      event.preventDefault();
      take(event.dataTransfer.files);
    }
  });
}

/** @param {(name: string) => void} onStored */
export function handleUploads(onStored) {
  const chooser = find("file", HTMLInputElement);
  /** @param {Iterable<File>} files */
  const take = (files) => {
    const isIdle = !queue.length;
    if (queue.push(...files) && isIdle) {
      void sendQueue(onStored);
    }
  };
  handleDrops(take);
  find("choose-file", HTMLElement).onclick = () => chooser.click();
  chooser.onchange = () => {
    take(chooser.files ?? []);
    chooser.value = ""; // so that choosing the same file again is a change
  };
  button.onclick = () => {
    card.hidden = !queue.length;
    queue.splice(1);
    sending.abort();
  };
}
