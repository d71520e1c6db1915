import assert from "node:assert/strict";
import { answer, assertAccessible, assertValue, button, chosen, command, drag, enter, field, openFiles, pageTest } from "./harness.js";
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
  await assertValue(field(page, "Service name"), "Bike");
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

pageTest("a service with 20,000 outputs is edited a page at a time", async (page) => {
  const outputs = Array.from({ length: 20_000 }, (_, n) => `o${n}`);
  const model = { title: "Wide", services: [{ name: "Wide", inputs: ["q"], outputs }], query: { provided: ["q"], wanted: ["o1"] } };
  await openFiles(page, { "wide.json": JSON.stringify(model) });
  await button(page, "Edit Wide").click();
  await button(page, "Later outputs").click();
  await page.getByText("51 to 100 of 20,000").waitFor();
  await enter(page, "Rename output o50", "o19999");
  assert.match(await page.getByRole("alert").textContent(), /o19999.*already there/);
  await enter(page, "Add output", "o7, last");
  await page.getByText("20,001 to 20,001 of 20,001").waitFor();
  await button(page, "Remove output last").click();
  await page.getByText("19,951 to 20,000 of 20,000").waitFor();
});

pageTest("Escape and Enter belong to the input method while it composes", async (page) => {
  await button(page, "Edit Bike").click();
  const name = field(page, "Service name").and(page.locator(":focus"));
  await name.fill("自転");
  const session = await page.context().newCDPSession(page);
  await session.send("Input.imeSetComposition", { text: "しゃ", selectionStart: 2, selectionEnd: 2 });
  // As Chromium reports them, and as Safari does.
  for (const sign of [{ isComposing: true }, { keyCode: 229 }]) {
    for (const key of ["Escape", "Enter"]) await name.dispatchEvent("keydown", { key, ...sign });
  }
  await assertValue(name, "自転しゃ");
  assert.ok((await chosen(page)).includes("Bike"));
  await session.send("Input.insertText", { text: "車" });
  await page.keyboard.press("Enter");
  await page.locator('[data-service="自転車"]').waitFor();
});

pageTest("a long list has its chosen services first, and no row moves under the hand", async (page) => {
  const services = Array.from({ length: 60 }, (_, n) => ({ name: `S${n}`, availability: n === 50 ? 0.9 : 0.8 - n / 1000, outputs: ["x"] }));
  await openFiles(page, { "long.json": JSON.stringify({ services, query: { wanted: ["x"] }, alpha: 0.6 }) });
  const first = (name) => page.locator(".row .service").first().and(page.getByTitle(name, { exact: true })).waitFor();
  await first("S50");
  const slider = field(page, "S50, availability slider");
  const place = await slider.boundingBox();
  await drag(page, "S50, availability slider", 0.2, () => page.locator("[data-answer]").getByText("S0 joined").waitFor());
  await answer(page);
  assert.deepEqual(await slider.boundingBox(), place);

  await page.locator(".headline").click();
  await first("S0");
  await button(page, "Undo").click();
  await first("S50");
  await field(page, "Chosen first").uncheck();
  await first("S0");
});

pageTest("thousands of warnings are one counted group, and each service still has its own", async (page) => {
  await openFiles(page, { "haystack.json": haystack(5000) });
  await button(page, /^Warnings ?1$/).click();
  await page.getByText("4,998 services are not needed for what you want.").click();
  await page.getByText("S0 is not needed").waitFor();
  await page.getByText("…and 4,978 more.").waitFor();
  await assertAccessible(page, ".panels");
  await field(page, "Find a service or parameter").fill("S4321");
  await button(page, "Edit S4321").click();
  await page.locator(".editor").getByText("S4321 is not needed").waitFor();
});
