import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { answer, button, chosen, command, composure, drag, enter, field, offered, openFiles, pageTest, saved } from "./harness.js";
import { hardModel, haystack } from "./models.js";

const frozen = (name) => readFileSync(new URL(`../frozen/${name}`, import.meta.url), "utf8");
const fragmentOf = (link) => link.slice(link.indexOf("#")).trim();
const FROZEN = fragmentOf(frozen("v1.link"));
const target = (page) => field(page, "Target probability").inputValue();
const heading = (page, name) => page.getByRole("heading", { name }).waitFor();

async function share(page) {
  await button(page, "Share").click();
  const link = await offered(page);
  await button(page, "Done").click();
  return link;
}

async function savedModel(page) {
  await button(page, "Save").click();
  return JSON.parse((await saved(page, /^Save as JSON/)).bytes);
}

/** A load from nothing, where `goto` would only change the fragment. */
async function visit(page, address) {
  await page.goto("about:blank");
  await page.goto(address);
}

pageTest("the frozen link opens its model and view, and is shared again as it came", { address: FROZEN }, async (page) => {
  await heading(page, "Frozen ❄");
  assert.equal(await button(page, "Steps").getAttribute("aria-expanded"), "true");
  assert.equal(await page.locator(".pane.front svg[data-view]").getAttribute("data-view"), "hyper");
  assert.equal(fragmentOf(await share(page)), FROZEN);
});

pageTest("the page makes the command's link, and shows its length", async (page, _, site) => {
  await enter(page, "Target probability", "0.8");
  await button(page, "Share").click();
  const link = await offered(page);
  assert.equal(link, composure("link", "--example", "dinner", "--alpha", "0.8", "--base", site.url).trim());
  assert.ok(link.length < 1000);
  await page.getByText(`${link.length} characters`).waitFor();
});

pageTest("a link carries the solver and the forbidden services, and Undo brings them back", { address: null }, async (page, _, site) => {
  const link = composure("link", "--example", "dinner", "--alpha", "0.8", "--forbid", "Bike", "--algorithm", "exhaustive", "--base", site.url).trim();
  await page.goto(link);
  await answer(page, "optimal");
  const services = await chosen(page);
  assert.ok(services.includes("Taxi") && !services.includes("Bike"));
  assert.equal(await share(page), link);

  await page.goto(site.url + FROZEN);
  await heading(page, "Frozen ❄");
  await button(page, "Undo").click();
  assert.equal(await share(page), link);
});

pageTest("any name survives a link", async (page) => {
  const names = ["予約 🚀", "حجز", "<b>&amp;\"#?%20", "Ünï,;=+"];
  const services = names.map((name) => ({ name, availability: 0.123456789, inputs: [`in ${name}`], outputs: { [name]: 0.5 } }));
  await openFiles(page, { "names.json": JSON.stringify({ title: names[2], services, query: { provided: [], wanted: names } }) });
  const [before, link] = [await savedModel(page), await share(page)];
  await page.evaluate(() => localStorage.clear());
  await visit(page, link);
  assert.deepEqual(await savedModel(page), before);
  assert.deepEqual(before.services.map(({ name }) => name), names);
});

pageTest("a link cut short or damaged says so, and shows no model", async (page, _, site) => {
  for (const damaged of [FROZEN.slice(0, -1), FROZEN.slice(0, 12), FROZEN.replace("RnJv", "RnJw")]) {
    await visit(page, site.url + damaged);
    await page.getByRole("alert").getByText("cut short or damaged").waitFor();
    assert.equal(await page.locator("[data-service], .row").count(), 0);
  }
});

pageTest("a whole link opens whatever a message put after it", { address: null }, async (page, _, site) => {
  for (const tail of [">", "%3E", "%20", "。", ").", "%20and%20more", "」。"]) {
    await visit(page, site.url + FROZEN + tail);
    await heading(page, "Frozen ❄");
    assert.equal(await page.getByRole("alert").count(), 0, tail);
  }
});

pageTest("a link whose # was escaped opens its own model, or says that it is damaged", { address: null }, async (page, _, site) => {
  const model = FROZEN.slice(1);
  for (const address of [`?embed%23${model}`, `?embed%26show%3Dhyper%2523${model}&from=mail`]) {
    await visit(page, site.url + address);
    await heading(page, "Frozen ❄");
    await button(page, "Open in full").waitFor();
  }
  await visit(page, `${site.url}?embed%23${model.slice(0, -1)}`);
  await page.getByRole("alert").getByText("cut short or damaged").waitFor();

  await visit(page, `${site.url}?%23${model}`);
  await heading(page, "Frozen ❄");
  await enter(page, "Target probability", "0.51");
  await page.waitForURL((url) => url.hash.startsWith("#v1.") && !url.search.includes("%23"));
  await page.reload();
  assert.equal(await target(page), "0.51");
});

pageTest("a link carries costs, causes and quorums", { address: null }, async (page, _, site) => {
  for (const flags of [["--example", "shop", "--minimise", "cost"], ["--example", "quorum"]]) {
    const link = composure("link", ...flags, "--base", site.url).trim();
    await visit(page, link);
    await answer(page, "optimal");
    assert.deepEqual(await savedModel(page), JSON.parse(composure("convert", ...flags)));
    assert.equal(await share(page), link);
  }
});

pageTest("the embed code lets the frame use the clipboard", async (page) => {
  await button(page, "Embed").click();
  assert.match(await offered(page), / allow="clipboard-write" /);
});

pageTest("a link pasted into an open tab opens and can be undone, and a damaged one changes nothing", async (page, _, site) => {
  await enter(page, "Target probability", "0.51");
  await page.goto(site.url + FROZEN.slice(0, -3));
  await page.getByRole("alert").getByText("cut short or damaged").waitFor();
  assert.equal(await target(page), "0.51");

  await page.goto(site.url + FROZEN);
  await heading(page, "Frozen ❄");
  await button(page, "Undo").click();
  assert.equal(await target(page), "0.51");

  await page.evaluate((link) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", link);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, frozen("v1.link"));
  await heading(page, "Frozen ❄");
});

pageTest("Back returns from a pasted link to the edited model", async (page, _, site) => {
  await enter(page, "Target probability", "0.51");
  await page.waitForURL(/#v1/);
  await page.goto(site.url + FROZEN);
  await heading(page, "Frozen ❄");
  await page.goBack();
  await heading(page, "Dinner at the door");
  assert.equal(await target(page), "0.51");
});

pageTest("arriving by a link keeps earlier work, one Undo away and under Recent work", async (page, _, site) => {
  await enter(page, "Target probability", "0.51");
  await page.waitForURL(/#v1/);
  await visit(page, site.url + FROZEN);
  await heading(page, "Frozen ❄");
  await command(page, "Open", "Recent work");
  await button(page, /^Dinner at the door.*edited/).waitFor();
  await button(page, "Done").click();
  await button(page, "Undo").click();
  assert.equal(await target(page), "0.51");
});

const recordWrites = () => {
  const replaceState = history.replaceState.bind(history);
  window.writes = [];
  history.replaceState = (...args) => window.writes.push(performance.now()) && replaceState(...args);
};
pageTest("the address follows edits, with no history and within Safari's rate", { init: recordWrites }, async (page) => {
  const entries = await page.evaluate(() => history.length);
  for (const value of [0.3, 0.95, 0.4, 0.8]) {
    await drag(page, "Target slider", value, value > 0.5 ? () => page.waitForTimeout(500) : undefined);
  }
  const link = await share(page);
  await page.waitForURL(link);
  const writes = await page.evaluate(() => window.writes);
  assert.ok(writes.length >= 2);
  assert.ok(writes.slice(1).every((time, index) => time - writes[index] > 30_000 / 100), `written at ${writes}`);
  assert.equal(await page.evaluate(() => history.length), entries);
});

const refuseWrites = () => {
  history.replaceState = () => {
    throw new DOMException("Too often", "SecurityError");
  };
};
pageTest("a reload keeps an edit that the address has not caught up with", { address: FROZEN, init: refuseWrites }, async (page) => {
  await enter(page, "Target probability", "0.51");
  await page.waitForFunction(() => Object.values(localStorage).some((draft) => draft.includes('"alpha": 0.51')));
  await page.reload();
  assert.equal(fragmentOf(page.url()), FROZEN);
  assert.equal(await target(page), "0.51");
});

pageTest("a large repository is offered as its relevant services, or as a file", { address: FROZEN }, async (page) => {
  await openFiles(page, { "haystack.json": haystack(3000) });
  const whole = await answer(page);
  await page.waitForURL((url) => url.hash === "");
  await button(page, "Share").click();
  assert.ok((await offered(page)).length > 2000);
  assert.equal(JSON.parse((await saved(page, "Save a file instead")).bytes).services.length, 3000);
  await field(page, "Only the 2 relevant services of 3,000").check();
  const link = await offered(page);
  assert.ok(link.length < 200);
  await visit(page, link);
  assert.equal((await answer(page)).probability, whole.probability);
  assert.equal((await savedModel(page)).services.length, 2);
});

for (const [where, options] of [
  ["in a worker", {}],
  ["without one", { server: { headers: { "Content-Security-Policy": "worker-src 'none'" } }, allow: /worker-src/ }],
]) {
  pageTest(`a model that is slow to solve ${where} cannot trap the user on reload`, options, async (page) => {
    await openFiles(page, { "hard.json": hardModel() });
    await page.waitForURL(/#v1/);
    await page.reload();
    await answer(page, "feasible");
    await command(page, "Examples", "A cycle");
    await answer(page, "optimal");
  });
}

const clipboard = { context: { permissions: ["clipboard-read", "clipboard-write"] } };
pageTest("Copy puts the link on the clipboard, by keyboard", clipboard, async (page) => {
  await button(page, "Share").press("Enter");
  const link = await offered(page);
  assert.equal(await page.evaluate(() => getSelection().toString()), link);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await page.getByText("Copied.").waitFor();
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), link);
});

for (const [how, init] of [
  ["refused", () => window.Clipboard && (Clipboard.prototype.writeText = () => Promise.reject(new DOMException("No", "NotAllowedError")))],
  ["missing", () => delete Navigator.prototype.clipboard],
]) {
  pageTest(`with the clipboard ${how}, the link is selected and nothing claims to be copied`, { init }, async (page) => {
    await button(page, "Share").click();
    const link = await offered(page);
    await button(page, "Copy").click();
    await page.getByText("copy it yourself").waitFor();
    assert.equal(await page.getByText("Copied").count(), 0);
    assert.equal(await page.evaluate(() => getSelection().toString()), link);
  });
}
