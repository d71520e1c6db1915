import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { answer, enter, pageTest } from "./harness.js";

async function solves(page) {
  await enter(page, "Target probability", "0.5");
  assert.equal((await answer(page, "optimal")).count, 3);
}

const plainServer = { base: "/a/b/", types: { ".wasm": "text/plain" } };
pageTest("the site works in a folder, with wasm under the wrong type", { server: plainServer }, async (page) => {
  await solves(page);
  assert.equal(page.workers().length, 1);
});

pageTest("the first visit downloads at most 750 KB gzipped, worker included", async (page, t, site) => {
  await solves(page);
  const bytes = [...site.sent.values()].reduce((sum, body) => sum + gzipSync(body).length, 0);
  t.diagnostic(`${bytes} bytes`);
  assert.ok(bytes <= 750_000, `${bytes} bytes`);
});

pageTest("no cache can pair the page with old code: all it loads is named by its content", async (page, _, site) => {
  await solves(page);
  assert.match(page.workers()[0].url(), /^blob:/);
  assert.deepEqual([...site.sent.keys()].filter((file) => !/-[0-9a-f]{12,16}[._]/.test(file)), ["index.html"]);
});

pageTest("something shows while the solver is still on its way", { address: null }, async (page, _, site) => {
  const held = new Promise((hold) => page.route("**/*.wasm", hold));
  await page.goto(site.url, { waitUntil: "commit" });
  await page.getByRole("heading", { name: "Composure" }).waitFor();
  await page.getByText("Loading…").waitFor();
  await (await held).continue();
  await answer(page);
});

const noWorkers = { server: { headers: { "Content-Security-Policy": "worker-src 'none'" } }, allow: /worker-src/ };
pageTest("where workers are blocked, the page solves by itself", noWorkers, solves);

pageTest("without scripts, the page explains", { context: { javaScriptEnabled: false }, wait: false }, async (page) => {
  assert.match(await page.locator("body").innerText(), /needs JavaScript/);
});

pageTest("without WebAssembly, the page explains", { init: () => delete window.WebAssembly, wait: false, allow: /preload/ }, (page) =>
  page.getByText("needs WebAssembly").waitFor());
