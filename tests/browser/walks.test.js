// What people do with their own data from start to end, by keyboard alone.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { ROOT, answer, button, field, pageTest } from "./harness.js";
import { press, type } from "./keyboard.js";

pageTest("a lecturer pastes 12 services, and embeds them", async (page) => {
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

/** Waits until the target is met, proved or not, by a number of services in a range. */
function metWith(page, ...range) {
  return page.waitForFunction(([least, most]) => {
    const { status, count } = document.querySelector("[data-answer]").dataset;
    return ["feasible", "optimal"].includes(status) && count > least && count < most;
  }, range);
}

async function openSet6(page) {
  const picker = page.waitForEvent("filechooser");
  await press(button(page.locator(".toolbar"), "Open"), "Enter");
  await press(page.locator(".items").getByRole("button").first(), "Enter");
  await (await picker).setFiles(set6);
  await metWith(page, 100, 400);
}

pageTest("a researcher finds where a benchmark's target is out of reach, and exports a figure", withData, async (page) => {
  await openSet6(page);
  await press(field(page, "Target slider"), "PageUp", "PageUp");
  await page.locator('[data-answer][data-status="infeasible"]').getByText("The weakest point is").waitFor();
  await press(button(page, /^Lower the target/), "Enter");
  await metWith(page, 100, 400);

  await press(button(page, "Export"), "Enter");
  const [download] = await Promise.all([page.waitForEvent("download"), press(button(page, /SVG/), "Enter")]);
  assert.match(await readFile(await download.path(), "utf8"), /^(<\?xml[^>]*>\s*)?<svg .*width=/);
});

pageTest("a researcher leaves with a figure and a table for a paper", withData, async (page) => {
  async function save(target) {
    const [download] = await Promise.all([page.waitForEvent("download"), press(target.and(page.locator(":enabled")), "Enter")]);
    return readFile(await download.path(), "utf8");
  }
  await openSet6(page);
  await page.locator('svg[data-view="plan"] [data-service]').first().waitFor();
  await type(field(page, "Target probability"), "0.5");
  await page.keyboard.press("Enter");
  await metWith(page, 50, 100);

  await press(button(page, "Export"), "Enter");
  await type(field(page.getByRole("dialog"), "Width"), "180mm");
  await page.getByText(/^180 × /).waitFor();
  const figure = await save(button(page, "SVG"));
  const [height, across] = figure.match(/data-view="plan".* width="180mm" height="([\d.]+)mm" viewBox="0 0 (\d+)/).slice(1).map(Number);
  const smallest = Math.min(...[...figure.matchAll(/font-size="([\d.]+)"/g)].map((match) => Number(match[1])));
  assert.ok(height <= 250 && (smallest / across) * (180 / 25.4) * 72 >= 6, `${height} mm, ${across} units across`);
  assert.doesNotMatch(figure, /Too large|Interwoven|…/);
  await page.keyboard.press("Escape");

  await press(page.locator(".tab", { hasText: "Trade-off" }), "Enter");
  assert.ok((await save(button(page, "Save CSV"))).split("\n").length > 20);
});
