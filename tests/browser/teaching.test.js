// A student on a phone and a lecturer at a projector, from start to end, by pointer and by keyboard.
import assert from "node:assert/strict";
import { openCourse } from "./course.js";
import { answer, assertAccessible, button, field, offered, pageTest } from "./harness.js";
import { press } from "./keyboard.js";
import { assertNames, settled } from "./panels.js";

/** How each of the two works a button. */
const HANDS = {
  pointer: (control) => control.click(),
  keyboard: (control) => press(control, "Enter"),
};

/** Moves a slider to a share of its way, as a finger does or a key at a time. */
const SLIDES = {
  async pointer(slider, share) {
    await slider.scrollIntoViewIfNeeded();
    const [{ x, y, width, height }, from] = [await slider.boundingBox(), Number(await slider.inputValue())];
    const touch = await slider.page().context().newCDPSession(slider.page());
    const send = (type, at) => touch.send("Input.dispatchTouchEvent", { type, touchPoints: at === undefined ? [] : [{ x: x + 10 + at * (width - 20), y: y + height / 2 }] });
    await send("touchStart", from);
    for (let step = 1; step <= 8; step++) await send("touchMove", from + ((share - from) * step) / 8);
    await send("touchEnd");
  },
  async keyboard(slider, share) {
    await press(slider);
    while (Number(await slider.inputValue()) < Math.min(share, 1) - 0.005) await slider.press("ArrowRight");
  },
};

const phone = { address: "lesson/", wait: false, context: { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true } };
const projector = { context: { viewport: { width: 1280, height: 720 } } };

const SIX_SERVICES = `have: Question
want: Reply
target: 95%
Search (90%): Question -> Sources
Archive (80%): Question -> Sources
Writer (97%): Sources -> Draft
Intern (70%): Sources -> Draft
Editor (99%): Draft -> Reply
Oracle (30%): Question -> Reply
`;

for (const [way, use] of Object.entries(HANDS)) {
  const slide = SLIDES[way];

  pageTest(`a student on a phone works through the lesson by ${way}, and is told why the answer changes`, phone, async (page) => {
    const [dinner, alert, shop] = await Promise.all((await page.$$("iframe")).map((frame) => frame.contentFrame()));
    const says = (frame, words) => frame.locator("[data-answer]").getByText(words).waitFor();
    for (const frame of [dinner, alert, shop]) {
      await answer(frame);
      await assertNames(frame, 12);
    }
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);

    // Each key is a step of its own, so the keys stop where the answer changes.
    const [dropped, back] = way === "pointer" ? [0.7, 0.9] : [0.56, 0.85];
    await slide(field(dinner, "Target slider"), dropped);
    await says(dinner, /Food app left/);
    await says(dinner, /No 3 services do better than 55\.\d%/);
    await slide(field(dinner, "Target slider"), back);
    await says(dinner, /Food app joined/);
    await says(dinner, /No 4 services do better than 84\.\d%/);
    await use(page.locator("summary").first());
    assert.match(await page.locator("details[open]").innerText(), /55%.*84%.*91%/s);

    // Past the end, since a shorter move of a finger counts as a tap.
    await slide(field(alert, "Login, availability slider"), 1.2);
    await page.locator("#verdict").getByText("Correct").waitFor();

    await use(button(shop, "Cheapest"));
    await shop.locator('[data-answer][data-cost="170"]').waitFor();
    await use(button(shop.locator(".sidebar"), "Take down Zone A"));
    await shop.locator("[data-outage]").getByText(/goes from 99\.99\d+% to 98\.8%/).waitFor();
    await assertAccessible(page);
  });

  pageTest(`a lecturer presents the paper, types six services and embeds them, by ${way}`, projector, async (page, t) => {
    await use(button(page, "Examples"));
    await use(button(page, /^The paper's example/));
    await use(button(page, "Present"));
    await use(button(page, "Steps"));
    const panel = page.locator(".panel");
    const seen = new Map();
    for (const method of ["Exhaustive", "A*"]) {
      await use(button(panel, method));
      await settled(page);
      await (way === "pointer" ? field(panel, "Step").click({ position: { x: 2, y: 14 } }) : press(field(panel, "Step"), "Home"));
      const steps = Number(await field(panel, "Step").getAttribute("max"));
      for (let step = 1; step <= steps; step++) {
        await panel.getByText(`Step ${step} of`).waitFor();
        const [phase, hidden] = await panel.evaluate((own) => [own.querySelector("select").selectedOptions[0].text, own.querySelector(".sentence").getBoundingClientRect().bottom - innerHeight]);
        assert.ok(hidden <= 0, `the sentence of step ${step} is cut off`);
        if (!seen.has(phase)) {
          await assertNames(page, 16);
          seen.set(phase, await page.locator("svg[data-view]:visible").getAttribute("data-view"));
        }
        // A presenter's remote sends Page Down.
        await (way === "pointer" ? button(panel, "Next step").click() : page.keyboard.press("PageDown"));
      }
    }
    const sections = [...seen].filter(([phase]) => phase !== "Result").map(([phase, view]) => `${phase.match(/Section ([\d.]+)/)[1]} ${view}`);
    assert.deepEqual([...new Set(sections)], ["3.3 dependency", "5 hyper", "6 hyper"]);
    await use(button(page, "Fold the panel"));
    await use(button(page, "Stop presenting"));

    await use(button(page.locator(".toolbar"), "Open"));
    await use(button(page, /^New empty model/));
    await page.locator("[data-model-text]:focus").waitFor();
    await page.keyboard.insertText(SIX_SERVICES);
    await page.locator('[data-answer][data-status="optimal"][data-count="5"]').waitFor();

    await use(button(page, "Embed"));
    const [frame] = await openCourse(page, t, await offered(page));
    assert.deepEqual(await answer(frame).then(({ status, count }) => [status, count]), ["optimal", 5]);
    assert.equal(await frame.locator("[data-service]").count(), 6);
  });
}
