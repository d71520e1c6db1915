// What the tests of the panels share.
import assert from "node:assert/strict";
import { answer, button } from "./harness.js";

/** Waits until the answer and the open panel are up to date. */
export async function settled(page) {
  await answer(page);
  await page.waitForFunction(() => !document.querySelector(".panels :is(.stale, .working)"));
}

/** Opens a panel by keyboard, and returns it once it is up to date. */
export async function open(page, name) {
  await button(page.locator(".tabs"), name).press("Enter");
  const panel = page.getByRole("region", { name, exact: true });
  await panel.waitFor();
  await settled(page);
  return panel;
}

/** The whole names of the nodes of a drawing that match a selector, sorted. */
export async function nodes(page, view, selector) {
  return (await page.locator(`svg[data-view="${view}"] .node${selector} > title`).allTextContents()).sort();
}

/** A file whose services each give `y` from `q`, from `{ name: availability }`. */
export function rivals(availabilities, alpha) {
  const services = Object.entries(availabilities).map(([name, availability]) => ({ name, availability, inputs: ["q"], outputs: ["y"] }));
  return { "rivals.json": JSON.stringify({ services, query: { provided: ["q"], wanted: ["y"] }, alpha }) };
}

/** A file of two zones, each with a server at 0.9, beside a dear one that is in neither. */
export function zones(settings = {}) {
  const server = (name, cost, causes, availability = 0.9) => ({ name, availability, cost, causes, inputs: ["q"], outputs: ["y"] });
  const model = {
    version: 2,
    unit: "€",
    causes: [{ name: "East", availability: 0.99 }, { name: "West", availability: 0.98 }],
    services: [server("E", 10, ["East"]), server("W", 15, ["West"]), server("Dear", 100, [], 0.95)],
    query: { provided: ["q"], wanted: ["y"] },
    alpha: 0.98,
    minimise: "cost",
    ...settings,
  };
  return { "zones.json": JSON.stringify(model) };
}

/** The pairs of texts, among the elements of a locator, whose letters overlap on the screen. */
export function overlaps(locator) {
  return locator.evaluateAll((all) => {
    const boxes = all.map((element) => {
      const range = document.createRange();
      range.selectNodeContents(element);
      return [element.textContent, range.getBoundingClientRect()];
    });
    // A line's box is a little taller than its letters.
    const cross = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 0.5 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 3;
    return boxes.flatMap(([text, box], index) => boxes.slice(0, index).filter(([, other]) => cross(box, other)).map(([other]) => `${other} / ${text}`));
  });
}

/** Fails unless the names in the drawings in view are at least `least` pixels high, and none overlaps another. */
export async function assertNames(page, least) {
  const selector = "svg[data-view] .node > text:not(.value)";
  // A drawing is laid out again in the worker when its room changes, so this is waited for.
  const isLargeEnough = ([all, wanted]) => {
    const names = [...document.querySelectorAll(all)].filter((name) => name.checkVisibility());
    window.smallestName = Math.min(...names.map((name) => parseFloat(getComputedStyle(name).fontSize) * name.getScreenCTM().a));
    return names.length > 0 && window.smallestName >= wanted - 0.01;
  };
  await page.waitForFunction(isLargeEnough, [selector, least], { timeout: 8_000 }).catch(async () => {
    assert.fail(`names are ${await page.evaluate(() => window.smallestName)} px, not ${least}`);
  });
  assert.deepEqual(await overlaps(page.locator(`${selector}:visible`)), []);
}
