import assert from "node:assert/strict";
import { iframe, nextMessage, openCourse } from "./course.js";
import { answer, button, enter, field, pageTest } from "./harness.js";

const blank = { address: null };
const LOAD = {
  type: "composure:load",
  model: { services: [{ name: "Only", availability: 0.75, outputs: ["x"] }], query: { provided: [], wanted: ["x"] } },
};
const send = (sender, message) => sender.evaluate((data) => top.frames[0].postMessage(data, "*"), message);

pageTest("the embedding page hears answers, loads a model, and is told of a bad one", blank, async (page, t, site) => {
  const [frame] = await openCourse(page, t, iframe(site));
  const first = await nextMessage(page, "composure:answer");
  assert.deepEqual([first.answer.status, first.answer.services.length, first.model.title], ["optimal", 5, "Dinner at the door"]);

  await send(page, LOAD);
  const loaded = (await nextMessage(page, "composure:answer")).answer;
  assert.deepEqual([loaded.services, loaded.probability], [["Only"], 0.75]);
  await enter(frame, "Target probability", "0.8");
  const edited = await nextMessage(page, "composure:answer");
  assert.deepEqual([edited.answer.status, edited.model.alpha], ["infeasible", 0.8]);

  await send(page, { ...LOAD, model: '{"services": [{"name": "Bad", "availability": 2}]}' });
  assert.match((await nextMessage(page, "composure:error")).message, /Bad/);
  await send(page, { type: LOAD.type });
  await nextMessage(page, "composure:error");
  for (const other of [null, "text", { type: "another tool's" }]) await send(page, other);
  await button(frame, "Reset").click();
  assert.deepEqual((await nextMessage(page, "composure:answer")).answer.services, ["Only"]);
});

pageTest("a model sent as the frame loads waits for the solver", blank, async (page, t, site) => {
  const attributes = `sandbox="allow-scripts" onload='this.contentWindow.postMessage(${JSON.stringify(LOAD)}, "*")'`;
  await openCourse(page, t, iframe(site, { attributes }));
  assert.deepEqual((await nextMessage(page, "composure:answer")).answer.services, ["Only"]);
});

pageTest("messages from any other window are ignored", blank, async (page, t, site) => {
  const [frame, sibling] = await openCourse(page, t, iframe(site) + iframe(site));
  await answer(frame);
  await frame.evaluate(() => addEventListener("message", () => (window.arrived = (window.arrived ?? 0) + 1)));
  await send(sibling, LOAD);
  await send(frame, LOAD);
  await frame.waitForFunction(() => window.arrived === 2);
  assert.equal((await answer(frame)).count, 5);
});

pageTest("the full page in a frame neither tells nor listens", blank, async (page, t, site) => {
  const [frame] = await openCourse(page, t, iframe(site).replace("?embed", ""));
  await answer(frame);
  await send(page, LOAD);
  await enter(frame, "Target probability", "0.5");
  assert.equal((await answer(frame)).count, 3);
  assert.deepEqual(await page.evaluate(() => window.heard), []);
});

pageTest("the height told holds the view, and grows with a panel", blank, async (page, t, site) => {
  const [frame] = await openCourse(page, t, iframe(site, { settings: "&show=plan" }));
  const { height } = await nextMessage(page, "composure:height");
  const bottom = () => frame.locator(".panels").evaluate((panels) => Math.round(panels.getBoundingClientRect().bottom));
  assert.equal(height, await bottom());
  await button(frame, "Plan").click();
  const grown = await nextMessage(page, "composure:height");
  assert.ok(grown.height > height);
  assert.equal(grown.height, await bottom());
});

pageTest("the sample lesson checks its exercise", { address: "lesson/", wait: false, server: { base: "/a/b/" } }, async (page) => {
  const [dinner, exercise] = await Promise.all((await page.$$("iframe")).map((frame) => frame.contentFrame()));
  const verdict = (text) => page.locator("#verdict").getByText(text).waitFor();
  assert.equal((await answer(dinner)).count, 3);
  await verdict("your answer is checked here");
  await enter(exercise, "Availability of Mail A", "1");
  await verdict("Not yet");
  await enter(exercise, "Availability of Login", "0.99");
  await verdict("may change only one");
  await button(exercise, "Reset").click();
  await enter(exercise, "Target probability", "0.5");
  await verdict("must stay at 0.94");
  await button(exercise, "Reset").click();
  assert.equal(await field(exercise, "Target probability").inputValue(), "0.94");
  await enter(exercise, "Availability of Login", "0.99");
  await verdict("Correct");
});
