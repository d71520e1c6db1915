// In Chromium: from an input event to the repainted answer, over a drag; and opening a large set.
import { join } from "node:path";
import { answer, command, enter, launch, openFiles, serve } from "../tests/browser/harness.js";
import { SHARED, cases, quantile, row } from "./support.js";

/** @typedef {import("playwright-core").Page} Page */

const site = await serve();
const browser = await launch();

/**
 * Runs in the page: moves a slider by each of `steps` from where it stands, each time waiting for one of `statuses`.
 * @param {HTMLInputElement} slider
 * @param {{ steps: number[], statuses: string[] }} plan
 */
async function dragInPage(slider, { steps, statuses }) {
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
  const marked = () => [...document.querySelectorAll('[data-service][data-chosen="true"]')].map((node) => node.getAttribute("data-service"));
  const services = () => [line.dataset.count, ...marked()].join();
  const origin = Number(slider.value);
  for (const step of steps) {
    const [before, place] = [services(), slider.value];
    slider.value = String(origin + step * Number(slider.step));
    if (slider.value === place) continue;
    const answered = new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (statuses.includes(line.dataset.status ?? "")) resolve(observer.disconnect());
      });
      observer.observe(line, { attributeFilter: ["data-status"] });
    });
    const start = performance.now();
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    await answered;
    const inPage = performance.now() - start;
    const frame = await painted();
    const wall = performance.now() - start;
    await new Promise((resolve) => setTimeout(resolve, 16));
    times.push({ work: inPage + frame, wall, isSame: services() === before });
  }
  slider.dispatchEvent(new Event("change", { bubbles: true }));
  await new Promise((resolve) => setTimeout(resolve, 700));
  tasks.disconnect();
  return { times, longest };
}

/**
 * Drags a chosen service's availability, and the target, down and up again; or only the availability of `cause`.
 * @param {string} name
 * @param {(page: Page) => Promise<void>} open
 * @param {{ target?: number, proved?: boolean, cause?: string }} options
 */
async function measure(name, open, { target, proved = true, cause } = {}) {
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
  const service = cause ?? (await page.locator('[data-service][data-chosen="true"]').first().getAttribute("data-service"));
  if (!cause) await page.getByRole("searchbox").first().fill(service ?? "");
  const own = { label: `${service}, availability slider`, span: 20 };
  const drags = [own, cause ? own : { label: "Target slider", span: 10 }];
  for (const { label, span } of drags) {
    const slider = page.getByLabel(label, { exact: true }).first();
    const steps = Array.from({ length: 2 * span }, (_, step) => Math.abs(span - 1 - step) - span);
    const result = await slider.evaluate(dragInPage, { steps, statuses });
    times.push(...result.times);
    longest = Math.max(longest, result.longest);
  }
  const [work, wall] = [times.map((time) => time.work), times.map((time) => time.wall)];
  const same = times.filter((time) => time.isSame).map((time) => time.wall);
  row(name, quantile(work, 0.5), quantile(work, 0.95), quantile(wall, 0.95), `${quantile(same, 0.95)?.toFixed(1)} (${same.length} of ${times.length})`, longest || "none");
  await page.close();
}

/** @param {string[]} files */
const paths = (files) => files.map((file) => join(SHARED, "data", file));

row("Model", "Median, ms", "95th percentile", "With the wait for a frame", "That, where the services stay (steps)", "Longest task over 50 ms");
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
const cheapestShop = async (/** @type {Page} */ page) => {
  await command(page, "Examples", "A web shop");
  await page.getByRole("button", { name: "Cheapest" }).click();
};
await measure("The cheapest web shop, dragging a zone", cheapestShop, { cause: "Zone A" });
for (const { name, model } of [...cases("tangled"), ...cases("joined").filter(({ name }) => name.includes("-72-"))]) {
  await measure(name, (page) => openFiles(page, { "model.json": JSON.stringify(model) }));
}
for (const { name, files = [], alpha } of cases("redundant")) {
  if (/^qws-..-0/.test(name)) await measure(name, (page) => openFiles(page, paths(files)), { target: alpha, proved: false });
}

const times = [];
for (let run = 0; run < ("opening".match(process.argv[2] ?? "") ? 5 : 0); run++) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(site.url);
  await answer(page);
  const shown = page.evaluate(async () => {
    await new Promise((resolve) => addEventListener("change", resolve, { capture: true }));
    const start = performance.now();
    const isDrawn = () =>
      document.querySelector('[data-answer][data-status="optimal"][data-count="30"]') &&
      document.querySelectorAll('[data-service][data-chosen="true"]').length >= 30 &&
      !document.querySelector("svg[data-view][aria-busy]");
    while (!isDrawn()) await new Promise((resolve) => setTimeout(resolve, 2));
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return performance.now() - start;
  });
  await openFiles(page, paths(["services", "taxonomy", "problem"].map((name) => `wsc08/08/${name}.xml`)));
  times.push(await shown);
  await page.close();
}
if (times.length) console.log(`\nWSC'08 set 8, from opening to the proved, drawn answer: ${quantile(times, 0.5).toFixed(0)} ms`);
await browser.close();
site.close();
