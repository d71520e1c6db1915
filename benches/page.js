// In Chromium: from an input event to the repainted answer, over a drag; and opening a large set.
import { join } from "node:path";
import { answer, command, enter, launch, openFiles, serve } from "../tests/browser/harness.js";
import { SHARED, cases, quantile, row } from "./support.js";

/** @typedef {import("playwright-core").Page} Page */

const site = await serve();
const browser = await launch();

/**
 * Runs in the page: moves a slider through `values`, each time waiting for one of `statuses`.
 * @param {HTMLInputElement} slider
 * @param {{ values: number[], statuses: string[] }} plan
 */
async function dragInPage(slider, { values, statuses }) {
  const line = /** @type {HTMLElement} */ (document.querySelector("[data-answer]"));
  /** @returns {Promise<number>} How long the next frame took to style, lay out and paint. */
  const painted = () =>
    new Promise((resolve) =>
      requestAnimationFrame(() => {
        const [channel, start] = [new MessageChannel(), performance.now()];
        channel.port1.onmessage = () => resolve(performance.now() - start);
        channel.port2.postMessage(0);
      }),
    );
  let longest = 0;
  const tasks = new PerformanceObserver((list) => {
    for (const task of list.getEntries()) longest = Math.max(longest, task.duration);
  });
  tasks.observe({ type: "longtask" });
  const times = [];
  for (const value of values) {
    if (Number(slider.value) === value) continue;
    const answered = new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (statuses.includes(line.dataset.status ?? "")) resolve(observer.disconnect());
      });
      observer.observe(line, { attributeFilter: ["data-status"] });
    });
    const start = performance.now();
    slider.value = String(value);
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    await answered;
    const inPage = performance.now() - start;
    const frame = await painted();
    times.push({ work: inPage + frame, wall: performance.now() - start });
    await new Promise((resolve) => setTimeout(resolve, 16));
  }
  slider.dispatchEvent(new Event("change", { bubbles: true }));
  await new Promise((resolve) => setTimeout(resolve, 700));
  tasks.disconnect();
  return { times, longest };
}

/**
 * Drags a chosen service's availability down and up again, and the target around its value.
 * @param {string} name
 * @param {(page: Page) => Promise<void>} open
 * @param {{ target?: number, proved?: boolean }} options
 */
async function measure(name, open, { target, proved = true } = {}) {
  if (!name.match(process.argv[2] ?? "")) return;
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(site.url);
  await answer(page);
  await open(page);
  if (target !== undefined) await enter(page, "Target probability", String(target));
  await answer(page);
  const statuses = ["optimal", "infeasible", ...(proved ? [] : ["feasible"])];
  const times = [];
  let longest = 0;
  const service = await page.locator('[data-service][data-chosen="true"]').first().getAttribute("data-service");
  await page.getByRole("searchbox").first().fill(service ?? "");
  for (const [label, span] of /** @type {const} */ ([[`${service}, availability slider`, 20], ["Target slider", 10]])) {
    const slider = page.getByLabel(label, { exact: true }).first();
    const from = Math.round(100 * Number(await slider.inputValue()));
    const values = Array.from({ length: 2 * span }, (_, step) => Math.max(0, from - span + Math.abs(span - 1 - step)) / 100);
    const result = await slider.evaluate(dragInPage, { values, statuses });
    times.push(...result.times);
    longest = Math.max(longest, result.longest);
  }
  const [work, wall] = [times.map((time) => time.work), times.map((time) => time.wall)];
  row(name, quantile(work, 0.5), quantile(work, 0.95), quantile(wall, 0.95), longest || "none");
  await page.close();
}

/** @param {string[]} files */
const paths = (files) => files.map((file) => join(SHARED, "data", file));

row("Model", "Median, ms", "95th percentile", "With the wait for a frame", "Longest task over 50 ms");
const small = await browser.newPage();
await small.goto(site.url);
await small.getByRole("button", { name: "Examples" }).click();
const titles = (await small.locator(".items button").allInnerTexts()).slice(0, 5).map((text) => text.split(/[\n(]/)[0].trim());
await small.close();
for (const title of titles) {
  const open = (/** @type {Page} */ page) => command(page, "Examples", title);
  if (title !== titles[4]) await measure(title, open);
  else for (const target of [0.7, 0.9]) await measure(`${title}, ${target}`, open, { target });
}
for (const { name, model } of [...cases("tangled"), ...cases("joined").filter(({ name }) => name.includes("-72-"))]) {
  await measure(name, (page) => openFiles(page, { "model.json": JSON.stringify(model) }));
}
for (const { name, files = [], alpha } of cases("redundant")) {
  if (/^qws-..-0/.test(name)) await measure(name, (page) => openFiles(page, paths(files)), { target: alpha, proved: false });
}

const times = [];
for (let run = 0; run < 5; run++) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(site.url);
  await answer(page);
  const shown = page.evaluate(async () => {
    await new Promise((resolve) => addEventListener("change", resolve, { capture: true }));
    const start = performance.now();
    const isDrawn = () =>
      document.querySelector('[data-answer][data-status="optimal"][data-count="30"]') &&
      document.querySelectorAll('[data-service][data-chosen="true"]').length === 30 &&
      !document.querySelector("svg[data-view][aria-busy]");
    while (!isDrawn()) await new Promise((resolve) => setTimeout(resolve, 2));
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return performance.now() - start;
  });
  await openFiles(page, paths(["services", "taxonomy", "problem"].map((name) => `wsc08/08/${name}.xml`)));
  times.push(await shown);
  await page.close();
}
console.log(`\nWSC'08 set 8, from opening to the proved, drawn answer: ${quantile(times, 0.5).toFixed(0)} ms`);
await browser.close();
site.close();
