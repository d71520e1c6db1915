// What the tests of the panels share.
import { answer, button } from "./harness.js";

/** Waits until the answer and the open panel are up to date. */
export async function settled(page) {
  await answer(page);
  await page.waitForFunction(() => !document.querySelector(".panel :is(.stale, .working)"));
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
