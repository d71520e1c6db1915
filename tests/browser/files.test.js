import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT, answer, button, chosen, command, composure, enter, field, openFiles, pageTest } from "./harness.js";
import { TABLE } from "./models.js";

const DATA = join(ROOT, "../shared/data");

const wsdl = (name, input, output) => `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" name="${name}">
  <message name="in"><part name="${input}"/></message><message name="out"><part name="${output}"/></message>
  <portType name="${name}Port"><operation name="${name}"><input message="in"/><output message="out"/></operation></portType>
</definitions>`;
const routine = (name, wanted) =>
  `<CompositionRoutine name="${name}"><Provided>a</Provided><Resultant>${wanted}</Resultant></CompositionRoutine>`;
const ICEBE = {
  "one.wsdl": wsdl("One", "a", "b"),
  "two.wsdl": wsdl("Two", "b", "c"),
  "queries.xml": `<WSChallenge>${routine("short", "b")}${routine("long", "c")}</WSChallenge>`,
};

async function folderOf(t, files) {
  const folder = await mkdtemp(join(tmpdir(), "composure-"));
  t.after(() => rm(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) await writeFile(join(folder, name), text);
  return folder;
}

pageTest("a bad file is named with its place and cause, and the model stays", async (page) => {
  await openFiles(page, { "typo.json": '{"services": [\n{"name": "A", "availabilty": 0.5}]}' });
  assert.match(await page.getByRole("alert").textContent(), /typo\.json.*line 2.*availabilty/);
  assert.equal((await answer(page)).count, 5);
});

pageTest("a pasted table asks for its query, and saves as CSV after a word on what is lost", async (page) => {
  await command(page, "Open", "Paste a table");
  await field(page, "Table").fill(TABLE.replace("80%", "8o%"));
  await button(page.getByRole("dialog"), "Open").click();
  await page.getByRole("dialog").getByRole("alert").getByText("8o%").waitFor();
  await field(page, "Table").fill(TABLE);
  await button(page.getByRole("dialog"), "Open").click();
  await page.locator("[data-answer]").getByText("What do you want?").waitFor();
  await enter(page, "Add provided parameter", "City");
  await enter(page, "Add wanted parameter", "Ticket");
  assert.equal((await answer(page, "optimal")).count, 2);

  await command(page, "Save", "Save as CSV");
  await page.getByRole("dialog").getByText("the query").waitFor();
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Save CSV").click()]);
  assert.match(await readFile(await download.path(), "utf8"), /Book,Flight,Ticket,1,0\.8/);
});

pageTest("a table pasted on the page opens, and that can be undone", async (page) => {
  await page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, TABLE);
  await field(page, "Availability of Book").waitFor();
  await page.keyboard.press("Control+Z");
  await field(page, "Availability of Bike").waitFor();
});

pageTest("a picked folder offers its queries, and to fill in probabilities", async (page, t) => {
  await page.locator("input[webkitdirectory]").setInputFiles(await folderOf(t, ICEBE));
  await field(page, "Query from the files").selectOption({ label: "long" });
  assert.equal((await answer(page, "optimal")).probability, 1);
  await button(page, "Fill in probabilities…").click();
  await field(page, "Availabilities").fill("0.9");
  await button(page, "Fill in").click();
  await page.getByRole("dialog").waitFor({ state: "detached" });
  assert.ok(Math.abs((await answer(page, "optimal")).probability - 0.81) < 1e-12);
});

pageTest("a dropped folder opens", async (page, t) => {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [await folderOf(t, ICEBE)], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"]) {
    await session.send("Input.dispatchDragEvent", { type, x: 700, y: 300, data });
  }
  await field(page, "Query from the files").waitFor();
  assert.equal((await answer(page, "optimal")).count, 1);
});

pageTest("a zip opens as its folder does", async (page) => {
  await openFiles(page, [join(ROOT, "tests/samples/challenge.zip")]);
  await answer(page, "optimal");
  const { services } = JSON.parse(composure("solve", join(ROOT, "tests/samples/challenge"), "--json"));
  assert.deepEqual(await chosen(page), services.sort());
});

pageTest("a generated repository depends on its size and seed", async (page) => {
  const generate = async (seed) => {
    await command(page, "Examples", "Generate");
    await field(page, "Services").fill("0");
    await button(page, "Generate").click();
    await page.getByRole("alert").getByText("from 1 to").waitFor();
    await field(page, "Services").fill("40");
    await enter(page, "Seed", seed);
    await page.getByRole("dialog").waitFor({ state: "detached" });
    await enter(page, "Target probability", "0");
    const { text, probability } = await answer(page, "optimal");
    assert.match(text, /of 40 services/);
    return probability;
  };
  assert.notEqual(await generate("1"), await generate("2"));
});

pageTest("the first set of the 2008 challenge", { skip: !existsSync(DATA) && "no benchmark data" }, async (page) => {
  const [services, ...others] = ["services", "taxonomy", "problem"].map((name) => join(DATA, `wsc08/01/${name}.xml`));
  await openFiles(page, [services, ...others]);
  await enter(page, "Target probability", "0");
  assert.equal((await answer(page, "optimal")).count, 10);
  assert.equal((await chosen(page)).length, 10);

  await openFiles(page, [join(DATA, "wsc08-qws/01.xml"), ...others]);
  await enter(page, "Target probability", "0.9");
  const { probability, text } = await answer(page, "optimal");
  assert.ok(probability >= 0.9);
  const [name] = await chosen(page);
  assert.ok(await page.locator("[data-service].backup").count(), text);
  await enter(page, `Availability of ${name}`, "0");
  await answer(page);
  assert.ok(!(await chosen(page)).includes(name));
});
