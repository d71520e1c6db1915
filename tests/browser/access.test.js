import assert from "node:assert/strict";
import { answer, assertAccessible, assertValue, button, command, drag, enter, field, offered, openFiles, pageTest } from "./harness.js";
import { TABLE } from "./models.js";

for (const colorScheme of ["light", "dark"]) {
  pageTest(`axe finds nothing in the ${colorScheme} theme`, { context: { colorScheme } }, async (page) => {
    await button(page, "Plan").click();
    await page.locator('[data-service="Bike"]').click();
    await assertAccessible(page);

    await button(page, "Edit Bike").click();
    await enter(page, "Add input", "Adress");
    await enter(page, "Service name", "Taxi");
    await enter(page, "Target probability", "1");
    await button(page, /^Warnings/).click();
    await answer(page, "infeasible");
    await button(page, "Show as text").first().click();
    await button(page, "Examples").click();
    await assertAccessible(page);
    await page.keyboard.press("Escape");

    await button(page, "All services").click();
    for (const open of [
      () => command(page, "Examples", "Generate"),
      () => command(page, "Open", "Paste"),
      () => command(page, "Open", "Recent"),
      () => command(page, "Save", "Save as CSV"),
      () => button(page, "Share").click().then(() => offered(page)),
      () => button(page, "Embed").click().then(() => offered(page)),
      () => button(page, "Export").click().then(() => page.locator(".picture img").waitFor()),
      () => button(page, "Help").click(),
      () => button(page, "Edit title, notes and subtypes").click(),
      () => openFiles(page, { "bare.csv": "Service,Inputs,Outputs\nA,q,x" }).then(() => button(page, /^Fill in/).click()),
    ]) {
      await open();
      await page.locator("dialog[open]").waitFor();
      await assertAccessible(page, "dialog");
      await page.keyboard.press("Escape");
      await page.locator("dialog").waitFor({ state: "detached" });
    }
  });

  const frame = { colorScheme, viewport: { width: 700, height: 500 } };
  pageTest(`axe finds nothing in a ${colorScheme} embed or lesson`, { context: frame, address: "?embed" }, async (page, _, site) => {
    await assertAccessible(page);
    await page.goto(`${site.url}lesson/`);
    await page.locator("#verdict:not(:empty)").waitFor();
    await assertAccessible(page);
  });
}

for (const [width, height, drawings] of [[1024, 768, 2], [700, 500, 1], [390, 844, 1]]) {
  const context = { viewport: { width, height }, hasTouch: true };
  pageTest(`at ${width} by ${height} everything fits, and works by touch`, { context }, async (page) => {
    const overflow = await page.evaluate(() => {
      const { scrollWidth, scrollHeight } = document.documentElement;
      return [scrollWidth - innerWidth, scrollHeight - innerHeight];
    });
    assert.deepEqual(overflow, [0, 0]);
    assert.equal(await page.locator("svg[data-view]:visible").count(), drawings);
    await assertAccessible(page);
    await page.locator('[data-service="Food app"]').tap();
    await field(page.getByRole("dialog"), "Food app, availability slider").fill("0.99");
    assert.equal((await answer(page)).count, 3);
    if (drawings === 1) await button(page, "Hyper").tap();
    await page.locator('svg[data-view="hyper"]').waitFor();
    await button(page, "Share").tap();
    if (width < 700) await button(page, /^Share A link/).tap();
    assert.match(await offered(page), /#v1\./);
  });
}

pageTest("a screen reader hears the answer when a drag ends, not during it", async (page) => {
  const announcer = page.locator("[data-announcer]");
  await drag(page, "Target slider", 0.5, async () => {
    await answer(page);
    assert.match(await announcer.textContent(), /^Use 5 of 8/);
  });
  await announcer.getByText(/^Use 3 of 8 services.*left/).waitFor({ state: "attached" });
});

pageTest("each drawing has a text form", async (page) => {
  for (const name of ["Dependency network", "Hyper network"]) {
    await button(page.getByRole("region", { name, exact: true }), "Show as text").click();
    assert.match(await page.getByRole("list", { name: `${name} as text` }).textContent(), /Pizzeria/);
  }
});

pageTest("menus and drawings work by keyboard", async (page) => {
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press("Tab", "Tab", "Enter", "ArrowDown", "ArrowDown", "ArrowDown", "Enter");
  await field(page, "Table").fill(TABLE);
  await press("Escape");
  await page.locator(".menu > button:focus").waitFor();

  await page.getByRole("application").first().focus();
  await press("ArrowRight", "ArrowRight");
  const name = await page.locator("[data-service]:has(.ring)").getAttribute("data-service");
  await press("Enter");
  await page.locator(".popover [type=range]:focus").waitFor();
  await press("Home", "Escape");
  await page.locator(".popover").waitFor({ state: "detached" });
  await assertValue(field(page, `Availability of ${name}`), "0.00");
  await page.locator(".canvas:focus").waitFor();
});

pageTest("with reduced motion, nothing flashes", { context: { reducedMotion: "reduce" } }, async (page) => {
  await enter(page, "Target probability", "0.5");
  const duration = await page.locator(".flash").first().evaluate((ring) => getComputedStyle(ring).animationDuration);
  assert.equal(duration, "0s");
});
