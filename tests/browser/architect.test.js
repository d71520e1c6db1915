// An architect brings a workbook with prices, zones and 99.95% figures.
import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { answer, assertAccessible, assertValue, button, chosen, drop, field, offered, pageTest } from "./harness.js";
import { press, type } from "./keyboard.js";

const WORKBOOK = fileURLToPath(new URL("tiers.xlsx", import.meta.url));
// From trying every subset.
const CHEAPEST = { cost: "181.5", services: ["Store north", "Store west", "Web spare", "Web west"] };

const HANDS = {
  pointer: { use: (target) => target.click(), write: (target, text) => target.fill(text) },
  keyboard: { use: (target) => press(target, "Enter"), write: type },
};

for (const [hand, { use, write }] of Object.entries(HANDS)) {
  pageTest(`an architect finds the cheapest four nines, takes a zone down and shares it, by ${hand}`, async (page) => {
    await drop(page, WORKBOOK);
    await page.getByText("Perhaps Page, from Request.").waitFor();
    await assertValue(field(page, "Availability of Web north"), "0.9995");
    await use(button(page, "Use this query"));
    await write(field(page, "Target probability"), "99.99%");
    await page.keyboard.press("Enter");
    assert.equal((await answer(page, "optimal")).count, 3);
    await use(button(page, "Cheapest"));
    const design = await answer(page, "optimal");
    assert.match(design.text, /at 181\.5 € a month.*cheapest possible.*Down [\d.]+ minutes a year/);
    assert.deepEqual(await chosen(page), CHEAPEST.services);

    await use(button(page.locator(".sidebar"), "Take down North"));
    const outage = page.locator("[data-outage][data-probability]");
    await outage.getByText(/Web spare and Store north go down with it/).waitFor();
    assert.ok(Math.abs(Number(await outage.getAttribute("data-probability")) - 0.999 * 0.995 * 0.9995) < 1e-12);
    await assertAccessible(page);

    await use(button(page, "Share"));
    const colleague = await page.context().newPage();
    await colleague.goto(await offered(page));
    assert.equal((await answer(colleague, "optimal")).probability, design.probability);
    assert.equal(await colleague.locator("[data-answer]").getAttribute("data-cost"), CHEAPEST.cost);
    await assertValue(field(colleague, "Availability of North"), "0.9995");
  });
}
