// The daemon's stored scenes.
import { Refusal, call, refusalOf, tokenHeader } from "./http.js";
import { COLUMNS, modelOfStored } from "./model.js";

/** @import { Model } from "./model.js" */

/** 160 MB of rows: 2.2 million triangles, or 6.6 million points. */
const MOST_NUMBERS = 20e6;

/** @param {string} name */
function pathTo(name) {
  // The browser would resolve these to another path.
  if (name === "." || name === "..") {
    throw new Refusal({ code: "invalid_value", detail: "A name must not start with a dot." });
  }
  return `v1/scenes/${encodeURIComponent(name)}`;
}

/** @returns {Promise<{name: string, bytes: number}[]>} */
export async function listScenes() {
  return (await (await call("v1/scenes")).json()).scenes;
}

/** @param {string} name */
export async function deleteScene(name) {
  await call(pathTo(name), { method: "DELETE" });
}

/** @param {ArrayBuffer} npy Of version 1, whose header keeps the numbers aligned. */
function numbersIn(npy) {
  return new Float64Array(npy, 10 + new DataView(npy).getUint16(8, true));
}

/**
 * @param {string} name
 * @param {Model | undefined} held Is returned if the file has not changed.
 * @param {AbortSignal} signal
 * @returns {Promise<Model>}
 */
export async function loadScene(name, held, signal) {
  const described = await call(pathTo(name), { signal });
  const version = described.headers.get("ETag") ?? undefined;
  const description = await described.json();
  if (version && version === held?.version) {
    return held;
  }
  const numbers = description.count * COLUMNS[description.shape];
  const rows =
    numbers <= MOST_NUMBERS
      ? numbersIn(await (await call(`${pathTo(name)}/rows`, { signal })).arrayBuffer())
      : undefined;
  if (rows && rows.length !== numbers) {
    throw new Refusal({ title: "changed", detail: "The file changed meanwhile. Pick it again." });
  }
  return { ...modelOfStored(description, rows), version };
}

/**
 * By XMLHttpRequest, as fetch tells nothing of an upload's progress.
 * @param {File} file
 * @param {boolean} mayReplace If not, a name that is taken is refused with 412.
 * @param {AbortSignal} signal
 * @param {(sent: number) => void} progress
 * @returns {Promise<void>}
 */
export function storeScene(file, mayReplace, signal, progress) {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const request = new XMLHttpRequest();
    request.open("PUT", pathTo(file.name));
    const headers = {
      "Content-Type": "application/octet-stream",
      ...(mayReplace ? {} : { "If-None-Match": "*" }),
      ...tokenHeader(),
    };
    Object.entries(headers).forEach(([name, value]) => request.setRequestHeader(name, value));
    request.upload.onprogress = ({ loaded }) => progress(loaded);
    request.onload = () =>
      request.status < 300 ? resolve() : reject(refusalOf(request.status, request.responseText));
    request.onerror = () =>
      reject(
        new Refusal({
          detail:
            "The upload broke off. The daemon may be down, or the file may be a folder, unreadable or over the daemon's limit.",
        }),
      );
    request.onabort = () => reject(signal.reason);
    signal.addEventListener("abort", () => request.abort());
    request.send(file);
  });
}
