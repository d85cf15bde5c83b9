// Shows the request as code, and copies it.
import { element, find } from "./dom.js";
import { tokenHeader } from "./http.js";
import { bodyOf } from "./model_requests.js";
import { LANGUAGES, SAVED_REQUEST, snippet } from "./snippets.js";

/** @import { Scene } from "./scene.js" */

/**
 * @param {() => Scene} latest
 * @returns {() => void} Brings the code up to date.
 */
export function codePanel(latest) {
  const code = find("code", HTMLElement);
  const copied = find("copied", HTMLElement);
  let language = LANGUAGES[0];

  function show() {
    code.textContent = snippet(language, latest(), "Authorization" in tokenHeader());
  }

  /** @param {string} chosen */
  async function copyAs(chosen) {
    language = chosen;
    show();
    try {
      await navigator.clipboard.writeText(String(code.textContent));
      copied.textContent = `Copied as ${chosen}.`;
    } catch {
      // Browsers keep the clipboard from pages that came over plain HTTP from another machine.
      getSelection()?.selectAllChildren(code);
      copied.textContent = "Selected: press Ctrl+C to copy.";
    }
  }

  find("languages", HTMLElement).append(
    ...LANGUAGES.map((name) => element("button", { onclick: () => copyAs(name) }, name)),
  );
  find("save-request", HTMLElement).onclick = () => {
    const file = new Blob([JSON.stringify(bodyOf(latest()))], { type: "application/json" });
    const href = URL.createObjectURL(file);
    element("a", { href, download: SAVED_REQUEST }).click();
    URL.revokeObjectURL(href);
  };
  return show;
}
