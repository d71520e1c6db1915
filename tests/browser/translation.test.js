import assert from "node:assert/strict";
import { answer, button, command, enter, pageTest } from "./harness.js";

/** Does to each new text node what a page translator does, with capitals for the other language. */
function translate(page, { merges = false } = {}) {
  return page.evaluate((merges) => {
    if (merges) document.body.normalize();
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    const texts = [];
    while (walker.nextNode()) texts.push(walker.currentNode);
    for (const text of texts.filter((text) => text.data.trim() && !text.parentElement.closest("font, script, textarea, [translate=no]"))) {
      const [outer, inner] = [document.createElement("font"), document.createElement("font")];
      inner.textContent = text.data.toUpperCase();
      outer.append(inner);
      text.parentNode.insertBefore(outer, text);
      text.parentNode.removeChild(text);
    }
  }, merges);
}

/** All that the page says, once it has nothing more to work out. */
async function words(page) {
  await answer(page);
  await page.waitForFunction(() => !document.querySelector('.stale, .working, [aria-busy="true"]'));
  return (await page.locator(".app").textContent()).toUpperCase();
}

const STEPS = [
  (page) => enter(page, "Target probability", "0.5"),
  (page) => button(page, /^Plan$/i).last().click(),
  (page) => enter(page, "Target probability", "0.97"),
  (page) => enter(page, "Target probability", "1"),
  (page) => enter(page, "Rename wanted parameter Dinner", "Meal"),
  (page) => button(page, /^Examples$/i).click().then(() => button(page, /^A web shop/i).click()),
  (page) => button(page, /^Cheapest$/i).click(),
  (page) => button(page, "Undo").click(),
  (page) => button(page, "Undo").click(),
];

pageTest("under a translator the headline follows the answer", async (page) => {
  await translate(page);
  assert.match((await answer(page)).text, /USE 5 OF 8/);
  await enter(page, "Target probability", "0.5");
  assert.match((await answer(page)).text, /Use 3 of 8/);
});

for (const merges of [false, true]) {
  pageTest(`a translator ${merges ? "that merges text " : ""}never makes the page say anything else`, async (page, _, site) => {
    const plain = await page.context().newPage();
    await plain.goto(site.url);
    await command(plain, "Examples", "Dinner");
    await command(page, "Examples", "Dinner");
    for (const step of STEPS) {
      await translate(page, { merges });
      await Promise.all([step(page), step(plain)]);
      // Sentences that need work of their own come a moment after the answer, on either page.
      for (const deadline = Date.now() + 10_000; ; ) {
        const [translated, expected] = await Promise.all([words(page), words(plain)]);
        if (translated === expected) break;
        if (Date.now() > deadline) assert.equal(translated, expected);
      }
    }
  });
}
