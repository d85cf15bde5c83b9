// The scene that the specification's examples name.
import { writeFileSync } from "node:fs";
import { scratchFolder, spec, withDaemon } from "./support.js";

const { put } = spec.paths["/v1/scenes/{name}"];

export const sceneExample = {
  name: spec.components.parameters.SceneName.example,
  text: put.requestBody.content["application/octet-stream"].example,
};

/** As withDaemon, on a folder that has it. */
export function withExampleScene(body, flags = []) {
  const folder = scratchFolder();
  writeFileSync(`${folder}/${sceneExample.name}`, sceneExample.text);
  return withDaemon(body, [...flags, "--scenes", folder]);
}
