import assert from "node:assert/strict";
import { answer, assertAccessible, assertValue, button, chosen, command, drag, enter, field, pageTest } from "./harness.js";

const costs = (page, total) => page.locator(`[data-answer][data-status="optimal"][data-cost="${total}"]`).waitFor();

pageTest("the shop's cheapest design is not its fewest, and changes as a zone is dragged", async (page) => {
  await command(page, "Examples", "A web shop");
  await costs(page, 335);
  assert.match((await answer(page)).text, /Use 5 of 10 services, at 335 € a month, .*fewest possible/);
  await button(page, "Cheapest").click();
  await costs(page, 170);
  assert.match((await answer(page)).text, /Use 6 of 10 services, at 170 € a month, .*cheapest possible/);
  assert.deepEqual(await chosen(page), ["Card payment", "Database A", "Database C", "Server A2", "Server C", "Wallet payment"]);
  await page.getByText("Nothing cheaper does better than 99.948%.").waitFor();
  await assertAccessible(page);

  await drag(page, "Zone A, availability slider", 0.26, async () => {
    await assertValue(field(page, "Availability of Zone A"), "0.99");
    await costs(page, 180);
    await answer(page);
    assert.deepEqual(await chosen(page), ["Card payment", "Database A", "Database C", "Server A2", "Server B", "Wallet payment"]);
  });
  await button(page, "Undo").click();
  await costs(page, 170);
});

pageTest("a cost is edited live, as one step, and a bad one is refused", async (page) => {
  await command(page, "Examples", "A web shop");
  await button(page, "Cheapest").click();
  await drag(page, "Managed database, cost slider", 0.1, () => costs(page, 130));
  assert.ok((await chosen(page)).includes("Managed database"));
  await enter(page, "Cost of Managed database", "-3");
  assert.match(await page.getByRole("alert").textContent(), /-3.*It stays 50\./);
  await button(page, "Undo").click();
  await assertValue(field(page, "Cost of Managed database"), "240");
});

pageTest("a plain model shows none of it until its editor adds a cost, a cause or a quorum", async (page) => {
  for (const absent of [button(page, "Cheapest"), page.getByText("Shared causes"), page.getByLabel(/^Cost of/)]) {
    assert.equal(await absent.count(), 0);
  }
  await enter(page, "Target probability", "0.5");
  await button(page, "Edit Food app").click();
  const editor = page.locator(".editor");
  await editor.getByText("Cost and shared causes").click();
  await enter(editor, "Cost of Food app", "2,5");
  await button(page, "Cheapest").waitFor();
  await costs(page, 4.5);

  await field(page, "Inputs that it needs").selectOption("any 1");
  await enter(page, "Add cause", "Cloud");
  await costs(page, 3.5);
  assert.ok(Math.abs((await answer(page)).probability - 0.99 * 0.6 * 0.95 * 0.999) < 1e-12);
  await assertAccessible(page, ".editor");
  await button(page, "Remove input Payment").click();
  await field(page, "Inputs that it needs").waitFor({ state: "detached" });

  await button(page, "All services").click();
  await button(page, "Edit title, notes and subtypes").click();
  await field(page, "Unit of cost").fill("coins");
  await enter(page, "Rename cause of the model Cloud", "Host");
  await assertAccessible(page, "dialog");
  await button(page, "Done").click();
  await enter(page, "Availability of Host", "0.95");
  const { probability, text } = await answer(page, "optimal");
  assert.ok(Math.abs(probability - 0.99 * 0.6 * 0.95 * 0.95) < 1e-12);
  assert.match(text, /at 3\.5 coins/);
});

pageTest("a service is taken down from the list by keyboard, and no number changes", async (page) => {
  const before = await answer(page);
  await page.locator('.row .service[title="Bike"]').focus();
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await button(page.locator(".rows"), "Take down Bike").and(page.locator('[aria-pressed="true"]:focus')).waitFor();
  assert.deepEqual(await answer(page), before);
  await assertValue(field(page, "Availability of Bike"), "0.93");
});
