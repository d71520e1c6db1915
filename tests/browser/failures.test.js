// A panic, or a worker that stops listening, loses nothing and never leaves a silent page.
import assert from "node:assert/strict";
import { answer, assertAccessible, button, command, enter, field, openFiles, pageTest, saved } from "./harness.js";
import { haystack } from "./models.js";

const savedModel = async (page) => JSON.parse((await saved(page, "Save the model")).bytes);

async function setTarget(page, target, count) {
  await enter(page, "Target probability", target);
  await page.locator(`[data-answer][data-status="optimal"][data-count="${count}"]`).waitFor();
}

/** Keeps each worker in `workers`. Any of them can be told to hang. */
const keepWorkers = () => {
  window.workers = [];
  window.Worker = class extends Worker {
    constructor(address) {
      const source = `addEventListener("message", ({ data }) => { while (data === "hang"); }); importScripts("${address}");`;
      super(URL.createObjectURL(new Blob([source], { type: "text/javascript" })));
      window.workers.push(this);
    }
  };
};
const withWorkers = { init: keepWorkers };
const hang = (page) => page.evaluate(() => window.workers.at(-1).postMessage("hang"));
const workersStarted = (page) => page.evaluate(() => window.workers.length);

pageTest("a worker that panics is reported and restarted, and the model can be saved", withWorkers, async (page) => {
  // No request starts with this byte.
  const crash = () => page.evaluate(() => window.workers.at(-1).postMessage(new Uint8Array([99])));
  await crash();
  await page.getByRole("alert").getByText("was restarted").waitFor();
  assert.equal((await savedModel(page)).title, "Dinner at the door");
  await setTarget(page, "0.5", 3);

  await page.getByRole("alert").waitFor({ state: "detached" });
  await crash();
  await page.getByRole("alert").getByText("was restarted").waitFor();
  await crash();
  await page.getByRole("alert").getByText("failed twice").waitFor();
  assert.equal((await savedModel(page)).alpha, 0.5);
  await button(page, "Try again").click();
  await page.locator('[data-answer][data-count="3"]').waitFor();
  await setTarget(page, "0.9", 5);
});

pageTest("a worker that does not yield is replaced, for an edit, an example or a file", withWorkers, async (page) => {
  await hang(page);
  await setTarget(page, "0.5", 3);
  assert.equal(await workersStarted(page), 2);

  await hang(page);
  await command(page, "Examples", "A cycle");
  await page.locator('[data-service="GPS"]').waitFor();

  await hang(page);
  await openFiles(page, { "small.json": haystack(3) });
  await page.getByRole("heading", { name: "Haystack" }).waitFor();
  assert.equal((await answer(page, "optimal")).count, 1);
  assert.equal(await page.getByRole("alert").count(), 0);
});

pageTest("a worker that keeps nobody waiting is left alone", { ...withWorkers, address: null }, async (page, _, site) => {
  await page.clock.install();
  await page.goto(site.url);
  await answer(page, "optimal");
  // The worker takes messages in order, so by its reply it has acknowledged every request.
  const settle = () =>
    page.evaluate(async () => {
      const { port1, port2 } = new MessageChannel();
      window.workers[0].postMessage(null, [port2]);
      await new Promise((reply) => (port1.onmessage = reply));
    });
  for (let step = 0; step < 20; step++) {
    await settle();
    await page.clock.runFor(250);
  }
  assert.equal(await workersStarted(page), 1);
});

const provoked = /panicked|unreachable|Broken on purpose|RuntimeError/;

/** Makes the page panic as it renders, when it first needs a `dialog` element and cannot make one. */
async function panic(page) {
  const opener = button(page, "Share");
  await opener.waitFor();
  await opener.evaluate((share) => {
    const create = document.createElement.bind(document);
    document.createElement = (tag) => (tag === "a" ? create(tag) : create("not a tag"));
    share.click();
  });
  await page.getByRole("alertdialog", { name: "Composure has stopped" }).waitFor();
}

const noWorkers = { server: { headers: { "Content-Security-Policy": "worker-src 'none'" } } };
for (const [where, options] of [["with a worker", {}], ["without one", noWorkers]]) {
  const allow = new RegExp(`${provoked.source}|worker-src`);
  pageTest(`a panic in the page says so, and saves the model as it is, ${where}`, { ...options, allow }, async (page) => {
    await setTarget(page, "0.5", 3);
    await panic(page);
    const model = await savedModel(page);
    assert.deepEqual([model.alpha, model.services.length], [0.5, 8]);
  });
}

pageTest("after a panic the message is accessible, and Reload brings the work back", { allow: provoked }, async (page) => {
  await setTarget(page, "0.5", 3);
  await page.waitForURL(/#v1/);
  await panic(page);
  await page.evaluate(() => delete document.createElement);
  await assertAccessible(page, "[role=alertdialog]");
  await Promise.all([page.waitForEvent("load"), button(page, "Reload").click()]);
  assert.equal(Number(await field(page, "Target probability").inputValue()), 0.5);
});

pageTest("when the page's own copy is out of reach, the worker's is saved", { allow: provoked }, async (page) => {
  await setTarget(page, "0.5", 3);
  await panic(page);
  await page.evaluate(() => window.composureRescue.readModelWith(() => undefined));
  assert.equal((await savedModel(page)).alpha, 0.5);
});

pageTest("the error of another script is not taken for a panic", { allow: provoked }, async (page) => {
  await page.evaluate(() => reportError(new Error("Broken on purpose")));
  await setTarget(page, "0.5", 3);
  assert.equal(await page.getByRole("alertdialog").count(), 0);
});
