// The pages, in Chromium.
import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import test from "node:test";
import {
  dragShape,
  fragmentFor,
  inBrowser,
  drawn,
  leaves,
  press,
  request,
  shows,
} from "./browser_support.js";
import { runSnippet } from "./support.js";

const PAPER_DISTANCE = "Miss: 0.0590356270038 apart";

test(
  "each preset is answered and drawn",
  inBrowser(async (page) => {
    const pictures = new Set();
    for (const [preset, words] of [
      ["Satellite footprint", "Station in view"],
      ["Spotlight", "Hit: 1,604 of 10,000 spheres lit"],
      ["Box and frustum", PAPER_DISTANCE],
    ]) {
      await press(page, preset);
      await shows(page, words);
      await drawn(page);
      const clip = { x: 0, y: 200, width: 540, height: 280 }; // clear of all text
      pictures.add((await page.screenshot({ clip })).toString("base64"));
    }
    assert.equal(pictures.size, 3);
  }),
);

test(
  "every query of every shape can be chosen, and moved by keys",
  inBrowser(
    async (page, url) => {
      const { queries } = await (await fetch(`${url}/v1`)).json();
      for (const [query, shapes] of Object.entries(queries)) {
        await page.selectOption("#query", query);
        // Stored scenes have tests of their own.
        for (const shape of shapes.filter((name) => name !== "scene")) {
          const answered = page.waitForResponse(`**/v1/${query}/${shape}-cone`);
          await page.selectOption("#shape", shape);
          assert.equal((await answered).status(), 200);
          if (query !== "intersect") {
            continue;
          }
          await drawn(page);
          for (const key of ["ArrowLeft", "Shift+ArrowUp"]) {
            const before = await request(page);
            await page.locator("#view").press(key);
            const isRound = key.includes("Shift") && ["point", "sphere"].includes(shape);
            assert.equal(
              JSON.stringify(await request(page)) === JSON.stringify(before),
              isRound,
              `${shape} ${key}`,
            );
          }
        }
      }
    },
    { viewport: { width: 830, height: 300 } },
  ),
);

test(
  "dragging moves and rotates, and the URL keeps the scene",
  inBrowser(async (page) => {
    await shows(page, PAPER_DISTANCE);
    await dragShape(page, 50, 20);
    await leaves(page, PAPER_DISTANCE);
    const moved = await request(page);
    await press(page, "Rotate");
    await dragShape(page, 40, 0);
    const turned = await request(page);
    assert.deepEqual(turned.box.center, moved.box.center);
    assert.ok(turned.box.rotation && !moved.box.rotation);

    await page.waitForURL((url) =>
      url.hash.endsWith(encodeURIComponent(`${JSON.stringify(turned)}}`)),
    );
    await page.reload();
    await shows(page, "apart");
    assert.deepEqual(await request(page), turned);
    assert.ok(JSON.parse(await page.locator("#reply").textContent()).distance > 0.2);

    await press(page, "Spotlight");
    await shows(page, "1,604");
    await dragShape(page, -40, 30);
    await leaves(page, "1,604");
    await shows(page, "spheres lit");
  }),
);

test(
  "a cone keeps its shape in each of its forms",
  inBrowser(async (page) => {
    for (const [chooser, choice, member] of [
      ["width", "full_angle_deg", "full_angle_deg"],
      ["width", "radius", "radius"],
      ["form", "by ends", "end_radius"],
      ["form", "by vertex", "half_angle_deg"],
      ["far end", "infinite", "min_height"],
    ]) {
      const answered = page.waitForResponse((reply) =>
        reply.request().postData()?.includes(`"${member}"`),
      );
      await page.getByLabel(`cone ${chooser}`).selectOption(choice);
      assert.ok(Math.abs((await (await answered).json()).distance - 0.0590356) < 1e-5, choice);
    }
    assert.equal((await request(page)).cone.max_height, undefined);

    await page.getByLabel("cone vertex 1").fill("5412345.678");
    await page.getByLabel("cone min_height").fill("0");
    await page.getByLabel("cone form").selectOption("by ends");
    assert.deepEqual((await request(page)).cone.start, [-1, 5412345.678, -1]);
  }),
);

test(
  "an error shows at its field, on a narrow screen too",
  inBrowser(
    async (page) => {
      const angle = page.getByLabel("cone half_angle", { exact: true });
      await angle.fill("30");
      await page
        .locator('.row[data-pointer="/cone/half_angle"] .error', { hasText: "use half_angle_deg" })
        .waitFor();
      assert.equal(await angle.getAttribute("aria-invalid"), "true");
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
      await angle.fill("0.6");
      await shows(page, PAPER_DISTANCE);
      assert.equal(await page.locator("[aria-invalid=true]").count(), 0);

      await page.getByText("Request as JSON").click();
      await page.locator("#json").fill("{");
      assert.match(await page.locator("#json-error").textContent(), /SyntaxError/);
    },
    { refusals: true, viewport: { width: 360, height: 640 } },
  ),
);

test(
  "a late reply does not overwrite a newer one",
  inBrowser(async (page) => {
    await shows(page, PAPER_DISTANCE);
    const held = new Promise((resolve) => page.route("**/v1/**", resolve, { times: 1 }));
    await page.getByLabel("box center 0").fill("50");
    const route = await held;
    await page.getByLabel("box center 0").fill("0");
    await shows(page, "Hit");
    await route.continue();
    await (await route.request().response()).finished();
    await page.evaluate(() => fetch("healthz").then(window.frameDrawn));
    assert.equal(await page.locator("#headline").textContent(), "Hit");
  }),
);

test(
  "markup in the URL stays text, and a broken link is survived",
  inBrowser(
    async (page, url) => {
      const markup = '<img src=x onerror="document.title=1"><b>bold</b>';
      const body = {
        [markup]: { [markup]: [markup, { a: null }] },
        cone: { start: markup },
        box: { axes: 7 },
      };
      await page.goto(url + fragmentFor({ query: "distance", shape: "box", body }));
      await shows(page, markup);
      assert.equal(await page.locator("main img, main b").count(), 0);
      // A new query string makes each a fresh load.
      for (const link of [
        "/?1#%zz",
        `/?2${fragmentFor({ query: "__proto__", shape: "../../metrics", body: {} })}`,
      ]) {
        await page.goto(url + link);
        await shows(page, PAPER_DISTANCE);
        assert.ok(await page.locator("#notice").isVisible());
      }
    },
    { refusals: true },
  ),
);

test(
  "a token is asked for, and copied code runs without holding it",
  inBrowser(
    async (page) => {
      await shows(page, "unauthorized");
      await page.locator("#token").fill("s3cret");
      await shows(page, PAPER_DISTANCE);
      await page.getByText("Request as JSON").click();
      await page
        .locator("#json")
        .fill(JSON.stringify({ ...(await request(page)), id: 'it\'s "$(x)" \\ é' }));
      await page.getByText("Copy as code").click();
      for (const [button, language] of [
        ["curl", "sh"],
        ["Python", "python"],
        ["JavaScript", "js"],
      ]) {
        await page.getByRole("button", { name: button }).click();
        await page.getByText(`Copied as ${button}`).waitFor();
        const code = await page.evaluate(() => navigator.clipboard.readText());
        assert.ok(!(code + page.url()).includes("s3cret"));
        assert.match(
          await runSnippet(language, code, { env: { CONEQUERY_TOKEN: "s3cret" } }),
          /\$\(x\).*0\.059035627/s,
        );
      }
    },
    { refusals: true, variables: { CONEQUERY_TOKEN: "s3cret" } },
  ),
);

test(
  "a page on another origin can call it and read its headers",
  inBrowser(
    async (page, url) => {
      const elsewhere = createServer((_, reply) => reply.end("elsewhere"))
        .listen(0, "127.0.0.1")
        .unref();
      await once(elsewhere, "listening");
      await page.goto(`http://127.0.0.1:${elsewhere.address().port}`);
      const got = await page.evaluate(async (api) => {
        const cone = encodeURIComponent('{"vertex":[0,0,0],"axis":[0,0,1],"half_angle":1}');
        const reply = await fetch(
          `${api}/v1/bulk/distance/point-cone?on_invalid=skip&cone=${cone}`,
          {
            method: "POST",
            headers: { "Content-Type": "application/octet-stream", "X-Request-Id": "a1" },
            body: new Float64Array([0, 0, -2, NaN, 0, 0]),
          },
        );
        return [
          new Float64Array(await reply.arrayBuffer())[0],
          reply.headers.get("Invalid-Rows"),
          reply.headers.get("X-Request-Id"),
        ];
      }, url);
      assert.deepEqual(got, [2, "1", "a1"]);
    },
    { blank: true },
  ),
);

test(
  "the reference page can try a request out",
  inBrowser(
    async (page, url) => {
      const served = await page.goto(`${url}/docs`);
      assert.match(served.headers()["content-security-policy"], /default-src 'none'/);
      await page
        .locator("#operations-distance-distanceBox .opblock-summary-control")
        .press("Enter");
      await page.locator("button.execute").press("Enter");
      await page.locator(".live-responses-table", { hasText: "0.059035627" }).waitFor();
    },
    { blank: true },
  ),
);
