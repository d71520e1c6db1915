// What all panels have in common, and the choice of algorithm.
import assert from "node:assert/strict";
import { answer, assertAccessible, button, command, drag, enter, field, openFiles, pageTest, saved } from "./harness.js";
import { hardModel } from "./models.js";
import { open, overlaps, settled, zones } from "./panels.js";

const PANELS = ["Plan", "Trade-off", "What if", "Run it", "Steps", "Compare"];

/** Brings a panel to its fullest. */
async function fill(page, name) {
  const panel = await open(page, name);
  if (name === "Run it") await button(panel, "Run 10,000").click().then(() => panel.locator(".chart").waitFor());
  if (name === "Steps") await field(panel, "Phase").selectOption({ index: 5 }).then(() => panel.locator("table").waitFor());
  if (name === "What if") await button(panel, "Forbid Food app").click().then(() => settled(page));
  return panel;
}

for (const [width, height, colorScheme] of [
  [1440, 900, "light"],
  [1440, 900, "dark"],
  [1024, 768, "light"],
  [700, 500, "dark"],
  [390, 844, "light"],
]) {
  const context = { viewport: { width, height }, colorScheme, reducedMotion: "reduce" };
  pageTest(`every panel fits and is accessible at ${width} by ${height}, ${colorScheme}`, { context }, async (page) => {
    for (const name of PANELS) {
      const panel = await fill(page, name);
      await answer(page);
      await assertAccessible(page, ".panels");
      const overflow = await panel.evaluate((own) => {
        const { scrollWidth, scrollHeight } = document.documentElement;
        return [scrollWidth - innerWidth, scrollHeight - innerHeight, own.scrollWidth - own.clientWidth];
      });
      assert.deepEqual(overflow, [0, 0, 0], name);
      const drawing = await page.locator("svg[data-view]:visible").first().boundingBox();
      assert.ok(drawing.height >= 130, `${name} leaves the drawing ${drawing.height} px`);
    }
  });
}

for (const [width, height, colorScheme] of [[1440, 900, "dark"], [390, 844, "light"]]) {
  pageTest(`with costs and a zone down, every panel fits and is accessible at ${width} by ${height}`, { context: { viewport: { width, height }, colorScheme } }, async (page) => {
    await command(page, "Examples", "A web shop");
    await button(page, "Cheapest").click();
    await button(page, "Take down Zone A").click();
    for (const name of PANELS) {
      const panel = await open(page, name);
      await assertAccessible(page, ".panels");
      assert.equal(await panel.evaluate((own) => own.scrollWidth - own.clientWidth), 0, name);
      assert.deepEqual(await overlaps(panel.locator(".compare :is(th, td):visible")), [], name);
    }
  });
}

pageTest("A* shows its own estimate and its violation beside the true probability", async (page) => {
  await field(page, "Algorithm").selectOption("A*");
  const { probability, text } = await answer(page, "below-target");
  assert.match(text, new RegExp(`${(100 * probability).toFixed(1)}%`));
  assert.match(text, new RegExp(`own estimate is [\\d.]+%; violation ${(100 - (100 * probability) / 0.9).toFixed(1)}%`));

  const n = "n, the most neighbours of a state";
  for (const [typed, kept] of [["1", "1"], ["0", "1"], ["5000", "1000"], ["", "1000"]]) {
    await enter(page, n, typed);
    assert.equal(await field(page, n).inputValue(), kept);
  }
  await field(page, "Algorithm").selectOption("Exhaustive");
  assert.match((await answer(page, "optimal")).text, /exhaustive method/);
});

pageTest("Compare runs the three algorithms, and follows the model", async (page) => {
  const panel = await open(page, "Compare");
  const row = (name) => panel.getByRole("row").filter({ has: button(page, name) }).locator("td").allTextContents();
  const own = await answer(page);
  const [best, exhaustive, astar] = [await row("Composure"), await row("Exhaustive"), await row("A*")];
  assert.deepEqual(best.slice(0, 3), [String(own.count), `${(100 * own.probability).toFixed(1)}%`, "0%"]);
  assert.deepEqual(exhaustive.slice(0, 3), best.slice(0, 3));
  assert.match(exhaustive.slice(3).join("|"), /ms\|[1-9]\d*\|Proved fewest/);
  assert.match(astar.slice(2).join("|"), /^[1-9][\d.]*%\|.*Below the target.*own estimate/);

  await drag(page, "Target slider", 0.5);
  await settled(page);
  assert.match((await row("A*")).join("|"), /\|0%\|.*not proved fewest/);
  await button(panel, "A*").press("Enter");
  assert.equal(await field(page, "Algorithm").inputValue(), "A*");

  await command(page, "Examples", "Planning a trip");
  await panel.getByText(/No answer.*limit/).waitFor();
});

pageTest("Compare gives costs, never calls the paper's answer cheapest, and saves as CSV", async (page) => {
  await openFiles(page, zones());
  const panel = await open(page, "Compare");
  const rows = await panel.locator("tbody tr").allInnerTexts();
  assert.match(rows[0], /\t2\t25\t98\.7%\t.*Proved cheapest: E and W/s);
  for (const row of rows.slice(1)) assert.doesNotMatch(row, /Proved/);

  const { name, bytes } = await saved(page, "Save CSV");
  const [header, own, ...others] = bytes.toString().trim().split("\n");
  assert.equal(name, "compare.csv");
  assert.match(header, /^algorithm,status,target,milliseconds,states,services,cost,probability,/);
  assert.match(own, /^Composure,optimal,0\.98,[\d.]+,\d+,2,25,0\.98713\d*,true,0,,"E, W"$/);
  assert.deepEqual(others.map((row) => row.split(",")[0]), ["Exhaustive", "A*"]);
});

pageTest("a slow panel waits for a drag to rest, and is marked as out of date meanwhile", async (page) => {
  await openFiles(page, { "hard.json": hardModel() });
  await answer(page, "feasible");
  await button(page, "Compare").click();
  const row = page.locator(".compare tbody tr").first();
  await row.getByText("Best found").waitFor();
  const isStale = await field(page, "Target slider").evaluate(async (slider) => {
    slider.value = "0.5";
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    await new Promise(requestAnimationFrame);
    return document.querySelector(".compare tbody tr").classList.contains("stale");
  });
  assert.ok(isStale);
  await row.and(page.locator(":not(.stale)")).waitFor();
});

/** Counts the traces that come from the worker, by their first sentence. */
function countTraces() {
  window.traces = 0;
  window.Worker = class extends Worker {
    constructor(...settings) {
      super(...settings);
      this.addEventListener("message", ({ data }) => {
        const isBytes = data instanceof ArrayBuffer || ArrayBuffer.isView(data);
        if (isBytes && new TextDecoder().decode(data).includes("The query provides")) window.traces++;
      });
    }
  };
}

pageTest("a panel computes in the worker, and only while it is open", { init: countTraces }, async (page) => {
  const traces = () => page.evaluate(() => window.traces);
  assert.equal(await traces(), 0);
  await open(page, "Steps");
  assert.equal(await traces(), 1);
  await button(page, "Fold the panel").click();
  await enter(page, "Target probability", "0.5");
  await open(page, "Compare");
  assert.equal(await traces(), 1);
});
