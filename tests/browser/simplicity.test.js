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

// Counted in the same way on release 1.
for (const [width, height, most] of [[1440, 900, 0], [1280, 720, 0], [390, 844, 0]]) {
  const context = { viewport: { width, height } };
  pageTest(`at ${width} by ${height} the opening page has no more controls than release 1`, { context }, async (page) => {
    const names = await controlsInView(page);
    assert.ok(names.includes("Help") && names.includes("Text"), String(names));
    const old = names.filter((name) => !["Help", "Text", "Present"].includes(name));
    assert.ok(old.length <= most, `${old.length}: ${old.join(" | ")}`);
  });
}
