import assert from "node:assert/strict";
import { answer, button, chosen, field, openFiles, pageTest } from "./harness.js";
import { hardModel } from "./models.js";
import { nodes, open, rivals, settled } from "./panels.js";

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
