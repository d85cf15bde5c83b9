// Shared by the tests of the pages. Any console error, and any request to another origin, fails one.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after } from "node:test";
import { chromium } from "playwright-core";
import { runSnippet, withDaemon } from "./support.js";

// The shell builds no browser window around each page, and so takes half the time.
const FIND_BROWSER = "command -v chromium-headless-shell || command -v chromium";
const REST_MILLISECONDS = 3000;

const browser = await chromium.launch({
  executablePath:
    process.env.CHROMIUM ?? execFileSync("sh", ["-c", FIND_BROWSER]).toString().trim(),
  // Only WebGL goes through the emulated GPU, which is slow at drawing the rest of a page.
  args: [
    "--enable-unsafe-swiftshader",
    "--disable-gpu-compositing",
    "--disable-gpu-rasterization",
    "--webgl-antialiasing-mode=none",
    "--no-proxy-server",
  ],
});
after(() => browser.close());

/** Runs in the page. A frame costs far more than a step of a test, so this rests after each one,
 * and the steps meanwhile share the next. `frameDrawn` cuts the rest short. */
function restBetweenFrames(milliseconds) {
  if (location.pathname === "/docs") {
    return;
  }
  const nextFrame = window.requestAnimationFrame;
  let [waiting, rested, wake] = [[], Promise.resolve(), () => {}];
  const draw = (time) => {
    const due = waiting;
    waiting = [];
    rested = new Promise((resolve) => setTimeout((wake = resolve), milliseconds));
    due.forEach((callback) => callback(time));
  };
  window.requestAnimationFrame = (callback) => {
    if (waiting.push(callback) === 1) {
      rested.then(() => nextFrame(draw));
    }
  };
  window.frameDrawn = () => {
    wake();
    return new Promise(requestAnimationFrame);
  };
}

/** A test stays on the origin it starts at: Chromium logs an error if it leaves mid-way through
 * fetching the page's icon. `blank` lets the test choose that origin. */
export function inBrowser(body, options = {}) {
  const { refusals = false, blank = false, flags, variables, viewport } = options;
  return withDaemon(
    async (url) => {
      const page = await browser.newPage({
        viewport: viewport ?? { width: 1000, height: 600 },
        permissions: ["clipboard-read", "clipboard-write"],
      });
      try {
        await page.addInitScript(restBetweenFrames, REST_MILLISECONDS);
        const faults = [];
        page.on("pageerror", (error) => faults.push(error.stack));
        page.on("console", (message) => {
          // The browser logs each 4xx itself.
          if (message.type() === "error" && !(refusals && /status of 4\d\d/.test(message.text()))) {
            faults.push(message.text());
          }
        });
        page.on(
          "request",
          (request) =>
            /^(http:\/\/127.0.0.1:|data:|blob:)/.test(request.url()) || faults.push(request.url()),
        );
        if (!blank) {
          await page.goto(url);
        }
        await body(page, url);
        assert.deepEqual(faults, []);
      } finally {
        await page.close();
      }
    },
    flags,
    variables,
  );
}

export const shows = (page, text) => page.locator("#verdict").filter({ hasText: text }).waitFor();
export const leaves = (page, text) =>
  page.locator("#verdict").filter({ hasNotText: text }).waitFor();
export const drawn = (page) => page.evaluate(() => window.frameDrawn());
export const request = async (page) => JSON.parse(await page.locator("#json").inputValue());
export const fragmentFor = (scene) => `#${encodeURIComponent(JSON.stringify(scene))}`;
/** By keyboard, which unlike a click does not wait for frames to be drawn. */
export const press = (page, name) => page.getByRole("button", { name, exact: true }).press("Enter");
export const reply = async (page) => JSON.parse(await page.locator("#reply").textContent());

/** Where the next frame has the full colour of a lit shape, as numbers of pixels. */
export function litPixels(page) {
  return page.locator("#view").evaluate(async (canvas) => {
    // A frame can be read only as it is drawn, so this asks for one.
    document.getElementById("see-through").dispatchEvent(new Event("input"));
    await window.frameDrawn();
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
    copy.drawImage(canvas, 0, 0);
    const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
    const isLit = (at) => data[at + 3] === 255 && data[at] > data[at + 2] + 40;
    return [...Array(data.length / 4).keys()].filter((pixel) => isLit(4 * pixel));
  });
}

export async function reloadOnceLinked(page, text) {
  await page.waitForURL((url) => decodeURIComponent(url.hash).includes(text));
  await page.reload();
}

export async function runCode(page, button, language, options) {
  await page.locator("#code-panel").evaluate((panel) => (panel.open = true));
  await press(page, button);
  return runSnippet(language, await page.locator("#code").textContent(), options);
}

/** Finds a spot where the pointer would grab the shape, and drags from there. Of a cone's two
 * handles, `which` is "upper" or "lower". */
export async function dragShape(page, right, down, which) {
  await drawn(page);
  const [x, y] = await page.locator("#view").evaluate((canvas, which) => {
    const { left, top, width, height } = canvas.getBoundingClientRect();
    const found = [];
    for (let clientY = top; clientY < top + height; clientY += 12) {
      for (let clientX = left; clientX < left + width; clientX += 12) {
        canvas.dispatchEvent(new PointerEvent("pointermove", { clientX, clientY }));
        found.push(...(canvas.style.cursor === "move" ? [[clientX, clientY]] : []));
      }
    }
    const [x, y] = found.at(which === "lower" ? -1 : 0);
    const spots = found.filter((spot) => !which || Math.hypot(spot[0] - x, spot[1] - y) < 48);
    return [0, 1].map((part) => spots.reduce((sum, spot) => sum + spot[part], 0) / spots.length);
  }, which);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + right, y + down, { steps: 3 });
  await page.mouse.up();
}
