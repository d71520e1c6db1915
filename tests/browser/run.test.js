import assert from "node:assert/strict";
import { answer, assertAccessible, button, enter, openFiles, pageTest } from "./harness.js";
import { nodes, open, rivals, zones } from "./panels.js";

const init = () => (Math.random = () => 0.5);
const STILL = { init, context: { reducedMotion: "reduce" } };

pageTest("an execution shows a failure, and then the backup taking over", { init }, async (page) => {
  await openFiles(page, rivals({ A: 0.99, B: 0.98 }, 0.999));
  const panel = await open(page, "Run it");
  await button(panel, "Show a failure").press("Enter");
  await page.locator('[data-tag="down"]').waitFor();
  assert.deepEqual(await nodes(page, "dependency", ".stand-in"), []);
  await panel.locator(".sentence").getByText("Success").waitFor();
  const log = await panel.locator(".log li").allTextContents();
  assert.deepEqual(log, ["The query provides q.", "A is down.", "B takes over.", "Success: y came."]);
  assert.deepEqual(await nodes(page, "dependency", ':has([data-tag="down"])'), ["A"]);
  assert.deepEqual(await nodes(page, "dependency", ':has([data-tag="takes over"])'), ["B"]);
  assert.equal((await nodes(page, "hyper", ".failed")).length, 1);
  await assertAccessible(page);

  await enter(page, "Target probability", "0.5");
  await answer(page);
  assert.equal(await page.locator(".log, .node.failed").count(), 0);
});

pageTest("an execution tells of a cause that is down, and of a quorum", STILL, async (page) => {
  const voter = (name, causes) => ({ name, causes, inputs: ["q"], outputs: [`vote ${name}`] });
  const judge = { name: "Judge", inputs: ["vote A", "vote B", "vote C"], at_least: 2, outputs: ["y"] };
  const services = [voter("A", ["East"]), voter("B", ["West"]), voter("C", ["North"]), judge];
  const causes = ["East", "West", "North"].map((name, place) => ({ name, availability: place === 2 ? 0.99 : 0.9999 }));
  await openFiles(page, zones({ services, causes, alpha: 0.999_99 }));
  const panel = await open(page, "Run it");
  await button(panel, "Show a failure").click();
  await panel.locator(".sentence").getByText("Success").waitFor();
  const log = await panel.locator(".log li").allTextContents();
  assert.deepEqual(log.slice(1, -1), ["North is down, and with it C.", "A and B run.", "Judge (on 2 of its 3 inputs) runs."]);
  assert.ok((await nodes(page, "dependency", ".service.failed"))[0].startsWith("C"));
});

pageTest("with reduced motion an execution is shown whole", STILL, async (page) => {
  const panel = await open(page, "Run it");
  await button(panel, "Run once").click();
  assert.match(await panel.locator(".sentence").textContent(), /^(Success|Failure)/);
});

pageTest("the rate of 10,000 executions approaches the computed value", STILL, async (page) => {
  const { probability } = await answer(page);
  const panel = await open(page, "Run it");
  await button(panel, "Run 10,000").click();
  const [, successes] = (await panel.locator(".sentence").textContent()).match(/([\d,]+) of 10,000 succeeded.*computed value/);
  assert.ok(Math.abs(successes.replace(",", "") / 10_000 - probability) < 0.01);
  const heights = (await panel.locator(".curve").getAttribute("d")).split("L").map((point) => 1 - point.split(" ")[1]);
  const level = await panel.locator(".level").evaluate((line) => line.style.getPropertyValue("--y"));
  assert.ok(Math.abs(heights.at(-1) - level) < 0.05);
});
