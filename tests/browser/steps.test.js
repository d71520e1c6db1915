import assert from "node:assert/strict";
import { answer, button, command, field, offered, openFiles, pageTest } from "./harness.js";
import { nodes, open, rivals, settled } from "./panels.js";

const sentence = (panel) => panel.locator(".sentence").textContent();
const phase = (panel, title) => field(panel, "Phase").selectOption(title);

pageTest("the steps build the dependency network, and then grow the hyper network", async (page) => {
  await command(page, "Examples", "The paper");
  const panel = await open(page, "Steps");
  assert.match(await sentence(panel), /provides io1, io2 and io3/);
  assert.deepEqual(await nodes(page, "dependency", ".service:not(.unbuilt)"), []);
  await button(panel, "Next step").press("Enter");
  assert.deepEqual(await nodes(page, "dependency", ".service:not(.unbuilt)"), ["S1", "S2", "S3"]);
  await page.keyboard.press("ArrowRight");
  assert.deepEqual(await nodes(page, "dependency", ".service.chosen"), ["S4", "S5"]);
  assert.deepEqual(await nodes(page, "hyper", ":not(.unbuilt)"), []);

  await phase(panel, "Growing the hyper network (Section 5)");
  await button(panel, "Next step").press("Enter");
  assert.match(await sentence(panel), /\{io12, io13\}.* 4 ways/);
  assert.equal((await nodes(page, "hyper", ".service:not(.unbuilt)")).length, 4);
  assert.deepEqual(await nodes(page, "dependency", ".service.chosen"), ["S6", "S7", "S8", "S9"]);
  const before = (await nodes(page, "hyper", ".unbuilt")).length;
  await page.keyboard.press("PageDown");
  assert.equal((await nodes(page, "hyper", ".unbuilt")).length, before - 1);
  await page.keyboard.press("PageUp");
  assert.equal((await nodes(page, "hyper", ".unbuilt")).length, before);

  await button(page, "Fold the panel").click();
  assert.deepEqual(await nodes(page, "hyper", ".unbuilt"), []);
});

pageTest("a union shows its terms, and A* its open list", async (page) => {
  await openFiles(page, rivals({ A: 0.8, B: 0.5 }, 0.85));
  const panel = await open(page, "Steps");
  const cells = () => panel.locator("tbody tr > *").allTextContents();
  await field(panel, "Step").press("End");
  await button(panel, "Previous step").click();
  assert.deepEqual(await cells(), ["1", "+ 0.8", "0.8", "2", "+ 0.5", "1.3000", "1 ∩ 2", "− 0.4", "0.9"]);

  await button(panel, "A*").click();
  await settled(page);
  await phase(panel, "A* search (Section 6)");
  assert.deepEqual(await panel.locator("thead th").allTextContents(), ["Open list, next first", "g", "h", "f", "Estimate"]);
  assert.deepEqual(await cells(), ["{y}", "0", "0", "0", "1"]);
});

pageTest("A* in Steps is traced and shared, and changes no solver", async (page) => {
  const panel = await open(page, "Steps");
  await button(panel, "A*").click();
  await settled(page);
  await phase(panel, "A* search (Section 6)");
  const step = await sentence(panel);
  assert.equal((await answer(page)).status, "optimal");
  assert.equal(await field(page, "Algorithm").inputValue(), "Composure");

  await button(page, "Embed").click();
  const preview = await (await page.waitForSelector("iframe")).contentFrame();
  assert.equal((await answer(preview)).status, "optimal");
  assert.equal(await sentence(preview.locator(".panel")), step);
  await page.keyboard.press("Escape");
  await button(page, "Share").click();
  const link = await offered(page);
  await page.keyboard.press("Escape");

  // Nor does a solver that was chosen for one model answer the next.
  await field(page, "Algorithm").selectOption("A*");
  await answer(page, "below-target");
  await command(page, "Examples", "The paper");
  assert.equal((await answer(page)).status, "optimal");

  await page.goto("about:blank");
  await page.goto(link);
  assert.equal((await answer(page)).status, "optimal");
  assert.equal(await sentence(panel), step);
});

pageTest("the steps play and pause, and a long trace says that it is capped", { address: null }, async (page, _, site) => {
  // Before the page starts: the fake clock could not cancel a timer of the real one.
  await page.clock.install();
  await page.goto(site.url);
  await answer(page);
  const panel = await open(page, "Steps");
  await button(panel, "Play").click();
  await page.clock.fastForward(5_000);
  await panel.getByText(/^Step 2 of/).waitFor();
  await button(panel, "Pause").click();
  const paused = await sentence(panel);
  await page.clock.fastForward(20_000);
  assert.equal(await sentence(panel), paused);

  await openFiles(page, rivals(Object.fromEntries([..."ABCDEFGH"].map((name) => [name, 0.3])), 0.9));
  await panel.getByText(/This trace is capped: it leaves out \d+ steps/).waitFor();
});
