// The form for the warehouse's cameras, which shows one at a time.
import { camerasOf, selectedOf, withCameras } from "./cameras.js";
import { coneRows } from "./cone_rows.js";
import { element } from "./dom.js";
import { group } from "./fields.js";
import { NEW_CAMERA } from "./presets.js";
import { isObject } from "./scene.js";

/**
 * @import { Edit } from "./fields.js"
 * @import { Owner } from "./scene.js"
 */

/** @param {Owner} owner */
function cameraButtons({ scene, change }) {
  const count = camerasOf(scene()).length;
  const numbers = camerasOf(scene()).map((_, i) => {
    const properties = {
      id: `camera-${i}`,
      ariaLabel: `Camera ${i + 1}`,
      ariaPressed: String(i === selectedOf(scene())),
      onclick: () => change({ ...scene(), selected: i }),
    };
    return element("button", properties, String(i + 1));
  });
  const add = () => change(withCameras(scene(), [...camerasOf(scene()), NEW_CAMERA], count));
  const remove = () =>
    change(withCameras(scene(), camerasOf(scene()).toSpliced(selectedOf(scene()), 1), 0));
  const buttons = [
    ...numbers,
    element("button", { id: "add-camera", onclick: add }, "Add"),
    element("button", { id: "remove-camera", onclick: remove, disabled: count < 2 }, "Remove"),
  ];
  // Enter in a field would press the first button that can submit.
  buttons.forEach((button) => (button.type = "button"));
  return element("div", { id: "cameras", role: "group", ariaLabel: "Cameras" }, ...buttons);
}

/**
 * @param {Owner} owner
 * @param {Edit} edit
 */
export function cameraGroup(owner, edit) {
  const selected = selectedOf(owner.scene());
  const latest = () => camerasOf(owner.scene())[selected];
  const rows = isObject(latest()) ? coneRows(["cones", String(selected)], latest, edit) : [];
  return group(["cones"], "cones", cameraButtons(owner), ...rows);
}
