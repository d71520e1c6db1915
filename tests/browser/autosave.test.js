import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { answer, button, command, enter, field, pageTest } from "./harness.js";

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
  assert.equal(await field(other, "Target probability").inputValue(), "0.51");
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
  assert.equal(await field(page, "Target probability").inputValue(), "0.52");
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
