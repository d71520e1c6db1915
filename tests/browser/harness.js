// @ts-nocheck
// What every browser test shares: a static server for the built site, and a page that must keep
// its console empty.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";
import { after, test } from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import axe from "axe-core";
import { chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const SITE = process.env.SITE ?? join(ROOT, "dist");
const TYPES = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/**
 * Serves the site under `base`. `types` overrides MIME types, `headers` go on every file, and
 * `files` are served in place of the site. `sent` gathers each file that was asked for.
 */
export async function serve({ base = "/", types = {}, headers = {}, files } = {}) {
  const sent = new Map();
  const server = createServer(async (request, response) => {
    const path = normalize(new URL(request.url, "http://localhost").pathname);
    const file = path.slice(base.length) + (path.endsWith("/") ? "index.html" : "");
    const body = files ? files[file] : path.startsWith(base) && (await readFile(join(SITE, file)).catch(() => null));
    sent.set(file, body);
    const type = { ...TYPES, ...types }[extname(file)] ?? "application/octet-stream";
    response.writeHead(body ? 200 : 404, { "Content-Type": type, ...headers }).end(body || "");
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  return {
    url: `http://127.0.0.1:${server.address().port}${base}`,
    sent,
    close: () => server.close().closeAllConnections(),
  };
}

export function launch() {
  return chromium.launch({
    executablePath: process.env.CHROMIUM,
    args: ["--disable-background-networking", "--disable-component-update", "--disable-sync"],
  });
}

let browser;

/**
 * A test with a fresh profile, given the page once it has solved its first model.
 *
 * Options: `context` (Playwright's), `server` (for `serve`), `init` (runs in the page before its
 * scripts), `address` (added to the site's; `null` for a blank page), `wait: false`, `allow` (a
 * pattern for console output that the test provokes), and `skip`.
 */
export function pageTest(name, ...rest) {
  const [body, options = {}] = rest.reverse();
  if (browser === undefined) {
    browser = null;
    after(async () => (await browser)?.close());
  }
  test(name, { skip: options.skip }, async (t) => {
    const site = await serve(options.server);
    t.after(site.close);
    browser ??= launch();
    const viewport = { width: 1440, height: 900 };
    const context = await (await browser).newContext({ viewport, ...options.context });
    t.after(() => context.close());
    context.setDefaultTimeout(20_000);
    const output = [];
    context.on("console", (message) => output.push(message.text()));
    context.on("weberror", (error) => output.push(String(error.error())));
    if (options.init) await context.addInitScript(options.init);

    const page = await context.newPage();
    if (options.address !== null) await page.goto(site.url + (options.address ?? ""));
    if (options.address !== null && options.wait !== false) await answer(page);
    await body(page, t, site);
    const unexpected = output.filter((line) => !options.allow?.test(line));
    assert.deepEqual(unexpected, [], "the console must stay empty");
  });
}

/** Waits for an answer to the current model, with `status` if given, and for its drawings. */
export async function answer(page, status) {
  const wanted = status ? `[data-status="${status}"]` : ':not([data-status="solving"])';
  const line = page.locator(`[data-answer]${wanted}`);
  await line.waitFor();
  await page.waitForFunction(() => {
    const drawn = document.querySelectorAll("svg[data-view]:not([aria-busy])");
    return drawn.length === document.querySelectorAll(".pane").length;
  });
  return line.evaluate(({ dataset, textContent }) => ({
    status: dataset.status,
    count: Number(dataset.count),
    probability: Number(dataset.probability),
    text: textContent,
  }));
}

/** The names of the services marked as chosen in the dependency drawing, sorted. */
export function chosen(page) {
  const nodes = page.locator('[data-service][data-chosen="true"]');
  return nodes.evaluateAll((all) => all.map((node) => node.dataset.service).sort());
}

export const button = (page, name) => page.getByRole("button", { name, exact: typeof name === "string" });

export const field = (page, label) => page.getByLabel(label, { exact: true });

/** Waits for a field to show a value. After a long render, the page leaves the next one to a timer. */
export async function assertValue(target, value) {
  const deadline = Date.now() + 10_000;
  while ((await target.inputValue()) !== value && Date.now() < deadline) await pause(20);
  assert.equal(await target.inputValue(), value);
}

/** Types into a field, and presses Enter. */
export async function enter(page, label, text) {
  await field(page, label).fill(text);
  await (page.keyboard ?? page.page().keyboard).press("Enter");
}

/** Picks the command whose name starts with `item` from a menu of the toolbar. */
export async function command(page, menu, item) {
  await button(page.locator(".toolbar"), menu).click();
  await page.locator(".items").getByRole("button").filter({ hasText: new RegExp(`^${item}`) }).click();
}

/** Drags a slider's thumb to a value with the mouse. `during` runs before the release. */
export async function drag(page, label, value, during) {
  const slider = field(page, label);
  await slider.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await slider.boundingBox();
  const thumb = await slider.evaluate((input) => parseFloat(getComputedStyle(input).getPropertyValue("--thumb")));
  const at = (share) => [x + thumb / 2 + share * (width - thumb), y + height / 2];
  await page.mouse.move(...at(Number(await slider.inputValue())));
  await page.mouse.down();
  await page.mouse.move(...at(value), { steps: 12 });
  await during?.();
  await page.mouse.up();
}

/** Opens files, given as paths or as `{ name: text }`, and waits until they are read. */
export async function openFiles(page, files) {
  const inMemory = ([name, text]) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(text) });
  await page.locator("input[data-open]").setInputFiles(Array.isArray(files) ? files : Object.entries(files).map(inMemory));
  await page.getByText("Reading…").waitFor({ state: "detached" });
}

/** Drops a file or a folder on the page. */
export async function drop(page, path) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"]) {
    await session.send("Input.dispatchDragEvent", { type, x: 700, y: 300, data });
  }
}

/** Presses a button, and returns the name and the bytes of the file that it saves. */
export async function saved(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
}

/** The text that the open Share or Embed dialog offers, once it is written. */
export async function offered(page) {
  await button(page, "Copy").and(page.locator(":enabled")).waitFor();
  return page.locator(".copy textarea").inputValue();
}

/** Runs the `composure` command, which `cargo build` or `cargo test` has built, and returns its output. */
export function composure(...args) {
  const binary = process.env.COMPOSURE ?? join(ROOT, "target/debug/composure");
  return execFileSync(binary, args, { encoding: "utf8", stdio: "pipe" });
}

/** Fails on any violation of WCAG 2.1 AA that axe finds in the page, or in the part selected. */
export async function assertAccessible(page, selector = "html") {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const runOnly = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"];
  const { violations } = await page.evaluate((args) => window.axe.run(...args), [selector, { runOnly, resultTypes: ["violations"] }]);
  const found = violations.flatMap(({ id, nodes }) => nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`));
  assert.deepEqual(found, []);
}
