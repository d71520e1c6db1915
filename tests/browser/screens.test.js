// The page's layout: resized, on a projector, on a phone, zoomed, in forced colours and on paper.
import assert from "node:assert/strict";
import { answer, assertAccessible, button, command, field, pageTest } from "./harness.js";
import { assertNames, open, overlaps, settled } from "./panels.js";

const screen = (width, height, more) => ({ context: { viewport: { width, height }, ...more } });
const box = (page, selector) => page.locator(selector).first().boundingBox();
const divider = (page, name) => page.getByRole("separator", { name });

async function pull(page, name, [right, down]) {
  const { x, y, width, height } = await divider(page, name).boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + right, y + height / 2 + down, { steps: 4 });
  await page.mouse.up();
}

async function assertOnFirstScreen(locator) {
  const [{ x, y, width, height }, view] = [await locator.boundingBox(), locator.page().viewportSize()];
  assert.ok(x >= 0 && y >= 0 && x + width <= view.width + 0.5 && y + height <= view.height + 0.5, `${locator} is at ${x}, ${y}`);
}

pageTest("the list, the drawings and the panel resize by pointer and by key, and reset", async (page) => {
  await open(page, "Plan");
  for (const [name, part, side, [right, down], key] of [
    ["Width of the list", ".sidebar", "width", [100, 0], "ArrowLeft"],
    ["Height of the panel", ".panel", "height", [0, -100], "ArrowDown"],
    ["Height of the upper drawing", ".pane", "height", [0, 100], "ArrowUp"],
  ]) {
    const before = (await box(page, part))[side];
    const growth = async () => Math.round(((await box(page, part))[side] - before) / 4) * 4 + 0;
    await pull(page, name, [right, down]);
    assert.equal(await growth(), 100, name);
    await divider(page, name).press(key);
    assert.equal(await growth(), 76, name);
    await assertAccessible(page, "main");
    await divider(page, name).dblclick();
    assert.equal(await growth(), 0, name);
  }
});

pageTest("each part folds, and comes back", async (page) => {
  await pull(page, "Width of the list", [-340, 0]);
  assert.equal((await box(page, ".drawings")).width, 1440);
  await page.locator(".unfold:focus").press("Enter");
  assert.equal((await box(page, ".sidebar")).width, 360);

  await divider(page, "Height of the upper drawing").press("Enter");
  assert.deepEqual(await page.locator("svg[data-view]:visible").evaluateAll((all) => all.map((svg) => svg.dataset.view)), ["hyper"]);
  await open(page, "Plan");
  await pull(page, "Height of the panel", [0, 190]);
  assert.equal(await page.locator(".panel").count(), 0);
});

pageTest("Present has the answer, the target and one drawing, in type for a hall", screen(1280, 720), async (page) => {
  await command(page, "Examples", "The paper");
  await button(page, "Present").click();
  await page.waitForURL(/\?present/);
  await page.reload();
  await answer(page);
  assert.equal(await page.locator(".toolbar:visible, .sidebar:visible").count(), 0);
  assert.equal(await page.locator("svg[data-view]:visible").count(), 1);
  await assertOnFirstScreen(field(page, "Target slider"));
  await assertNames(page, 16);
  await assertAccessible(page);

  // A washed-out projector keeps what has a contrast of 3 to 1.
  const outline = await page.locator('[data-chosen="false"]:visible > .shape').first().evaluate((shape) => getComputedStyle(shape).stroke);
  const [red, green, blue] = outline.match(/\d+/g).map((level) => ((level / 255 + 0.055) / 1.055) ** 2.4);
  assert.ok(1.05 / (0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05) >= 3, outline);

  await button(page, "Show the list").click();
  await field(page, "Availability of S1").waitFor();
  await page.keyboard.press("Escape");
  await page.locator(".toolbar .present:focus").waitFor();
  assert.doesNotMatch(page.url(), /present/);
});

pageTest("on a phone the names can be read, with the legend and the slider to try at hand", screen(390, 844, { hasTouch: true, isMobile: true }), async (page) => {
  await assertNames(page, 12);
  await assertOnFirstScreen(page.locator(".legend:visible"));
  const pointer = button(page.locator(".suggestion"), "Food app");
  await assertOnFirstScreen(pointer);
  await pointer.tap();
  await page.locator('[aria-label="Food app, availability slider"]:focus').waitFor();
  await assertOnFirstScreen(field(page, "Food app, availability slider"));
  await assertOnFirstScreen(page.locator(".drawings"));
  for (const control of await page.locator(".toolbar button:visible, .tab").all()) await assertOnFirstScreen(control);

  await button(page, "Plan").tap();
  await settled(page);
  await assertNames(page, 12);
});

for (const [width, height] of [[720, 450], [640, 360]]) {
  pageTest(`at 200% of ${2 * width} by ${2 * height} a panel leaves the drawing its room`, screen(width, height, { deviceScaleFactor: 2 }), async (page) => {
    for (const name of ["Steps", "Trade-off", "What if"]) {
      const panel = await open(page, name);
      const [stage, own] = [await box(page, ".stage:visible"), await panel.boundingBox()];
      assert.ok(stage.height >= 220 && stage.width >= 350, `${name} leaves ${stage.width} by ${stage.height}`);
      assert.ok(own.x + own.width <= stage.x + 1 && own.height >= 220);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
    }
    await assertNames(page, 8);
  });
}

pageTest("forced colours show the open tab, what is pressed, the chosen services and every link", { context: { forcedColors: "active" } }, async (page) => {
  const style = (selector, property) => page.locator(selector).first().evaluate((own, name) => getComputedStyle(own)[name], property);
  await open(page, "Compare");
  assert.notEqual(await style('.tab[aria-expanded="true"]', "borderBottomWidth"), await style('.tab[aria-expanded="false"]', "borderBottomWidth"));
  assert.notEqual(await style('.toggle[aria-pressed="true"]', "backgroundColor"), await style('.toggle[aria-pressed="false"]', "backgroundColor"));
  assert.notEqual(await style('[data-service="Maps"] > .shape', "fill"), await style('[data-service="Taxi"] > .shape', "fill"));
  const strokes = await page.locator(".links").evaluateAll((all) => all.map((links) => getComputedStyle(links).stroke));
  const isDark = (colour) => colour.match(/\d+/g).slice(0, 3).reduce((sum, level) => sum + Number(level), 0) < 3 * 140;
  assert.ok(strokes.length > 1 && strokes.every(isDark), String(strokes));
});

pageTest("printing gives the answer and whole drawings in light colours", { context: { colorScheme: "dark" } }, async (page) => {
  await command(page, "Examples", "A web shop");
  await open(page, "Trade-off");
  await button(page, "Zoom in").first().click({ clickCount: 3 });
  // The width of A4 within its margins.
  await page.setViewportSize({ width: 688, height: 1016 });
  await page.emulateMedia({ media: "print" });
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  assert.equal(await page.evaluate(() => getComputedStyle(document.body).backgroundColor), "rgb(255, 255, 255)");
  assert.equal(await page.locator("button:visible:not(.point), [type=range]:visible").count(), 0);
  assert.ok(await page.locator(".headline").isVisible());
  assert.equal(await page.locator("svg[data-view]:visible").count(), 2);
  const outside = await page.locator("svg[data-view]:visible .node").evaluateAll((all) =>
    all.filter((node) => {
      const [own, frame] = [node, node.ownerSVGElement].map((element) => element.getBoundingClientRect());
      return own.left < frame.left || own.top < frame.top || own.right > Math.min(frame.right, innerWidth) || own.bottom > frame.bottom;
    }).length);
  assert.equal(outside, 0);
  assert.deepEqual(await overlaps(page.locator(".chart span, .headline strong, .target .label, .aside p:visible")), []);
});
