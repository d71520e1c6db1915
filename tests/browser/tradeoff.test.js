import assert from "node:assert/strict";
import { answer, button, chosen, field, openFiles, pageTest, saved } from "./harness.js";
import { hardModel } from "./models.js";
import { nodes, open, overlaps, rivals, settled, zones } from "./panels.js";

pageTest("the chart gives each nine the same room, and a point can be adopted", async (page) => {
  await openFiles(page, rivals({ A: 0.9, B: 0.9, C: 0.9 }, 0.9));
  const panel = await open(page, "Trade-off");
  const points = await panel.locator(".point").all();
  const labels = await Promise.all(points.map((point) => point.getAttribute("aria-label")));
  assert.deepEqual(labels, ["1 service: 90.0%, proved best", "2 services: 99.0%, proved best", "3 services: 99.9%, proved best"]);
  const [a, b, c] = await Promise.all(points.map(async (point) => (await point.boundingBox()).y + 12));
  assert.ok(a - b > 20 && Math.abs(a - b - (b - c)) < 1);
  assert.ok(Math.abs((await panel.getByText("target 0.9").boundingBox()).y - a) < 2);

  await points[2].focus();
  assert.deepEqual(await nodes(page, "dependency", ".service.chosen"), ["A", "B", "C"]);
  await field(page, "Algorithm").selectOption("A*");
  await settled(page);
  await points[1].press("Enter");
  assert.equal((await answer(page, "optimal")).count, 2);
  assert.equal(await points[1].getAttribute("aria-current"), "true");
  await button(page, "Undo").click();
  await answer(page);
  assert.equal((await chosen(page)).length, 1);
});

pageTest("against cost, a click anywhere buys the best design for that budget", async (page) => {
  await openFiles(page, zones());
  const panel = await open(page, "Trade-off");
  const labels = await panel.locator(".point").evaluateAll((all) => all.map((point) => point.ariaLabel));
  assert.deepEqual(labels.map((label) => label.split(":")[0]), ["1 service for 10 €", "2 services for 25 €", "2 services for 110 €", "3 services for 125 €"]);
  assert.equal(await panel.locator(".title-across").textContent(), "Cost (€)");

  const plot = await panel.locator(".plot").boundingBox();
  for (const [budget, design] of [["20", ["E"]], ["120", ["Dear", "E"]], ["80", ["E", "W"]]]) {
    const { x, width } = await panel.locator(".across").getByText(budget, { exact: true }).boundingBox();
    await page.mouse.click(x + width / 2, plot.y + plot.height - 4);
    await settled(page);
    assert.deepEqual(await chosen(page), design);
  }
  await page.keyboard.press("ArrowRight");
  assert.match(await panel.locator(".sentence").textContent(), /^2 services for 110 €/);

  await button(page, "Fewest").click();
  await panel.getByText("Number of services").waitFor();
  await settled(page);
  assert.match(await panel.locator(".point").first().getAttribute("aria-label"), /^1 service for 100 €: 95\.0%/);
});

for (const [width, height] of [[1440, 900], [1280, 720], [390, 844]]) {
  pageTest(`no label of a chart of nines overprints another at ${width} by ${height}`, { context: { viewport: { width, height } } }, async (page) => {
    const panel = await open(page, "Trade-off");
    const dear = JSON.parse(zones()["zones.json"]);
    dear.services.forEach((service) => (service.cost *= 98_765));
    for (const files of [rivals({ A: 0.9999, B: 0.999, C: 0.99 }, 0.999_99), rivals({ A: 0.999_998, B: 0.6 }, 0.999_999), zones(dear)]) {
      await openFiles(page, files);
      await settled(page);
      assert.ok((await panel.locator(".up").count()) >= 2);
      assert.deepEqual(await overlaps(panel.locator(".chart span")), []);
    }
  });
}

pageTest("the curve saves as CSV and as a figure", async (page) => {
  await openFiles(page, zones({ title: "Zones", unit: "<b>&" }));
  await open(page, "Trade-off");
  const table = await saved(page, "Save CSV");
  assert.equal(table.name, "trade-off-zones.csv");
  const rows = table.bytes.toString().trim().split("\n").map((row) => row.split(","));
  assert.deepEqual(rows.map((row) => row[1]), ["cost", "10", "25", "110", "125"]);
  assert.ok(Math.abs(rows[1][2] - 0.891) < 1e-12);

  const { bytes } = await saved(page, "Save SVG");
  await page.goto(`data:image/svg+xml;base64,${bytes.toString("base64")}`);
  const texts = page.locator("svg text");
  assert.ok((await texts.allTextContents()).includes("Cost (<b>&)"));
  assert.deepEqual(await overlaps(texts), []);
  assert.equal(await page.locator("circle").count(), 4 + 1, "one for each point, and one in the key");
});

pageTest("a point that is not proved says so", async (page) => {
  const model = JSON.parse(hardModel());
  model.services.forEach((service) => (service.availability = 0.99));
  await openFiles(page, { "hard.json": JSON.stringify(model) });
  await answer(page, "feasible");
  await button(page, "Stop").click();
  await button(page, "Trade-off").click();
  const point = page.locator(".point:not(.proved)").first();
  assert.match(await point.getAttribute("aria-label"), /: [^a]+, best found$|: about .+, best found, estimated$/);
  assert.equal(await point.evaluate((own) => getComputedStyle(own, "::before").rotate), "45deg");
});

pageTest("with nothing that can succeed there is no chart", async (page) => {
  await openFiles(page, rivals({ A: 0 }, 0.5));
  assert.match(await (await open(page, "Trade-off")).textContent(), /No set of services can succeed/);
});
