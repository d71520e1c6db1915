import assert from "node:assert/strict";
import { answer, button, chosen, command, drag, enter, field, openFiles, pageTest } from "./harness.js";
import { hardModel } from "./models.js";

const hyperChosen = (page) => page.locator('[data-view="hyper"] [data-chosen="true"] > title').allTextContents();
const places = (page) =>
  page.locator("svg[data-view] .shape").evaluateAll((all) => all.map((shape) => JSON.stringify(shape.getBoundingClientRect())));

pageTest("a drag changes the chosen services in both drawings, and moves nothing", async (page) => {
  assert.deepEqual(await chosen(page), ["Bank", "Bike", "Food app", "Maps", "Pizzeria"]);
  assert.match(String(await hyperChosen(page)), /Pizzeria/);
  const before = await places(page);
  await drag(page, "Food app, availability slider", 0.99, async () => {
    const { count, probability, text } = await answer(page, "optimal");
    assert.equal(count, 3);
    assert.ok(Math.abs(probability - 0.99 * 0.98 * 0.99 * 0.95) < 1e-12);
    assert.match(text, /3 of 8 services succeed 91\.2% of the time.*Pizzeria and Bike left/);
    assert.deepEqual(await chosen(page), ["Bank", "Food app", "Maps"]);
    assert.doesNotMatch(String(await hyperChosen(page)), /Pizzeria/);
  });
  assert.deepEqual(await places(page), before);

  await button(page, "Undo").click();
  assert.equal(await field(page, "Availability of Food app").inputValue(), "0.60");
  assert.equal((await answer(page)).count, 5);
});

pageTest("an edit marks the answer as stale before the next one comes, but keeps its words", async (page) => {
  const seen = await field(page, "Target slider").evaluate(async (slider) => {
    slider.value = "0.5";
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    for (let turn = 0; turn < 10; turn++) await Promise.resolve();
    const line = document.querySelector("[data-answer]");
    return { ...line.dataset, words: line.querySelector("strong").textContent };
  });
  assert.deepEqual(seen, { answer: "", status: "solving", words: "5 of 8 services succeed 91.4% of the time" });
  assert.equal((await answer(page)).count, 3);
});

pageTest("number fields take commas and percentages, and refuse the rest", async (page) => {
  const label = "Probability that Bike produces Dinner";
  for (const [typed, kept] of [["0,95", "0.95"], ["12.5%", "0.125"], ["15", "0.125"]]) {
    await field(page, label).fill("");
    await page.keyboard.type(`${typed}\n`);
    assert.equal(await field(page, label).inputValue(), kept);
  }
  assert.match(await page.getByRole("alert").textContent(), /"15" is not a probability/);
});

pageTest("JavaScript's other ways to write a number are refused, as the command refuses them", async (page) => {
  for (const text of ["0x1", "0b0", "Infinity", ".", "1e"]) {
    await enter(page, "Target probability", text);
    await page.getByRole("alert").getByText(`"${text}" is not a number`).waitFor();
  }
  await enter(page, "Target probability", "+.5e0");
  assert.equal(await field(page, "Target probability").inputValue(), "0.50");
});

pageTest("a target out of reach is explained, and one click lowers it", async (page) => {
  await enter(page, "Target probability", "1");
  assert.match((await answer(page, "infeasible")).text, /out of reach.*together reach 98\.\d%/);
  await page.getByText("The weakest point is Maps, which nothing can replace.").waitFor();
  await button(page, "Lower the target to 0.98").click();
  assert.ok((await answer(page, "optimal")).probability >= 0.98);
});

pageTest("the plan gives the order of execution and marks the backups", async (page) => {
  await button(page, "Plan").click();
  const stages = await page.locator(".plan li").evaluateAll((all) =>
    all.map((stage) => [...stage.querySelectorAll("button")].map((pill) => pill.textContent)));
  assert.deepEqual(stages, [["Maps", "Pizzeria", "Bank"], ["Bike", "Food app backup"]]);
});

pageTest("a search that is left alone pauses by itself", async (page) => {
  await openFiles(page, { "hard.json": hardModel() });
  await button(page, "Keep searching").waitFor({ timeout: 60_000 });
  assert.match((await answer(page, "feasible")).text, /best found/);
});

pageTest("a long search shows its bound, and can be stopped and resumed", async (page) => {
  await openFiles(page, { "hard.json": hardModel() });
  assert.match((await answer(page, "feasible")).text, /at least \d+ needed, searching…/);
  await button(page, "Stop").click();
  await page.getByText(/best found, at least \d+ needed/).first().waitFor();
  await button(page, "Keep searching").click();
  await button(page, "Stop").waitFor();

  // Neither the search nor a reload into it keeps the user from another model.
  await page.reload();
  await answer(page, "feasible");
  await command(page, "Examples", "A cycle");
  await answer(page, "optimal");
});
