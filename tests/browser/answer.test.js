import assert from "node:assert/strict";
import { answer, assertValue, button, chosen, command, drag, enter, field, openFiles, pageTest } from "./harness.js";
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
    assert.match(text, /Use 3 of 8 services to succeed 91\.2% of the time/);
    assert.deepEqual(await chosen(page), ["Bank", "Food app", "Maps"]);
    assert.doesNotMatch(String(await hyperChosen(page)), /Pizzeria/);
  });
  assert.deepEqual(await places(page), before);
  assert.match((await answer(page)).text, /Pizzeria and Bike left/, "once it ends, the caption is about the whole drag");

  await button(page, "Undo").click();
  await assertValue(field(page, "Availability of Food app"), "0.60");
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
  assert.deepEqual(seen, { answer: "", status: "solving", words: "Use 5 of 8 services to succeed 91.4% of the time" });
  assert.equal((await answer(page)).count, 3);
});

pageTest("number fields take commas and percentages, and refuse the rest", async (page) => {
  const label = "Probability that Bike produces Dinner";
  for (const [typed, kept] of [["0,95", "0.95"], ["12.5%", "0.125"], ["15", "0.125"]]) {
    await field(page, label).fill("");
    await page.keyboard.type(`${typed}\n`);
    await assertValue(field(page, label), kept);
  }
  assert.match(await page.getByRole("alert").textContent(), /"15" is not a probability/);
});

pageTest("JavaScript's other ways to write a number are refused, as the command refuses them", async (page) => {
  for (const text of ["0x1", "0b0", "Infinity", ".", "1e"]) {
    await enter(page, "Target probability", text);
    await page.getByRole("alert").getByText(`"${text}" is not a number`).waitFor();
  }
  await enter(page, "Target probability", "+.5e0");
  await assertValue(field(page, "Target probability"), "0.50");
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

pageTest("during one long drag the caption names each change, also a return", async (page) => {
  const slider = field(page, "Food app, availability slider");
  const move = (value) => slider.evaluate((input, to) => {
    input.value = to;
    input.dispatchEvent(new Event("input", { bubbles: true }));
  }, value);
  await move("0.05");
  assert.match((await answer(page)).text, /Food app left/);
  await move("0.6");
  assert.match((await answer(page)).text, /Food app joined/);
  await move("0.61");
  assert.match((await answer(page)).text, /Food app joined/);
  await button(page, "Undo").click();
  await assertValue(field(page, "Availability of Food app"), "0.60");
  assert.equal(await button(page, "Undo").getAttribute("aria-disabled"), "true", "it was all one step");
});

pageTest("Undo takes back Forbid and Require, and an answer that fails by them says so", async (page) => {
  await enter(page, "Target probability", "0.8");
  await button(page, "What if").click();
  await button(page, "Require Maps").click();
  await button(page, "Forbid Maps").click();
  await answer(page, "infeasible");
  await page.locator("[data-answer]").getByText("That is because you forbid Maps.").waitFor();
  await button(page, "Undo").click();
  assert.match((await answer(page, "optimal")).text, /fewest under your constraints/);
  await button(page, "Undo").click();
  assert.match((await answer(page, "optimal")).text, /fewest possible/);
  await assertValue(field(page, "Target probability"), "0.80");

  await button(page, "Forbid Maps").click();
  await button(page, "Allow all").click();
  assert.match((await answer(page, "optimal")).text, /fewest possible/);
});

pageTest("a forbidden service is not blamed for a target that is out of reach anyway", async (page) => {
  await button(page, "What if").click();
  await button(page, "Forbid Bike").click();
  await enter(page, "Target probability", "0.995");
  await page.locator("[data-answer]").getByText("The weakest point is").waitFor();
  assert.doesNotMatch((await answer(page, "infeasible")).text, /because/);
});

pageTest("a set below the target is marked as a miss, and its solver stays with its model", async (page) => {
  await field(page, "Algorithm").selectOption("A*");
  await enter(page, "Target probability", "0.999");
  assert.match((await answer(page, "below-target")).text, /A\* reaches only/);
  await page.locator(".standing.missed .icon").waitFor();
  await command(page, "Examples", "A cycle");
  assert.doesNotMatch((await answer(page, "optimal")).text, /A\*/);
});

pageTest("the answer says why no smaller set will do", async (page) => {
  const line = page.locator("[data-answer]");
  // The best four are the single plan of Maps, Pizzeria, Bank and Bike, at 0.84011.
  await line.getByText("No 4 services do better than 84.1%.").waitFor();
  await enter(page, "Target probability", "0.5");
  await line.getByText("No 2 services can succeed at all.").waitFor();
});

pageTest("both counts of the headline mark their thousands", async (page) => {
  const services = Array.from({ length: 1200 }, (_, n) => ({ name: `S${n}`, inputs: [`p${n}`], outputs: [`p${n + 1}`] }));
  await openFiles(page, { "chain.json": JSON.stringify({ services, query: { provided: ["p0"], wanted: ["p1200"] } }) });
  await page.locator("[data-answer]").getByText("Use 1,200 of 1,200 services").waitFor();
});

pageTest("the name in Try this leads to its slider", { context: { viewport: { width: 390, height: 844 } } }, async (page) => {
  await page.getByText("succeed often enough").waitFor();
  await button(page.locator(".suggestion"), "Food app").click();
  const slider = field(page, "Food app, availability slider").and(page.locator(":focus"));
  const { y, height } = await slider.boundingBox();
  assert.ok(y > 0 && y + height <= 844);
  await page.keyboard.press("End");
  assert.equal((await answer(page)).count, 3);
});

pageTest("Help has the marks, the notation, the keys and the lesson", async (page) => {
  await button(page, "Help").click();
  const lines = await page.locator(".notation dt").allTextContents();
  const [lesson] = await Promise.all([page.context().waitForEvent("page"), page.getByRole("link", { name: /lesson/ }).click()]);
  await lesson.locator("#verdict").waitFor({ state: "attached" });
  await lesson.close();
  await button(page, "Done").click();

  await button(page, "Text").click();
  await page.locator("[data-model-text]").fill(lines.join("\n"));
  await field(page, "Availability of Old town").waitFor();
  assert.equal(await page.locator(".faults").textContent(), "", "every line of Help can be typed");
});
