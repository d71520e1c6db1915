// Taking things down, and the likeliest ways to fail.
import assert from "node:assert/strict";
import { answer, assertAccessible, button, enter, field, openFiles, pageTest } from "./harness.js";
import { open, rivals, settled, zones } from "./panels.js";

const marked = (page, look) => page.locator(`svg[data-view="dependency"] [data-service].${look}`).evaluateAll((all) => all.map((node) => node.dataset.service).sort());
const ways = (panel) => panel.locator(".failures tbody tr").allTextContents();

/** Takes something down from the list, and returns the strip's words and the chance that is left. */
async function takeDown(page, name) {
  await field(page, `Availability of ${name}`).hover();
  await button(page.locator(".sidebar"), `Take down ${name}`).click();
  await settled(page);
  const strip = page.locator("[data-outage][data-probability]");
  return [await strip.getByRole("status").textContent(), Number(await strip.getAttribute("data-probability"))];
}

pageTest("a service that is taken down shows what follows, and changes no number", async (page) => {
  const before = await answer(page);
  const [words, left] = await takeDown(page, "Pizzeria");
  assert.equal(words, "The chance goes from 91.4% to 55.3%, which misses the target. Bike can no longer run. Food app takes over.");
  assert.ok(Math.abs(left - 0.99 * 0.98 * 0.6 * 0.95) < 1e-12);
  assert.deepEqual([await marked(page, "failed"), await marked(page, "stand-in")], [["Pizzeria"], ["Food app"]]);
  assert.equal((await answer(page)).probability, before.probability);
  assert.equal(await button(page, "Undo").getAttribute("aria-disabled"), "true");
  await assertAccessible(page);

  assert.match((await takeDown(page, "Bank"))[0], /^The answer fails: Dinner cannot come\..* Wallet could take over, but is not chosen\.$/);
  assert.match((await takeDown(page, "Wallet"))[0], /No other service could take over\.$/);
  await button(page, "Bring Bank back up").press("Enter");
  await enter(page, "Availability of Food app", "0.99");
  await settled(page);
  assert.equal(await page.locator("[data-outage]").getByRole("status").textContent(), "The answer loses nothing.");
  await button(page, "Bring all back").click();
  await page.locator("[data-outage], .node.failed").first().waitFor({ state: "detached" });
});

pageTest("a cause takes its services with it, and a panel's light gives the outage back", async (page) => {
  await openFiles(page, zones());
  await answer(page);
  const [words, left] = await takeDown(page, "East");
  assert.match(words, /to 88\.2%, which misses the target\. E goes down with it\. W takes over\.$/);
  assert.ok(Math.abs(left - 0.98 * 0.9) < 1e-12);

  const panel = await open(page, "Trade-off");
  await panel.locator(".point").last().focus();
  assert.deepEqual(await marked(page, "failed"), []);
  await button(page, "Fold the panel").click();
  await page.locator('[data-service="E"].failed').waitFor();
});

pageTest("the ways to fail are ranked, and each is lit in the drawing", async (page) => {
  await openFiles(page, zones());
  const panel = await open(page, "Plan");
  assert.deepEqual(await ways(panel), ["E and W are down1.0%", "West and E are down0.2%", "East and W are down0.1%", "East and West are down1 in 5,000"]);
  assert.match(await panel.textContent(), /cost 15 of the 25 €.*These 4 are all the ways/);

  await button(panel, "East and West are down").focus();
  assert.deepEqual(await marked(page, "failed"), ["E", "W"]);
  await page.keyboard.press("Enter");
  await field(page, "Target probability").focus();
  assert.deepEqual(await marked(page, "failed"), ["E", "W"]);
  await enter(page, "Target probability", "0.5");
  await settled(page);
  assert.deepEqual(await ways(panel), ["E is down10.0%", "East is down1.0%"]);
  assert.deepEqual(await marked(page, "failed"), []);
});

pageTest("the list of ways says what it leaves out, and when there are none", async (page) => {
  const link = (n) => ({ name: `S${n}`, availability: 1 - (n + 1) / 1000, inputs: [`p${n}`], outputs: [`p${n + 1}`] });
  const services = Array.from({ length: 20 }, (_, n) => link(n));
  await openFiles(page, { "chain.json": JSON.stringify({ services, query: { provided: ["p0"], wanted: ["p20"] }, alpha: 0.5 }) });
  const panel = await open(page, "Plan");
  const listed = await ways(panel);
  assert.deepEqual([listed.length, listed[0], listed[11]], [12, "S19 is down2.0%", "S8 is down0.9%"]);
  assert.match(await panel.textContent(), /beyond these 12 has a chance of at most 0\.8%/);

  await openFiles(page, rivals({ Sure: 1 }, 1));
  await panel.getByText("Nothing that can happen makes these services fail.").waitFor();
});
