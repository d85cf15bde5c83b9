// Asks before something is lost.
import { find } from "./dom.js";

const dialog = find("question", HTMLDialogElement);

/**
 * @param {string} question
 * @param {string} action The label of the button that agrees.
 * @returns {Promise<boolean>}
 */
export function confirmed(question, action) {
  find("question-text", HTMLElement).textContent = question;
  find("agree", HTMLElement).textContent = action;
  find("agree", HTMLElement).onclick = () => dialog.close("agreed");
  find("decline", HTMLElement).onclick = () => dialog.close();
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => resolve(dialog.returnValue === "agreed"), {
      once: true,
    }),
  );
}
