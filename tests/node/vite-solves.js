// Checks that the package solves in Vite's dev server and in its build.
// The argument is a folder where both are installed, with no settings for Vite.
import assert from "node:assert/strict";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

import { launch } from "../browser/harness.js";

const root = process.argv[2];
const vite = await import(pathToFileURL(join(root, "node_modules/vite/dist/node/index.js")));
await writeFile(join(root, "index.html"), '<!doctype html><link rel="icon" href="data:,"><script type="module" src="main.js"></script>');
await writeFile(
  join(root, "main.js"),
  `import { solve } from "composure";
   document.title = solve({ services: [{ name: "A", outputs: ["y"] }], query: { wanted: ["y"] } }).status;`,
);

const address = { host: "127.0.0.1", port: 0 };
const settings = { root, logLevel: "warn", server: address, preview: address };
const browser = await launch();

async function solves(server) {
  const page = await browser.newPage();
  const failed = new Promise((_, fail) => page.on("pageerror", fail));
  await page.goto(server.resolvedUrls.local[0]);
  await Promise.race([failed, page.waitForFunction(() => document.title)]);
  assert.equal(await page.title(), "optimal");
  await page.close();
  await server.close();
}

await solves(await (await vite.createServer(settings)).listen());
// The dev server has set this for the whole process.
process.env.NODE_ENV = "production";
const { output } = await vite.build(settings);
assert.ok(output.some(({ fileName }) => fileName.endsWith(".wasm")), "a build must keep the wasm as a file of its own");
await solves(await vite.preview(settings));
await browser.close();
console.log(`Vite ${vite.version} solves`);
