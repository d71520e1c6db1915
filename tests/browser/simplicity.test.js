import assert from "node:assert/strict";
import { pageTest } from "./harness.js";

const CONTROLS = "a[href], button, input, select, textarea, summary, [role=separator][tabindex]";

/** The names of the controls that can be seen without scrolling. */
function controlsInView(page) {
  return page.locator(CONTROLS).evaluateAll((all) => {
    const isInView = (control) => {
      const { x, y, width, height } = control.getBoundingClientRect();
      const isShown = control.checkVisibility({ opacityProperty: true, visibilityProperty: true });
      return isShown && control.contains(document.elementFromPoint(x + width / 2, y + height / 2));
    };
    return all.filter(isInView).map((control) => control.ariaLabel ?? control.textContent.trim());
  });
}

/** What release 1 opened with at this size: toolbar, target, title and query, list, two drawings, tabs. */
const RELEASE_1 = 8 + 2 + 11 + 50 + 13 + 8;

pageTest("the opening page has no more controls than release 1, apart from Help, Text and Present", async (page) => {
  const names = await controlsInView(page);
  const old = names.filter((name) => !["Help", "Text", "Present"].includes(name));
  assert.equal(names.length - old.length, 3);
  assert.ok(old.length <= RELEASE_1, `${old.length}: ${old.join(" | ")}`);
});

for (const [width, height] of [[1024, 768], [390, 844], [360, 740]]) {
  pageTest(`at ${width} by ${height} the first screen says what this is, and has Help`, { context: { viewport: { width, height } } }, async (page) => {
    assert.ok((await controlsInView(page)).includes("Help"));
    assert.ok(await page.locator(".tagline").evaluate((line) => line.clientWidth > 0 && line.scrollWidth <= line.clientWidth));
  });
}
