import assert from "node:assert/strict";
import { answer, button, chosen, command, enter, field, pageTest } from "./harness.js";

const pane = (page, name) => page.getByRole("region", { name, exact: true });
const service = (page, name) => page.locator(`[data-service="${name}"]`);

pageTest("pointing at a service marks it everywhere", async (page) => {
  await service(page, "Taxi").hover();
  await page.locator(".row.pointed", { hasText: "Taxi" }).waitFor();
  await page.locator('[data-view="hyper"] .node:has(.ring)', { hasText: "Taxi" }).waitFor();
  await page.locator(".row", { hasText: "Wallet" }).hover();
  await service(page, "Wallet").locator(".ring").waitFor();
  assert.equal(await service(page, "Taxi").locator(".ring").count(), 0);
});

pageTest("clicking a node or a link edits its number on the spot", async (page) => {
  const popover = page.getByRole("dialog");
  await service(page, "Bank").click();
  await field(popover, "Availability of Bank").fill("0.1");
  await answer(page);
  assert.ok((await chosen(page)).includes("Wallet"));
  assert.match(await service(page, "Bank").textContent(), /0\.10/);

  await page.locator("h1").click();
  await page.locator('[data-view="dependency"] .link-number', { hasText: "0.95" }).click();
  assert.equal(await field(popover, "Probability that Food app produces Dinner").inputValue(), "0.95");
  await page.keyboard.press("Escape");
  await popover.waitFor({ state: "detached" });
});

pageTest("a hyper path shows its plan in the dependency network", async (page) => {
  const lit = () => page.locator("[data-service].chosen").evaluateAll((all) => all.map((node) => node.dataset.service).sort().join());
  const answered = await chosen(page);
  const plans = new Set();
  for (let path = 1; path <= 10; path++) {
    await button(page, "Next path").click();
    await page.getByText(`Path ${path} of 10`).waitFor();
    plans.add(await lit());
  }
  assert.equal(plans.size, 10);
  assert.ok(plans.has("Food app,Maps,Wallet"));
  assert.deepEqual(await chosen(page), answered);
});

pageTest("a drawing zooms, pans and fits", async (page) => {
  const box = () => service(page, "Maps").locator(".shape").boundingBox();
  const fitted = await box();
  await button(pane(page, "Dependency network"), "Zoom in").click();
  const zoomed = await box();
  assert.ok(zoomed.width > fitted.width * 1.2);
  await page.mouse.move(zoomed.x + 5, zoomed.y + 5);
  await page.mouse.down();
  await page.mouse.move(zoomed.x + 65, zoomed.y + 5, { steps: 4 });
  await page.mouse.up();
  assert.equal(Math.round((await box()).x - zoomed.x), 60);
  assert.equal(await page.getByRole("dialog").count(), 0);
  await button(pane(page, "Dependency network"), "Fit").click();
  assert.deepEqual(await box(), fitted);
});

pageTest("large networks say what is hidden, and bring it in on request", async (page) => {
  await command(page, "Examples", "Planning a trip");
  await answer(page, "optimal");
  assert.match(await pane(page, "Hyper network").locator(".note").textContent(), /partial/i);
  const nodes = await page.locator('[data-view="hyper"] .node').count();
  await page.locator(".expand").last().click();
  await page.locator('[data-view="hyper"] .node').nth(nodes).waitFor({ state: "attached" });

  const drawn = await page.locator("[data-service]").evaluateAll((all) => all.map((node) => node.dataset.service));
  const listed = await page.locator(".row .service").evaluateAll((all) => all.map((row) => row.title));
  const hidden = listed.find((name) => !drawn.includes(name));
  await field(page, "Find a service or parameter").fill(hidden);
  await page.locator(".rows h3 .count", { hasText: /^1$/ }).waitFor();
  await page.keyboard.press("Enter");
  await service(page, hidden).locator(".ring").waitFor();

  await enter(page, "Target probability", "0.9");
  const { count } = await answer(page);
  await page.locator('[data-service][data-chosen="true"]').nth(count - 1).waitFor();
});
