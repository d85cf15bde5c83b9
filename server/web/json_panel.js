// The request's body, to edit as text.
import { find } from "./dom.js";
import { isObject } from "./scene.js";
import { pretty } from "./snippets.js";

/** @import { Json } from "./scene.js" */

export const jsonField = find("json", HTMLTextAreaElement);

/** @param {string} message */
function showError(message) {
  find("json-error", HTMLElement).textContent = message;
  jsonField.ariaInvalid = String(message !== "");
}

/** @param {Json} body */
export function showJson(body) {
  jsonField.value = pretty(body);
  showError("");
}

/** @param {(body: Json) => void} change */
export function handleJson(change) {
  jsonField.oninput = () => {
    try {
      const body = JSON.parse(jsonField.value);
      showError(isObject(body) ? "" : "The request must be a JSON object.");
      if (isObject(body)) {
        change(body);
      }
    } catch (error) {
      showError(String(error));
    }
  };
}
