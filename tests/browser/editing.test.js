import assert from "node:assert/strict";
import { answer, button, chosen, command, enter, field, openFiles, pageTest } from "./harness.js";
import { haystack } from "./models.js";

async function addService(page, name, availability, inputs, outputs) {
  await button(page, "Add service").click();
  await page.locator(".editor .title input:focus").waitFor();
  await page.keyboard.type(`${name}\n`);
  const editor = page.locator(".editor");
  await field(editor, `Availability of ${name}`).fill(availability);
  await enter(page, "Add input", inputs);
  await enter(page, "Add output", outputs);
  await button(page, "All services").click();
  await page.locator(".row .service:focus").waitFor();
}

pageTest("a model is built from nothing, solved, undone, saved and reopened", async (page) => {
  await command(page, "Open", "New empty model");
  await addService(page, "Search", "0.9", "City, Date", "Flight");
  await addService(page, "Book", "80%", "Flight", "Ticket");
  assert.match((await answer(page)).text, /What do you want\?/);
  await enter(page, "Add provided parameter", "City, Date");
  await field(page, "Add wanted parameter").fill("tick");
  await page.locator('datalist option[value="Ticket"]').waitFor({ state: "attached" });
  await enter(page, "Add wanted parameter", "Ticket");
  assert.ok(Math.abs((await answer(page, "optimal")).probability - 0.72) < 1e-12);

  await button(page, "Edit Book").click();
  await button(page, "Duplicate").click();
  await field(page.locator(".editor"), "Availability of Book 2").waitFor();
  await button(page, "Delete").click();
  await button(page, "Undo").click();
  await enter(page, "Target probability", "0.85");
  await answer(page, "optimal");
  assert.deepEqual(await chosen(page), ["Book", "Book 2", "Search"]);
  await button(page, "Undo").click();
  assert.equal((await answer(page)).count, 2);
  await page.keyboard.press("Control+Shift+Z");
  assert.equal((await answer(page)).count, 3);

  const [download] = await Promise.all([page.waitForEvent("download"), command(page, "Save", "Save as JSON")]);
  await command(page, "Examples", "A cycle");
  await openFiles(page, [await download.path()]);
  assert.ok(Math.abs((await answer(page, "optimal")).probability - 0.9 * 0.96) < 1e-12);
  assert.deepEqual(await chosen(page), ["Book", "Book 2", "Search"]);
});

pageTest("a misspelt input is warned of, and put right with one click", async (page) => {
  await button(page, "Edit Bike").click();
  await enter(page, "Rename input Address", "Adress");
  await page.locator(".editor").getByText("Did you mean Address?").waitFor();
  await button(page, /^Warnings/).click();
  await button(page, "Use Address").click();
  await page.getByText("Nothing looks wrong.").waitFor();
});

pageTest("a name that is taken is refused, and markup in a name stays text", async (page) => {
  await button(page, "Edit Bike").click();
  await enter(page, "Service name", "Taxi");
  assert.match(await page.getByRole("alert").textContent(), /Taxi.*already there/);
  assert.equal(await field(page, "Service name").inputValue(), "Bike");
  await enter(page, "Service name", "<img src=x>");
  await answer(page);
  assert.ok((await chosen(page)).includes("<img src=x>"));
  assert.equal(await page.locator("img").count(), 0);
});

pageTest("the title and the subtypes can be edited", async (page) => {
  await enter(page, "Rename wanted parameter Dinner", "Food");
  assert.match((await answer(page, "infeasible")).text, /produces Food/);
  await button(page, "Edit title, notes and subtypes").click();
  await enter(page, "Add subtype", "Dinner");
  await enter(page, "Add supertype of Dinner", "Food");
  await field(page, "Title").fill("Supper");
  await page.keyboard.press("Escape");
  assert.equal((await answer(page, "optimal")).count, 5);
  await page.getByRole("heading", { name: "Supper" }).waitFor();
});

pageTest("a list of 10,000 services renders few rows, relevant ones first, and can be searched", async (page) => {
  await openFiles(page, { "haystack.json": haystack(10_000) });
  await field(page, "Availability of S9999").waitFor();
  assert.equal(await page.locator(".row .service").first().getAttribute("title"), "S9998");
  assert.ok((await page.locator(".row").count()) < 200);
  await page.locator(".scroller").evaluate((list) => list.scrollTo(0, list.scrollHeight));
  await field(page, "Availability of S9997").waitFor();
  await field(page, "Find a service or parameter").fill("OTHER4321");
  await field(page, "Probability that S4321 produces other4321").waitFor();
});
