// What a student, a lecturer and a researcher do from start to end, by keyboard alone.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { ROOT, answer, button, composure, field, pageTest } from "./harness.js";

/** Presses Tab until the focus is on `target`, and then each of `keys`. */
async function press(target, ...keys) {
  const [keyboard, element] = [target.page().keyboard, await target.elementHandle()];
  const way = () => element.evaluate((own) => (own === document.activeElement ? "" : own.compareDocumentPosition(document.activeElement) & Node.DOCUMENT_POSITION_FOLLOWING ? "Shift+Tab" : "Tab"));
  for (let presses = 0, key; (key = await way()); presses++) {
    assert.ok(presses < 120, `Tab does not reach ${target}`);
    await keyboard.press(key);
  }
  for (const key of keys) await keyboard.press(key);
}

async function type(target, text) {
  await press(target, "Control+A");
  await target.page().keyboard.insertText(text);
}

const phone = { context: { viewport: { width: 390, height: 844 } }, address: null };
pageTest("a student opens a link, moves one slider, and is told what changed", phone, async (page, _, site) => {
  await page.goto(composure("link", "--example", "dinner", "--base", site.url).trim());
  await page.locator('[data-answer][data-count="5"]').waitFor();
  await press(field(page, "Food app, availability slider"), "End");
  await page.locator('[data-answer][data-count="3"]').getByText("Pizzeria and Bike left").waitFor();
});

pageTest("a lecturer steps through the paper, pastes 12 services, and embeds them", async (page) => {
  await press(button(page, "Examples"), "Enter");
  await press(button(page, /^The paper's example/), "Enter");
  await press(button(page, "Steps"), "Enter");
  await page.getByText(/Step 1 of/).waitFor();
  await press(button(page, "Next step"), "Enter", "Enter");
  await page.getByText(/Step 3 of/).waitFor();
  await press(button(page, "A*"), "Enter");
  await press(page.locator(".panel").getByRole("slider"), "End");
  await page.getByText(/Step (\d+) of \1\b/).waitFor();

  await press(page.getByRole("combobox", { name: "Algorithm" }), "Home");

  const rows = Array.from({ length: 12 }, (_, n) => `S${n}\tp${n % 4}\tp${(n % 4) + 1}\t${80 + n}%`);
  await press(button(page.locator(".toolbar"), "Open"), "Enter");
  await press(button(page, /^Paste a table/), "Enter");
  await type(field(page, "Table"), ["Service\tInputs\tOutputs\tAvailability", ...rows].join("\n"));
  await press(button(page.getByRole("dialog"), "Open"), "Enter");
  await page.locator("[data-answer]").getByText("What do you want?").waitFor();
  for (const [kind, name] of [["provided", "p0"], ["wanted", "p4"]]) {
    await type(field(page, `Add ${kind} parameter`), name);
    await page.keyboard.press("Enter");
  }
  assert.equal((await answer(page, "optimal")).count, 5);

  await press(button(page, "Embed"), "Enter");
  await page.frameLocator("iframe").locator("[data-answer]").getByText("5 of 12 services").waitFor();
  await press(button(page.getByRole("dialog"), /^Copy/));
});

const set6 = ["wsc08-qws/06.xml", "wsc08/06/taxonomy.xml", "wsc08/06/problem.xml"].map((file) => join(ROOT, "../shared/data", file));
const withData = { skip: !set6.every(existsSync) && "the public data is not beside the clone" };
pageTest("a researcher finds where a benchmark's target is out of reach, and exports a figure", withData, async (page) => {
  const picker = page.waitForEvent("filechooser");
  await press(button(page.locator(".toolbar"), "Open"), "Enter");
  await press(page.locator(".items").getByRole("button").first(), "Enter");
  await (await picker).setFiles(set6);
  await page.locator('[data-answer][data-status="feasible"]').waitFor();
  await press(field(page, "Target slider"), "PageUp", "PageUp");
  await page.locator('[data-answer][data-status="infeasible"]').getByText("The weakest point is").waitFor();
  await press(button(page, /^Lower the target/), "Enter");
  const { count } = await answer(page, "feasible");
  assert.ok(count > 100);

  await press(button(page, "Export"), "Enter");
  const [download] = await Promise.all([page.waitForEvent("download"), press(button(page, /SVG/), "Enter")]);
  assert.match(await readFile(await download.path(), "utf8"), /^(<\?xml[^>]*>\s*)?<svg .*width=/);
});
