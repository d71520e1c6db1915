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
