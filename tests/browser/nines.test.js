import assert from "node:assert/strict";
import { answer, assertValue, button, drag, enter, field, openFiles, pageTest } from "./harness.js";

const service = (name, availability, input, output) => ({ name, availability, inputs: [input], outputs: [output] });
const CHAIN = JSON.stringify({
  title: "Chain",
  services: [service("Edge", 0.99999, "a", "b"), service("Core", 0.9998965, "b", "c")],
  query: { provided: ["a"], wanted: ["c"] },
  alpha: 0.9999,
});

pageTest("a figure never gains a nine, and the target is lowered no further than it must be", async (page) => {
  await openFiles(page, { "chain.json": CHAIN });
  assert.match((await answer(page, "infeasible")).text, /together reach 99\.989%/);
  await button(page, "Lower the target to 0.9998").click();
  assert.match((await answer(page, "optimal")).text, /99\.989% of the time.*Down 60 minutes a year\./);
});

pageTest("fields show every nine, and sliders and their keys move through them", async (page) => {
  await openFiles(page, { "chain.json": CHAIN });
  const [edge, slider] = [field(page, "Availability of Edge"), field(page, "Edge, availability slider")];
  await assertValue(edge, "0.99999");
  for (const input of [edge, field(page, "Availability of Core"), field(page, "Target probability")]) {
    assert.ok(await input.evaluate((own) => own.scrollWidth <= own.clientWidth), "no digit is cut off");
  }
  await enter(page, "Availability of Edge", "0.9998");
  for (const [key, value] of [["ArrowLeft", "0.9997"], ["ArrowRight", "0.9998"], ["ArrowRight", "0.9999"], ["ArrowRight", "0.99991"]]) {
    await slider.press(key);
    await assertValue(edge, value);
    assert.equal(await slider.getAttribute("aria-valuetext"), value);
  }
  await drag(page, "Edge, availability slider", 0.26);
  await assertValue(edge, "0.99");
});

pageTest("in a model of hundredths only a value with nines gets their slider", async (page) => {
  assert.doesNotMatch((await answer(page)).text, /a year/);
  await enter(page, "Availability of Maps", "0.9998");
  for (const [name, value] of [["Maps", "0.9997"], ["Bank", "0.97"]]) {
    await field(page, `${name}, availability slider`).press("ArrowLeft");
    await assertValue(field(page, `Availability of ${name}`), value);
  }
});
