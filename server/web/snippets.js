// The current request as code. A token is read from the environment, never written out.
import { bodyOf } from "./model_requests.js";
import { CROWD, WAREHOUSE, pathOf } from "./scene.js";

/**
 * @import { Scene } from "./scene.js"
 * @typedef {(scene: Scene, url: string, hasToken: boolean) => string} Writer
 */

/** The warehouse is more than a shell takes as an argument, so code reads it from this file. */
export const SAVED_REQUEST = "visible.json";
const PYTHON_WORDS = { true: "True", false: "False", null: "None" };

/** A longer list, such as the room's triangles, takes one line. */
const MOST_LINES = 500;

/**
 * JSON with each short value on one line; `words` may respell true, false and null.
 * @param {unknown} value
 * @param {Record<string, string>} words
 * @param {string} indent
 * @returns {string}
 */
export function pretty(value, words = {}, indent = "") {
  if (typeof value !== "object" || value === null) {
    const text = JSON.stringify(value);
    return words[text] ?? text;
  }
  const isList = Array.isArray(value);
  const [open, close] = isList ? "[]" : "{}";
  const items = Object.entries(value)
    .filter(([, item]) => item !== undefined)
    .map(
      ([key, item]) =>
        (isList ? "" : `${JSON.stringify(key)}: `) + pretty(item, words, `${indent}  `),
    );
  if (items.length > MOST_LINES) {
    return open + items.join(",") + close;
  }
  const line = items.join(", ");
  return line.length < 30 || (isList && line.length < 76 && !line.includes("["))
    ? open + line + close
    : `${open}\n${items.map((item) => `${indent}  ${item}`).join(",\n")}\n${indent}${close}`;
}

/** @param {string} text */
function forShell(text) {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** @type {Writer} */
function curl({ shape, body }, url, hasToken) {
  const token = hasToken ? ' -H "Authorization: Bearer $CONEQUERY_TOKEN"' : "";
  if (shape === WAREHOUSE) {
    return `# ${SAVED_REQUEST} is the whole request, as it was when saved\ncurl ${forShell(url)}${token} --data-binary @${SAVED_REQUEST}`;
  }
  return shape === CROWD
    ? `# spheres.npy has rows of x, y, z, radius\ncurl ${forShell(url)}${token} --data-binary @spheres.npy -o hits.npy`
    : `curl ${forShell(url)}${token} -d ${forShell(pretty(body))}`;
}

/** @type {Writer} */
function python({ shape, body }, url, hasToken) {
  const members = pretty(body, PYTHON_WORDS);
  const request =
    shape === WAREHOUSE ? `json.load(open("${SAVED_REQUEST}")) | ${members}` : members;
  const headers = hasToken ? ', {"Authorization": "Bearer " + os.environ["CONEQUERY_TOKEN"]}' : "";
  const [imports, data, result] =
    shape === CROWD
      ? [
          "struct",
          'data = struct.pack("<8d", 2, 1, 0, 0.1, -9, 9, 0, 0.1)  # x, y, z, radius',
          "list(reply.read())",
        ]
      : ["json", `data = json.dumps(${request}).encode()`, "json.load(reply)"];
  return `import ${imports}${hasToken ? ", os" : ""}
from urllib.request import Request, urlopen

${data}
with urlopen(Request(${JSON.stringify(url)}, data${headers})) as reply:
    print(${result})`;
}

/** @type {Writer} */
function javascript({ shape, body }, url, hasToken) {
  const members = pretty(body, {}, "  ");
  const [imports, request] =
    shape === WAREHOUSE
      ? [
          `import { readFileSync } from "node:fs";\n\n`,
          members.replace("{", `{\n    ...JSON.parse(readFileSync("${SAVED_REQUEST}")),`),
        ]
      : ["", members];
  const headers = hasToken
    ? '\n  headers: { Authorization: "Bearer " + process.env.CONEQUERY_TOKEN },'
    : "";
  const [data, result] =
    shape === CROWD
      ? [
          "new Float64Array([2, 1, 0, 0.1, -9, 9, 0, 0.1]), // x, y, z, radius",
          "new Uint8Array(await reply.arrayBuffer())",
        ]
      : [`JSON.stringify(${request}),`, "await reply.json()"];
  return `${imports}const reply = await fetch(${JSON.stringify(url)}, {
  method: "POST",${headers}
  body: ${data}
});
console.log(${result});`;
}

/** @type {Record<string, Writer>} */
const WRITERS = { curl, Python: python, JavaScript: javascript };

export const LANGUAGES = Object.keys(WRITERS);

/**
 * @param {string} language
 * @param {Scene} scene
 * @param {boolean} hasToken
 */
export function snippet(language, scene, hasToken) {
  const url = new URL(pathOf(scene), location.href).href;
  const body = scene.shape === WAREHOUSE ? scene.body : bodyOf(scene);
  return WRITERS[language]({ ...scene, body }, url, hasToken);
}
