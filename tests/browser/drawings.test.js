import assert from "node:assert/strict";
import { answer, assertAccessible, button, chosen, command, enter, field, openFiles, pageTest } from "./harness.js";

const pane = (page, name) => page.getByRole("region", { name, exact: true });
const service = (page, name) => page.locator(`[data-service="${name}"]`);

pageTest("pointing at a service marks it everywhere", async (page) => {
  await service(page, "Taxi").hover();
  await page.locator(".row.pointed", { hasText: "Taxi" }).waitFor();
  await page.locator('[data-view="hyper"] .node:has(.ring)', { hasText: "Taxi" }).waitFor();
  await page.locator(".row", { hasText: "Wallet" }).hover();
  await service(page, "Wallet").locator(".ring").waitFor();
  assert.equal(await service(page, "Taxi").locator(".ring").count(), 0);
});

pageTest("clicking a node or a link edits its number on the spot", async (page) => {
  const popover = page.getByRole("dialog");
  await service(page, "Bank").click();
  await field(popover, "Availability of Bank").fill("0.1");
  await answer(page);
  assert.ok((await chosen(page)).includes("Wallet"));
  assert.match(await service(page, "Bank").textContent(), /0\.10/);

  await page.locator("h1").click();
  await page.locator('[data-view="dependency"] .link-number', { hasText: "0.95" }).click();
  assert.equal(await field(popover, "Probability that Food app produces Dinner").inputValue(), "0.95");
  await page.keyboard.press("Escape");
  await popover.waitFor({ state: "detached" });
});

pageTest("a hyper path shows its plan in the dependency network", async (page) => {
  const lit = () => page.locator("[data-service].chosen").evaluateAll((all) => all.map((node) => node.dataset.service).sort().join());
  const answered = await chosen(page);
  const plans = new Set();
  for (let path = 1; path <= 10; path++) {
    await button(page, "Next path").click();
    await page.getByText(`Path ${path} of 10`).waitFor();
    plans.add(await lit());
  }
  assert.equal(plans.size, 10);
  assert.ok(plans.has("Food app,Maps,Wallet"));
  assert.deepEqual(await chosen(page), answered);
});

pageTest("a drawing zooms, pans and fits", async (page) => {
  const box = () => service(page, "Maps").locator(".shape").boundingBox();
  const fitted = await box();
  await button(pane(page, "Dependency network"), "Zoom in").click();
  const zoomed = await box();
  assert.ok(zoomed.width > fitted.width * 1.2);
  await page.mouse.move(zoomed.x + 5, zoomed.y + 5);
  await page.mouse.down();
  await page.mouse.move(zoomed.x + 65, zoomed.y + 5, { steps: 4 });
  await page.mouse.up();
  assert.equal(Math.round((await box()).x - zoomed.x), 60);
  assert.equal(await page.getByRole("dialog").count(), 0);
  await button(pane(page, "Dependency network"), "Fit").click();
  assert.deepEqual(await box(), fitted);
});

pageTest("large networks say what is hidden, and bring it in on request", async (page) => {
  await command(page, "Examples", "Planning a trip");
  await answer(page, "optimal");
  assert.match(await pane(page, "Hyper network").locator(".note").textContent(), /partial/i);
  const nodes = await page.locator('[data-view="hyper"] .node').count();
  await page.locator(".expand").last().click();
  await page.locator('[data-view="hyper"] .node').nth(nodes).waitFor({ state: "attached" });

  const drawn = await page.locator("[data-service]").evaluateAll((all) => all.map((node) => node.dataset.service));
  const listed = await page.locator(".row .service").evaluateAll((all) => all.map((row) => row.title));
  const hidden = listed.find((name) => !drawn.includes(name));
  await field(page, "Find a service or parameter").fill(hidden);
  await page.locator(".rows .count", { hasText: /^1$/ }).waitFor();
  await page.keyboard.press("Enter");
  await service(page, hidden).locator(".ring").waitFor();

  await enter(page, "Target probability", "0.9");
  const { count } = await answer(page);
  await page.locator('[data-service][data-chosen="true"]').nth(count - 1).waitFor();
});

/** The size on the screen of the smallest name in a drawing, and whether all of its nodes are in view. */
function legibility(page, view) {
  return page.locator(`svg[data-view="${view}"]`).evaluate((svg) => {
    const names = [...svg.querySelectorAll(".node > text:not(.value)")];
    const frame = svg.getBoundingClientRect();
    const boxes = [...svg.querySelectorAll(".node > .shape")].map((shape) => shape.getBoundingClientRect()).filter((box) => box.width);
    return {
      size: names.length && Math.min(...names.map((name) => parseFloat(getComputedStyle(name).fontSize) * name.getScreenCTM().a)),
      isWhole: boxes.every((box) => box.left >= frame.left && box.right <= frame.right && box.top >= frame.top && box.bottom <= frame.bottom),
    };
  });
}

/** Waits until a drawing has been laid out for its pane, whole and with names of at least a size. */
async function assertReadable(page, view, least) {
  let seen;
  for (const deadline = Date.now() + 10_000; Date.now() < deadline; await page.waitForTimeout(50)) {
    seen = await legibility(page, view);
    if (seen.isWhole && seen.size >= least) return;
  }
  assert.fail(`${view}: ${JSON.stringify(seen)}`);
}

/** The texts of a drawing that touch another, as the browser has set them. */
function overlaps(page, view) {
  return page.locator(`svg[data-view="${view}"] text`).evaluateAll((texts) => {
    const boxes = texts.map((text) => text.getBoundingClientRect());
    // A text's box has room above and below its letters.
    const touch = (a, b) => a.left < b.right && b.left < a.right && Math.abs(a.y + a.height / 2 - b.y - b.height / 2) < 0.35 * (a.height + b.height);
    return texts.filter((_, n) => boxes.slice(0, n).some((other) => touch(boxes[n], other))).map((text) => text.textContent);
  });
}

function contrastOnWhite(colour) {
  const [red, green, blue] = colour.match(/\d+/g).map((part) => ((part / 255 + 0.055) / 1.055) ** 2.4);
  return 1.05 / (0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05);
}

const chain = (steps) => ({
  "chain.txt": [
    `have: p0\nwant: p${steps}\ntarget: 0.8`,
    ...Array.from({ length: 2 * steps }, (_, n) => `Step ${n >> 1}${"ab"[n & 1]} (0.93): p${n >> 1} -> p${(n >> 1) + 1}`),
  ].join("\n"),
});

pageTest("dragging a service moves its availability, as one step", async (page) => {
  const { x, y } = await service(page, "Food app").locator(".shape").boundingBox();
  await page.mouse.move(x + 20, y + 8);
  await page.mouse.down();
  await page.mouse.move(x + 20, y + 8 - 94, { steps: 6 });
  await page.locator(".readout", { hasText: "0.99" }).waitFor();
  await page.mouse.up();
  assert.equal((await answer(page, "optimal")).count, 3);
  assert.ok(Math.abs((await service(page, "Food app").locator(".shape").boundingBox()).y - y) < 2, "the drawing stays");
  assert.equal(await page.locator(".popover, .readout").count(), 0);
  await button(page, "Undo").click();
  assert.equal(await field(page, "Availability of Food app").inputValue(), "0.60");
});

pageTest("a cause marks its services, and is taken down from the drawing", async (page) => {
  await command(page, "Examples", "A web shop");
  await answer(page, "optimal");
  const named = (look) => page.locator(`[data-service]${look}`).evaluateAll((all) => all.map((node) => node.dataset.service).sort());
  assert.match(await service(page, "Managed database").textContent(), /0\.99999€240/);
  assert.deepEqual(await overlaps(page, "dependency"), []);
  const zone = page.locator('[data-view="dependency"] .node.cause', { hasText: "Zone A" });
  await zone.hover();
  await service(page, "Database A").locator(".ring").waitFor();
  assert.deepEqual(await named(":has(.ring)"), ["Database A", "Server A1", "Server A2"]);

  await zone.click();
  await assertAccessible(page, ".popover");
  await button(page.getByRole("dialog"), "Take down").click();
  await service(page, "Server B").getByText("takes over").waitFor();
  assert.ok((await named(".failed")).includes("Server A1"));
  await button(page, "Block diagram").click();
  await page.locator('[data-view="plan"] [data-service="Server A1"].failed').waitFor();
  await page.locator('[data-view="plan"] .node.cause.failed').click();
  await button(page.getByRole("dialog"), "Bring back").click();
  await page.locator(".node.failed").first().waitFor({ state: "detached" });
});

pageTest("a figure that outgrows its node gets room once the edit is done", async (page) => {
  await enter(page, "Availability of Maps", "0.99999");
  await service(page, "Maps").locator(".value:not([style])", { hasText: "0.99999" }).waitFor();
  assert.deepEqual(await overlaps(page, "dependency"), []);
});

pageTest("what does not work yet is drawn, with or without a query", async (page) => {
  for (const query of ["", "have: Order\nwant: Dinner\n"]) {
    await openFiles(page, { "model.txt": `${query}Cook: Order -> Meals\nRide: Meal -> Dinner` });
    await pane(page, "Dependency network").getByText(query ? "Missing: Meal." : "Missing: Order and Meal.").waitFor();
    await service(page, "Ride").getByText("cannot run", { exact: true }).waitFor();
    assert.equal(await page.locator("[data-service].muted:visible").count(), 2);
    assert.deepEqual(await overlaps(page, "dependency"), []);
  }
});

pageTest("a focus keeps what leads to a node and from it, by keyboard too", async (page) => {
  const kept = () => page.locator("[data-service]:not(.faded)").evaluateAll((all) => all.map((node) => node.dataset.service).sort());
  await service(page, "Pizzeria").click();
  await button(page, "Focus").click();
  await page.getByText("To and from Pizzeria").waitFor();
  assert.deepEqual(await kept(), ["Bike", "Pizzeria", "Taxi"]);
  for (const key of ["Escape", "ArrowRight", "f"]) await page.keyboard.press(key);
  await page.getByText(/To and from (Order|Phone|Card)/).waitFor();
});

pageTest("a large answer opens as a block diagram, with the networks a click away", async (page) => {
  await openFiles(page, chain(40));
  await page.locator('[data-view="plan"] [data-service]').nth(79).waitFor();
  await assertReadable(page, "plan", 11);
  assert.deepEqual(await overlaps(page, "plan"), []);
  await assertAccessible(page, ".drawings");

  await button(page, "Dependency").click();
  const network = pane(page, "Dependency network");
  const first = service(page, "Step 0a").locator(".shape");
  await network.locator(".overview").waitFor();
  const before = await first.boundingBox();
  await network.locator(".overview").click();
  assert.ok((await first.boundingBox()).x < before.x - 1000);
  await button(network, "Fit").click();
  await network.locator(".signpost.chosen").first().waitFor();
  assert.deepEqual(await overlaps(page, "dependency"), []);
  assert.equal(await network.locator(".overview").count(), 0);

  await command(page, "Examples", "Dinner");
  await service(page, "Wallet").waitFor();
});

pageTest("on a phone the first example runs down, with names of 12 px and its legend", { context: { viewport: { width: 390, height: 844 }, hasTouch: true } }, async (page) => {
  await assertReadable(page, "dependency", 12);
  const [maps, bike] = await Promise.all(["Maps", "Bike"].map((name) => service(page, name).boundingBox()));
  assert.ok(bike.y > maps.y + maps.height);
  assert.deepEqual(await overlaps(page, "dependency"), []);
  assert.ok((await page.locator(".legend:visible").boundingBox()).y < 844);
  await button(page, "Blocks").click();
  await assertReadable(page, "plan", 12);
});

pageTest("on a projector the paper's example has names of 16 px in every view, and in Steps", { context: { viewport: { width: 1280, height: 720 } } }, async (page) => {
  await command(page, "Examples", "The paper");
  await button(page, "Present").click();
  for (const unused of [".service.receded > .shape", ".links.receded .line"]) {
    await page.locator(".presenting").waitFor();
    const stroke = await page.locator(`[data-view="dependency"] ${unused}`).first().evaluate((one) => getComputedStyle(one).stroke);
    assert.ok(contrastOnWhite(stroke) >= 3, `${unused} is ${stroke}`);
  }
  for (const inSteps of [false, true]) {
    if (inSteps) await page.locator(".tab", { hasText: "Steps" }).click();
    for (const [view, name] of [["hyper", "Hyper"], ["plan", "Blocks"], ["dependency", "Dependency"]]) {
      await button(page, name).click();
      await assertReadable(page, view, 16);
      assert.deepEqual(await overlaps(page, view), []);
    }
  }
});

pageTest("forced colours keep every link, and tell the chosen services from the rest", { context: { forcedColors: "active" } }, async (page) => {
  const paint = (selector, property) => page.locator(`[data-view="dependency"] ${selector}`).evaluateAll((all, name) => all.map((one) => getComputedStyle(one)[name]), property);
  const [paper] = await paint(".service.receded > .shape", "fill");
  const [filled] = await paint(".service.chosen > .shape", "fill");
  assert.notEqual(filled, paper);
  assert.ok(!(await paint(".service.chosen > text", "fill")).includes(filled));
  assert.ok(!(await paint(".links :is(.line, .terminal)", "stroke")).includes(paper));
});

pageTest("printing lays the drawings out whole for the paper", { context: { colorScheme: "dark" } }, async (page) => {
  await button(pane(page, "Dependency network"), "Zoom in").click();
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await page.emulateMedia({ media: "print" });
  const printed = page.locator("svg[data-view]:visible");
  assert.deepEqual(await printed.evaluateAll((all) => all.map((svg) => svg.getAttribute("width"))), ["180mm", "180mm"]);
  assert.equal(await printed.first().locator("[data-service]").count(), 8);
  await page.evaluate(() => dispatchEvent(new Event("afterprint")));
  await page.locator(".printed").waitFor({ state: "detached" });
});

pageTest("a narrow pane keeps its tools inside the window", async (page) => {
  await command(page, "Examples", "Planning a trip");
  await button(page, "Search").waitFor();
  for (const width of [320, 600]) {
    await page.setViewportSize({ width, height: 500 });
    const tools = await page.locator(".front .tools").boundingBox();
    assert.ok(tools.x + tools.width <= width, `${width}: ${tools.x + tools.width}`);
  }
});
