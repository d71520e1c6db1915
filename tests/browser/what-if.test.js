import assert from "node:assert/strict";
import { answer, button, chosen, field, openFiles, pageTest } from "./harness.js";
import { nodes, open, rivals, settled, zones } from "./panels.js";

const THREE = rivals({ A: 0.8, B: 0.5, C: 0.4 }, 0.85);
const ranking = (panel) => panel.locator(".ranking tbody tr").allTextContents();

pageTest("required and forbidden services change the answer, and stay in view", async (page) => {
  await openFiles(page, THREE);
  const panel = await open(page, "What if");
  await button(panel, "Forbid B").press("Enter");
  assert.match((await answer(page)).text, /under your constraints/);
  assert.deepEqual(await chosen(page), ["A", "C"]);
  await page.keyboard.press("Shift+Tab");
  await page.keyboard.press("Enter");
  await button(panel, "Require C").click();
  await answer(page);
  assert.deepEqual(await chosen(page), ["A", "B", "C"]);

  await button(page, "Fold the panel").click();
  assert.deepEqual(await nodes(page, "dependency", ':has([data-tag="required"])'), ["B", "C"]);
  await button(page, "Stop requiring B").click();
  await answer(page);
  assert.deepEqual(await chosen(page), ["A", "C"]);
  await button(page, "Clear all").click();
  await answer(page);
  assert.deepEqual(await chosen(page), ["A", "B"]);
  assert.equal(await page.locator(".constraints").count(), 0);
});

pageTest("the answer is ranked, and a set picked by hand is held against it", async (page) => {
  await openFiles(page, THREE);
  const panel = await open(page, "What if");
  assert.deepEqual(await ranking(panel), ["A50.0%", "B20.0%"]);
  await button(panel, "A").click();
  assert.match(await panel.textContent(), /add is C, which would make it 94\.0%.*stops meeting the target below 0\.7\./);

  await field(panel, "B").press("Space");
  await settled(page);
  assert.match(await panel.textContent(), /Your set of 1 service misses the target: 80\.0%.*proved optimum has 2 services: 90\.0%.*from 0\.85\./);
  assert.deepEqual(await ranking(panel), ["A100%single point of failure"]);
  assert.deepEqual(await nodes(page, "dependency", ".service.chosen"), ["A"]);
  await button(panel, "Back to the answer").click();
  await settled(page);
  assert.equal((await ranking(panel)).length, 2);
});

pageTest("probabilities of 0 and 1 give true importances", async (page) => {
  await openFiles(page, rivals({ Sure: 1, Never: 0 }, 1));
  const panel = await open(page, "What if");
  await button(panel, "Sure").click();
  assert.deepEqual(await ranking(panel), ["Sure100%single point of failure"]);
  assert.match(await panel.textContent(), /stops meeting the target below 1\./);
  await field(panel, "Never").check();
  await field(panel, "Sure").uncheck();
  await settled(page);
  assert.deepEqual(await ranking(panel), ["Never100%"]);
  assert.doesNotMatch(await panel.textContent(), /NaN|inf/);
});

pageTest("costs are totalled, and causes are ranked beside services", async (page) => {
  await openFiles(page, zones());
  const panel = await open(page, "What if");
  assert.match(await panel.textContent(), /2 services for 25 € meets the target.*add is Dear, which would make it 99\.936% for 100 more/);
  assert.deepEqual(await ranking(panel), ["E11.7%", "W10.7%", "East cause10.6%", "West cause9.8%"]);
  await button(panel, "What if East is down").click();
  await settled(page);
  assert.match(await page.locator("[data-outage]").textContent(), /E goes down with it\. W takes over\./);
});
