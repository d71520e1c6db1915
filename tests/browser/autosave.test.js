import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { setTimeout as pause } from "node:timers/promises";
import { answer, assertValue, button, command, enter, field, openFiles, pageTest } from "./harness.js";
import { haystack } from "./models.js";

async function setTarget(page, target) {
  await enter(page, "Target probability", target);
  await page.waitForFunction((text) => Object.values(localStorage).some((draft) => draft.includes(text)), `"alpha": ${target}`);
}

async function targetAfterReload(page) {
  await page.reload();
  await answer(page);
  return field(page, "Target probability").inputValue();
}

pageTest("two tabs each keep their own work across a reload", async (page) => {
  await setTarget(page, "0.51");
  const other = await page.context().newPage();
  await other.goto(page.url());
  await assertValue(field(other, "Target probability"), "0.51");
  await other.waitForFunction(() => sessionStorage.length > 0);
  await setTarget(other, "0.62");
  assert.equal(await targetAfterReload(page), "0.51");
  assert.equal(await targetAfterReload(other), "0.62");
});

pageTest("opening other models keeps edited work under Recent work", async (page) => {
  await setTarget(page, "0.51");
  await setTarget(page, "0.52");
  await command(page, "Examples", "A cycle");
  await page.waitForFunction(() => localStorage.length === 2);
  await page.reload();
  await page.getByRole("heading", { name: "A cycle" }).waitFor();
  await command(page, "Open", "Recent work");
  await button(page, /^Dinner at the door.*edited/).click();
  await assertValue(field(page, "Target probability"), "0.52");
});

pageTest("a draft of version 1 still opens, and a damaged one is passed over", async (page) => {
  const store = async (draft) => {
    await page.waitForFunction(() => localStorage.length > 0);
    await page.evaluate((text) => {
      localStorage.clear();
      localStorage.setItem("composure-draft-1-1-1", text);
    }, draft);
    await page.reload();
    return (await answer(page)).count;
  };
  const draft = await readFile(new URL("draft-v1.txt", import.meta.url), "utf8");
  assert.equal(await store(draft), 2);
  assert.equal(await store(draft.slice(0, -20)), 5);
});

const init = () => {
  for (const name of ["localStorage", "sessionStorage"]) {
    Object.defineProperty(window, name, {
      get() {
        throw new DOMException("Denied", "SecurityError");
      },
    });
  }
};
pageTest("without storage the page works, and says that it cannot autosave", { init }, async (page) => {
  await enter(page, "Target probability", "0.5");
  assert.equal((await answer(page)).count, 3);
  await page.getByText("Not autosaved").waitFor();
});

pageTest("a draft of version 2 opens with its costs, causes, quorum and comments", async (page) => {
  const draft = await readFile(new URL("draft-v2.txt", import.meta.url), "utf8");
  await page.waitForFunction(() => localStorage.length > 0);
  await page.evaluate(([key, text]) => {
    localStorage.clear();
    localStorage.setItem(key, text);
  }, ["composure-draft-2-917455824-685-3791318660-296", draft]);
  await page.reload();
  await page.locator('[data-answer][data-status="optimal"][data-cost="55"]').waitFor();
  await assertValue(field(page, "Availability of Rack"), "0.9995");
  await button(page, "Text").click();
  await page.waitForFunction(() => /-> A {2}# the old one/.test(document.querySelector("[data-model-text]").value));
});

pageTest("notes that are still being typed survive a reload", async (page) => {
  await button(page, "Edit title, notes and subtypes").click();
  await field(page, "Notes").press("Control+End");
  await page.keyboard.type(" Ask about the tip.");
  await page.reload();
  await page.getByText("a courier deliver. Ask about the tip.").waitFor();
});

/** Whether the page asks before it lets a reload happen. The user stays if it does. */
async function asksBeforeLeaving(page) {
  const asked = page.waitForEvent("dialog").then((dialog) => dialog.dismiss().then(() => true));
  const left = page.waitForEvent("load").then(() => false);
  await page.evaluate(() => void setTimeout(() => location.reload()));
  const outcome = await Promise.race([asked, left]);
  for (const wait of [asked, left]) wait.catch(() => {});
  return outcome;
}

pageTest("edits too large to autosave are asked about, until they are saved to a file", async (page) => {
  await openFiles(page, { "haystack.json": haystack(25_000) });
  await page.getByRole("heading", { name: "Haystack" }).waitFor();
  await enter(page, "Target probability", "0.5");
  assert.ok(await asksBeforeLeaving(page));
  await Promise.all([page.waitForEvent("download"), command(page, "Save", "Save as JSON")]);
  assert.ok(!(await asksBeforeLeaving(page)));
});

pageTest("full storage gives up a draft that was only opened, and none with edits", async (page) => {
  await page.waitForFunction(() => localStorage.length > 0);
  await page.evaluate(() => {
    const draft = (edited, length) => `1 ${edited} 1 Old\n${"x".repeat(length)}`;
    localStorage.setItem("composure-draft-1-1-1", draft(0, 5000));
    for (let length = 1 << 22, n = 0; length >= 1; n++) {
      try {
        localStorage.setItem(`composure-draft-1-2-${n}`, draft(1, length));
      } catch {
        length >>= 1;
      }
    }
  });
  const edited = () => page.evaluate(() => Object.keys(localStorage).filter((key) => key.startsWith("composure-draft-1-2-")).length);
  const before = await edited();
  await setTarget(page, "0.51");
  assert.equal(await page.evaluate(() => localStorage.getItem("composure-draft-1-1-1")), null);
  assert.equal(await edited(), before);
});

pageTest("an edit outlives a slow reload of the address before it, and a second reload", async (page, _, site) => {
  await enter(page, "Target probability", "0.5");
  await page.waitForURL(/#v1/);
  const earlier = page.url();
  // Long enough for the page that is being left to write its address.
  await page.route(site.url, (route) => pause(1000).then(() => route.continue()));
  await enter(page, "Target probability", "0.6");
  for (let reloads = 0; reloads < 2; reloads++) {
    await page.reload();
    await assertValue(field(page, "Target probability"), "0.60");
  }
  await page.waitForURL((address) => address.href !== earlier);

  await page.goto("about:blank");
  await page.goto(earlier);
  await assertValue(field(page, "Target probability"), "0.50");
});
