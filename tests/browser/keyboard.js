// Working the page by keyboard alone.
import assert from "node:assert/strict";

/** Presses Tab until the focus is on `target`, and then each of `keys`. */
export async function press(target, ...keys) {
  const [keyboard, element] = [target.page().keyboard, await target.elementHandle()];
  const way = () => element.evaluate((own) => (own === document.activeElement ? "" : own.compareDocumentPosition(document.activeElement) & Node.DOCUMENT_POSITION_FOLLOWING ? "Shift+Tab" : "Tab"));
  for (let presses = 0, key; (key = await way()); presses++) {
    assert.ok(presses < 120, `Tab does not reach ${target}`);
    await keyboard.press(key);
  }
  for (const key of keys) await keyboard.press(key);
}

/** Tabs to a field, and replaces its text. */
export async function type(target, text) {
  await press(target, "Control+A");
  await target.page().keyboard.insertText(text);
}
