import assert from "node:assert/strict";
import { iframe, openCourse } from "./course.js";
import { answer, button, command, enter, field, offered, pageTest } from "./harness.js";

const blank = { address: null };

async function solves(frame) {
  assert.equal((await answer(frame, "optimal")).count, 5);
  await enter(frame, "Target probability", "0.5");
  assert.equal((await answer(frame, "optimal")).count, 3);
}

pageTest("the dialog previews the author's choices, and its code works on another origin", async (page, t) => {
  await command(page, "Examples", "Backups with one weak spot");
  await button(page, "Edit title, notes and subtypes").click();
  await enter(page, "Title", 'A "title" <script>');
  await page.keyboard.press("Escape");
  const entries = await page.evaluate(() => history.length);
  await button(page, "Embed").click();
  await page.getByRole("checkbox", { name: "Dependency network" }).uncheck();
  await page.getByRole("checkbox", { name: "Plan" }).check();
  const preview = page.frameLocator("iframe");
  await button(preview, "Plan").waitFor();
  assert.equal(await preview.locator('svg[data-view="dependency"]').count(), 0);
  assert.equal(await page.evaluate(() => history.length), entries);

  const code = await offered(page);
  assert.match(code, /^<iframe [^<>]+><\/iframe>$/);
  const [frame] = await openCourse(page, t, code);
  assert.equal((await answer(frame, "optimal")).count, 3);
  assert.equal(await page.locator("iframe").getAttribute("title"), 'A "title" <script> · Composure');
  assert.deepEqual(await frame.locator(".tab").allInnerTexts(), ["Plan"]);
  assert.deepEqual(await frame.locator("svg[data-view]").evaluateAll((all) => all.map((svg) => svg.dataset.view)), ["hyper"]);
  assert.ok(await frame.locator("svg[data-view]").isVisible());
});

pageTest("students change only numbers, unless the author allows more", blank, async (page, t, site) => {
  const [numbers, structure] = await openCourse(page, t,
    iframe(site) + iframe(site, { settings: "&edit=structure", attributes: 'sandbox="allow-scripts allow-same-origin"' }));
  await solves(numbers);
  await numbers.locator('[data-service="Maps"]').click();
  await numbers.getByRole("dialog", { name: "Probabilities" }).waitFor();
  assert.deepEqual(await button(numbers, /^(Add|Edit|Remove) /).allInnerTexts(), []);
  assert.equal(await numbers.locator("input.name, input[type=file]").count(), 0);

  await button(structure, "Add service").click();
  await structure.locator("[data-answer]").getByText("of 9 services").waitFor();
});

pageTest("several embeds keep apart, leave the autosave alone, and reset", async (page, t, site) => {
  await enter(page, "Target probability", "0.51");
  await page.waitForURL(/#v1/);
  const stored = () => page.evaluate(() => JSON.stringify([localStorage, sessionStorage]));
  const before = await stored();
  const bare = `<iframe title="bare" width="700" height="500" src="${site.url}?embed"></iframe>`;
  const frames = await openCourse(page, t, iframe(site) + iframe(site, { example: "shared" }) + bare);
  await solves(frames[0]);
  await solves(frames[2]);
  assert.equal(await field(frames[1], "Target probability").inputValue(), "0.89");
  await button(frames[0], "Reset").click();
  assert.equal((await answer(frames[0], "optimal")).count, 5);
  await page.goto(`${site.url}?embed`);
  await solves(page);
  assert.equal(await stored(), before);
});

pageTest("Open in full carries the student's changes to a new tab", blank, async (page, t, site) => {
  const [frame] = await openCourse(page, t, iframe(site));
  await solves(frame);
  const [full] = await Promise.all([page.waitForEvent("popup"), button(frame, "Open in full").click()]);
  assert.equal((await answer(full)).count, 3);
  await button(full, "Examples").waitFor();
});

pageTest("an embed takes neither the focus nor the wheel", blank, async (page, t, site) => {
  const [frame] = await openCourse(page, t, `<input aria-label="Name" autofocus><br>${iframe(site)}<p style="height:3000px">`);
  await answer(frame);
  assert.deepEqual(await page.evaluate(() => [document.activeElement.tagName, scrollY]), ["INPUT", 0]);
  const node = frame.locator('[data-service="Maps"]');
  const { width } = await node.boundingBox();
  await node.hover();
  await page.mouse.wheel(0, 100);
  await page.waitForFunction(() => scrollY > 0);
  assert.equal((await node.boundingBox()).width, width);
  assert.equal(await frame.locator(".front .canvas").evaluate((canvas) => getComputedStyle(canvas).touchAction), "pan-y");
});

const strict = { attributes: 'sandbox="allow-scripts"' };
pageTest("it solves in a sandbox with no origin and no storage, on a server without CORS", blank, async (page, t, site) => {
  const [frame] = await openCourse(page, t, iframe(site, strict));
  await assert.rejects(frame.evaluate(() => localStorage.length), /SecurityError/);
  await solves(frame);
});

const noWorkers = { ...blank, server: { headers: { "Content-Security-Policy": "worker-src 'none'" } }, allow: /worker-src/ };
pageTest("it solves in a sandbox that also blocks the worker", noWorkers, async (page, t, site) =>
  solves(...(await openCourse(page, t, iframe(site, strict)))));

const refusals = { ...blank, allow: /allow-popups|permissions policy/i };
pageTest("where new tabs and the clipboard are refused, Open in full offers the text", refusals, async (page, t, site) => {
  const [frame] = await openCourse(page, t, iframe(site, strict));
  await solves(frame);
  await button(frame, "Open in full").click();
  const link = await offered(frame);
  await button(frame, "Copy").click();
  await frame.getByText("copy it yourself").waitFor();
  await page.goto(link);
  assert.equal((await answer(page)).count, 3);
});

pageTest("a sandbox without scripts explains", { ...blank, allow: /allow-scripts/ }, async (page, t, site) => {
  const [frame] = await openCourse(page, t, iframe(site, { attributes: "sandbox" }));
  assert.match(await frame.locator("body").innerText(), /needs JavaScript/);
});

const noWasm = { ...blank, server: { headers: { "Content-Security-Policy": "script-src 'self' 'unsafe-inline'" } } };
pageTest("a policy against WebAssembly is explained", noWasm, async (page, t, site) => {
  const [frame] = await openCourse(page, t, iframe(site));
  await frame.getByText("with WebAssembly allowed").waitFor();
});

pageTest("an embed whose link was cut says so", blank, async (page, t, site) => {
  const [frame] = await openCourse(page, t, iframe(site).replace(/.{20}"><\/iframe>/, '"></iframe>'));
  await frame.getByRole("alert").getByText("cut short or damaged").waitFor();
  assert.equal(await frame.locator("[data-service]").count(), 0);
});
