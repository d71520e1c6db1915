// A first visit has only the starter engine. The whole one takes over unnoticed when it is needed.
import assert from "node:assert/strict";
import { answer, button, chosen, command, drag, enter, field, openFiles, pageTest, saved } from "./harness.js";
import { open, rivals } from "./panels.js";

const ENGINE = /composure-engine-/;
const hasFetched = (site) => [...site.sent.keys()].some((file) => ENGINE.test(file));

pageTest("the paper's small examples are solved, dragged, typed and saved with no further download", async (page, _, site) => {
  for (const example of ["Dinner at the door", "The paper's example", "Backups with one weak spot", "A cycle"]) {
    await command(page, "Examples", example);
    for (const target of [0.02, 0.6, 1]) await drag(page, "Target slider", target, () => answer(page));
    await page.waitForURL(/#v1/);
  }
  await button(page, "Text").click();
  await button(page, "Save").click();
  await saved(page, /^Save as JSON/);
  assert.ok(!hasFetched(site));
});

pageTest("edits made while the whole engine is on its way are kept, and it is fetched once", async (page, _, site) => {
  const before = await chosen(page);
  const requests = [];
  const held = new Promise((hold) => page.route(ENGINE, (route) => hold(requests.push(route))));
  await button(page.locator(".tabs"), "Trade-off").click();
  await held;
  await enter(page, "Target probability", "0.5");
  await requests[0].continue();
  assert.equal((await answer(page, "optimal")).count, 3);
  await enter(page, "Target probability", "0.9");
  await open(page, "Compare");
  assert.deepEqual(await chosen(page), before);
  assert.ok(hasFetched(site));
  assert.equal(requests.length, 1);
  assert.equal(await page.getByRole("alert").count(), 0);
});

pageTest("if the whole engine cannot be fetched the page says so, loses nothing, and can try again", { allow: /Failed to load/ }, async (page) => {
  await enter(page, "Target probability", "0.5");
  await page.route(ENGINE, (route) => route.abort());
  await openFiles(page, rivals({ A: 0.9 }, 0.8));
  await page.getByRole("alert").getByText("could not be fetched").waitFor();
  assert.equal(JSON.parse((await saved(page, "Save the model")).bytes).alpha, 0.5);
  await enter(page, "Target probability", "0.9");
  assert.equal((await answer(page, "optimal")).count, 5);

  await button(page.locator(".tabs"), "Trade-off").click();
  await page.getByRole("alert").getByText("could not be fetched").waitFor();
  await page.unroute(ENGINE);
  await button(page, "Try again").click();
  await page.getByRole("region", { name: "Trade-off", exact: true }).locator("svg").first().waitFor();
  assert.equal((await answer(page, "optimal")).count, 5);
  assert.equal(Number(await field(page, "Target probability").inputValue()), 0.9);
});

pageTest("the block diagram prints, though the page's own module cannot lay it out", async (page) => {
  await button(page, "Block diagram").click();
  await page.waitForFunction(() => {
    dispatchEvent(new Event("beforeprint"));
    return document.querySelector(".printed svg")?.textContent.includes("Pizzeria");
  });
  assert.equal(await page.getByRole("alertdialog").count(), 0);
});
