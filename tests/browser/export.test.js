import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { ROOT, answer, assertAccessible, button, command, composure, enter, field, pageTest, saved } from "./harness.js";

const needs = (tool) => ({ skip: Boolean(spawnSync(tool, ["-V"]).error) && `${tool} is not installed` });

/** The size of a PNG, and the share of its pixels in the accent colour of chosen services. */
function measure(page, png) {
  return page.evaluate(async (bytes) => {
    const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context.drawImage(image, 0, 0);
    const pixels = new Uint32Array(context.getImageData(0, 0, image.width, image.height).data.buffer);
    return { width: image.width, accent: pixels.filter((abgr) => abgr === 0xffbf5f1f).length / pixels.length };
  }, [...png]);
}

pageTest("each drawing and the answer are saved as the command writes them", async (page) => {
  await button(page, "Export").click();
  for (const [view, name] of [["dependency", "Dependency network"], ["hyper", "Hyper network"], ["plan", "Block diagram"]]) {
    await page.getByRole("radio", { name }).check();
    for (const format of ["svg", "dot"]) {
      const file = await saved(page, format.toUpperCase());
      assert.equal(file.name, `dinner-at-the-door.${view}.${format}`);
      assert.equal(String(file.bytes).trim(), composure("draw", "--example", "dinner", "--view", view, "--to", format).trim());
    }
  }
  const timeless = (json) => ({ ...JSON.parse(json), elapsed_ms: 0, states: 0 });
  assert.deepEqual(timeless((await saved(page, "JSON")).bytes), timeless(composure("solve", "--example", "dinner", "--json")));
});

pageTest("a figure takes a width and a direction, and a bad width is named", async (page) => {
  await button(page, "Export").click();
  const dialog = page.getByRole("dialog");
  await field(dialog, "Width").fill("wide");
  await dialog.getByText('"wide" is not a width').waitFor();
  assert.ok(await button(dialog, "SVG").isDisabled());
  await field(dialog, "Width").fill("85");
  await dialog.getByLabel("Direction").selectOption("Top to bottom");
  await dialog.getByText(/^85 × \d+ mm\. The smallest type is [67]/).waitFor();
  await assertAccessible(page, "dialog");
  const expected = composure("draw", "--example", "dinner", "--width", "85mm", "--direction", "down");
  assert.equal(String((await saved(page, "SVG")).bytes).trim(), expected.trim());
  assert.ok((await measure(page, (await saved(page, "PNG")).bytes)).width > (85 / 25.4) * 300);
});

pageTest("the SVG stands alone, and rsvg-convert draws it as the PNG is drawn", needs("rsvg-convert"), async (page) => {
  await button(page, "Export").click();
  for (const name of ["Dependency network", "Hyper network"]) {
    await page.getByRole("radio", { name }).check();
    const svg = (await saved(page, "SVG")).bytes;
    assert.doesNotMatch(String(svg), /foreignObject|var\(|<style|class=|href=/);
    const theirs = await measure(page, spawnSync("rsvg-convert", ["--zoom", "2"], { input: svg }).stdout);
    const ours = await measure(page, (await saved(page, "PNG")).bytes);
    assert.ok(Math.abs(ours.width - theirs.width) <= 2);
    assert.ok(ours.accent > 0.001 && Math.abs(ours.accent / theirs.accent - 1) < 0.15, `${ours.accent} and ${theirs.accent}`);
  }
});

test("Graphviz reads the DOT of every view, however long the names", needs("dot"), async (t) => {
  const folder = await mkdtemp(join(tmpdir(), "composure-"));
  t.after(() => rm(folder, { recursive: true }));
  const [title, name, output] = ["&", "😀", "W"].map((letter) => letter.repeat(20_000));
  const model = { title, services: [{ name, outputs: [output] }], query: { provided: [], wanted: [output] } };
  await writeFile(join(folder, "long.json"), JSON.stringify(model));
  for (const source of [[join(folder, "long.json")], ...["shop", "quorum", "cycle"].map((id) => ["--example", id])]) {
    for (const view of ["dependency", "hyper", "plan"]) {
      const { status, stdout, stderr } = spawnSync("dot", ["-Tsvg"], { input: composure("draw", ...source, "--view", view, "--to", "dot") });
      assert.deepEqual([status, String(stderr)], [0, ""], `${source} ${view}`);
      assert.match(String(stdout), /class="edge"/);
    }
  }
});

pageTest("the offline copy solves from file:// with no server, and can be copied again", async (page, t, site) => {
  const folder = await mkdtemp(join(tmpdir(), "composure-"));
  t.after(() => rm(folder, { recursive: true }));
  async function openCopy(name, target) {
    await enter(page, "Target probability", target);
    await button(page, "Export").click();
    await writeFile(join(folder, name), (await saved(page, "HTML")).bytes);
    // Leave first, so that no request of the served page is cut off.
    await page.goto("about:blank");
    site.close();
    await page.context().setOffline(true);
    await page.goto(pathToFileURL(join(folder, name)).href);
    assert.equal(await field(page, "Target probability").inputValue(), target);
    return (await answer(page, "optimal")).count;
  }
  await command(page, "Examples", "Backups with one weak spot");
  assert.equal(await openCopy("first.html", "0.94"), 4);
  assert.equal(page.workers().length, 1);
  assert.equal(await openCopy("second.html", "0.55"), 2);
  await button(page, "Export").click();
  assert.match(String((await saved(page, /SVG/)).bytes), /<svg/, "the copy holds the whole engine");
  await button(page, "Done").click();

  await button(page, "Embed").click();
  await page.frameLocator("iframe").locator('[data-answer][data-count="2"]').waitFor();
  await button(page, "Done").click();

  await enter(page, "Target probability", "0.94");
  await page.waitForURL(/#v1/);
  await page.reload();
  assert.equal((await answer(page, "optimal")).count, 4);
});

const [, policy] = readFileSync(join(ROOT, "docs/hosting.md"), "utf8").match(/^ {4}(default-src .*)$/m);
pageTest("the documented security policy allows every export", { server: { headers: { "Content-Security-Policy": policy } } }, async (page) => {
  await button(page, "Export").click();
  for (const name of ["PNG", "HTML"]) assert.ok((await saved(page, name)).bytes.length > 10_000);
  assert.equal(page.workers().length, 1);
});

pageTest("the offline copy leaves out a script that the server added", { address: null }, async (page, _, site) => {
  await page.route(site.url, async (route) => {
    const html = await (await route.fetch()).text();
    await route.fulfill({ contentType: "text/html", body: html.replace("</body>", "<script>window.liveReload = 1</script></body>") });
  });
  await page.goto(site.url);
  await button(page, "Export").click();
  assert.equal(await page.evaluate(() => window.liveReload), 1);
  assert.ok(!(await saved(page, "HTML")).bytes.includes("liveReload"));
});

pageTest("an offline copy that cannot be made is reported", { allow: /Failed to load/ }, async (page, _, site) => {
  await button(page, "Export").click();
  site.close();
  await button(page, "HTML").click();
  await page.getByRole("alert").getByText("could not be fetched").waitFor();
});
