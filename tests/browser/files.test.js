import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { mkdir, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { ROOT, answer, assertAccessible, button, chosen, command, composure, drop, enter, field, openFiles, pageTest, saved } from "./harness.js";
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
  for (const [name, text] of Object.entries(files)) {
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, name), text);
  }
  return folder;
}

async function savedModel(page) {
  await button(page.locator(".toolbar"), "Save").click();
  return JSON.parse((await saved(page, /^Save as JSON/)).bytes);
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
  await drop(page, await folderOf(t, ICEBE));
  await field(page, "Query from the files").waitFor();
  assert.equal((await answer(page, "optimal")).count, 1);
});

pageTest("the page and the command make the same of an untidy folder", async (page, t) => {
  const other = "Service,Inputs,Outputs\nOther,x,y\n";
  const clutter = { "README.md": other, ".git/old.csv": other, "._one.wsdl": "\0\x05", "marks.csv": "Student,Mark\nA,7\n" };
  const folder = await folderOf(t, { ...ICEBE, ...clutter, "more/three.wsdl": wsdl("Three", "c", "d") });
  const expected = JSON.parse(composure("convert", folder));
  assert.match(expected.title, /^composure-/);
  for (const open of [() => drop(page, folder), () => page.locator("input[webkitdirectory]").setInputFiles(folder)]) {
    await open();
    await page.locator(".notice").getByText(/README\.md.*\.git.*marks\.csv/).waitFor();
    assert.deepEqual(await savedModel(page), expected);
    await button(page, "Dismiss").click();
  }
});

pageTest("a dropped workbook opens with its true values, and another sheet can be chosen", async (page) => {
  await drop(page, join(ROOT, "tests/samples/shop.xlsx"));
  await page.locator(".notice").getByText('left out: "Last year"').waitFor();
  assert.equal(await field(page, "Availability of Cache").inputValue(), "0.9995");
  assert.deepEqual(await savedModel(page), JSON.parse(composure("convert", join(ROOT, "tests/samples/shop.xlsx"))));

  await button(page, "Choose columns…").click();
  await page.getByRole("combobox", { name: "Sheet" }).selectOption("Last year");
  await page.getByRole("region", { name: "Result" }).getByText("Mainframe").waitFor();
  await button(page.getByRole("dialog"), "Open").click();
  await field(page, "Availability of Mainframe").waitFor();
});

pageTest("an unclear table asks what its columns are, and previews the result", async (page) => {
  await openFiles(page, { "plan.csv": "Thing,Eats,Makes,Bad days\n<b>Cache</b>,Key,Page,0.1\nOrigin,Key,Page,0.05\n" });
  const [dialog, result] = [page.getByRole("dialog"), page.getByRole("region", { name: "Result" })];
  await result.getByText("Choose a column for Service, Inputs and Outputs.").waitFor();
  await dialog.getByRole("cell", { name: "<b>Cache</b>" }).waitFor();
  await button(dialog, "Open").click();
  await dialog.getByRole("alert").waitFor();
  await assertAccessible(page, "dialog");

  const meanings = { "1, Thing": "Service", "2, Eats": "Inputs", "3, Makes": "Outputs", "4, Bad days": "Unavailability" };
  for (const [column, meaning] of Object.entries(meanings)) await field(page, `Column ${column}`).selectOption(meaning);
  await result.getByText("Origin (0.95): Key -> Page").waitFor();
  await assertAccessible(page, "dialog");
  assert.equal((await answer(page)).count, 5, "nothing opens before it is confirmed");
  await button(dialog, "Open").click();
  await dialog.waitFor({ state: "detached" });
  assert.equal(await field(page, "Availability of Origin").inputValue(), "0.95");
});

pageTest("pasted cells need no header", async (page) => {
  await command(page, "Open", "Paste a table");
  await field(page, "Table").fill("A\tx\ty\nB\ty\tz");
  await button(page.getByRole("dialog"), "Open").click();
  await page.getByRole("combobox", { name: "Header" }).selectOption("None");
  for (const [index, meaning] of ["Service", "Inputs", "Outputs"].entries()) {
    await field(page, `Column ${index + 1}`).selectOption(meaning);
  }
  await page.getByRole("region", { name: "Result" }).getByText("2 services").waitFor();
  await button(page.getByRole("dialog"), "Open").click();
  await field(page, "Availability of A").waitFor();
});

pageTest("a services file that is opened after its set keeps the set's taxonomy and query", async (page) => {
  const set = join(ROOT, "tests/samples/challenge");
  await page.locator("input[webkitdirectory]").setInputFiles(set);
  await field(page, "Availability of Print").waitFor();
  const services = await readFile(join(set, "services.xml"), "utf8");
  for (const availability of [0.5, 0.4]) {
    await openFiles(page, { "measured.xml": services.replace("0.8", availability) });
    await page.locator(".notice").getByText("taxonomy and query are kept").waitFor();
    assert.ok(Math.abs((await answer(page)).probability - 0.9 * availability) < 1e-12);
  }
  assert.equal((await savedModel(page)).title, "challenge");
});

pageTest("text is saved with its comments and its latest numbers", async (page) => {
  const text = "# Mine\nhave: x\nwant: y\nA (90%): x -> y  # cheap\ntarget: 0.5\n";
  await openFiles(page, { "mine.txt": text });
  await enter(page, "Target probability", "0.8");
  await button(page.locator(".toolbar"), "Save").click();
  assert.equal(String((await saved(page, /^Save as text/)).bytes), text.replace("0.5", "0.8"));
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
