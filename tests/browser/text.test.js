import assert from "node:assert/strict";
import { answer, assertAccessible, assertValue, button, chosen, command, drag, enter, field, openFiles, pageTest } from "./harness.js";
import { haystack } from "./models.js";

const area = (page) => page.locator("[data-model-text]");

async function newModel(page, lines) {
  await command(page, "Open", "New empty model");
  await area(page).and(page.locator(":focus")).waitFor();
  await page.keyboard.type(lines.join("\n"));
}

/** Waits until the text holds a stretch. */
const holds = (page, stretch) => page.waitForFunction((text) => document.querySelector("[data-model-text]")?.value.includes(text), stretch);

const POST = ["have: Letter", "want: Reply", "# two ways", "Post (90%): Letter -> Reply  # slow", "Fax (0.5): Letter -> Reply"];

pageTest("six services are typed into a new model without a click", async (page) => {
  await newModel(page, [
    "Scan (99%): Paper -> Image",
    "Photo (90%): Paper -> Image",
    "Read (95%): Image -> Words",
    "Typist (80%): Image -> Words (0.9)",
    "Mail (98%): Words -> Sent",
    "Pigeon (40%): Words -> Sent",
    "have: Paper",
    "want: Sent",
    "target: 95%",
  ]);
  assert.match(await area(page).getAttribute("placeholder"), /->/);
  const { probability } = await answer(page, "optimal");
  assert.deepEqual(await chosen(page), ["Mail", "Read", "Scan", "Typist"]);
  assert.ok(Math.abs(probability - 0.99 * (1 - 0.05 * 0.28) * 0.98) < 1e-12);
});

pageTest("a model with no query is offered the obvious one", async (page) => {
  await newModel(page, ["Search (99%): City, Date -> Flight", "Book (95%): Flight, Card -> Ticket"]);
  await page.getByText("Perhaps Ticket, from City, Date and Card.").waitFor();
  await button(page, "Use this query").click();
  assert.equal((await answer(page, "optimal")).count, 2);
  await holds(page, "have: City, Date, Card\nwant: Ticket");
});

for (const colorScheme of ["light", "dark"]) {
  pageTest(`a half-typed line is marked with its cause, and the rest stays drawn (${colorScheme})`, { context: { colorScheme } }, async (page) => {
    await newModel(page, [...POST, "Bote ü (1.5): Letter"]);
    assert.equal(await page.locator('.bad[data-line="6"] u').textContent(), "1.5");
    assert.match(await page.locator(".callout").textContent(), /not a probability/);
    await answer(page, "optimal");
    assert.deepEqual(await chosen(page), ["Post"]);
    await assertAccessible(page, ".sidebar");

    await page.keyboard.press("Control+Home");
    await button(page, /^Line 6: "1.5" is not/).click();
    await page.keyboard.type("!");
    assert.match(await area(page).inputValue(), /Letter!$/);
  });
}

pageTest("marks stay behind their lines where long ones wrap", async (page) => {
  await button(page, "Text").click();
  const long = `Long: ${Array.from({ length: 60 }, (_, n) => `input number ${n}`).join(", ")} -> x`;
  await area(page).fill(["", long, "", "bad (", `${"y".repeat(300)}: a -> b`, "", "worse (", ""].join("\n"));
  await page.locator('.bad[data-line="7"]').waitFor();
  const [marks, text] = await page.evaluate(() => {
    const [copy, field] = document.querySelectorAll(".marks, [data-model-text]");
    for (const { style } of [copy, field]) Object.assign(style, { padding: "0 10px", minHeight: "0" });
    field.style.height = "0";
    return [copy.offsetHeight, field.scrollHeight];
  });
  assert.ok(Math.abs(marks - text) <= 1, `${marks} and ${text}`);
});

pageTest("sliders and forms rewrite only their own line, and keep the caret", async (page) => {
  await newModel(page, [...POST, "Half ("]);
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("Home");
  await drag(page, "Post, availability slider", 0.75, () => holds(page, "Post (75%)"));
  await button(page, "Edit Post").click();
  await enter(page, "Service name", "Royal Mail");
  await button(page, "All services").click();
  await page.locator(".row .service:focus").waitFor();
  await area(page).focus();
  await page.keyboard.type("Old ");
  const lines = [...POST.slice(0, 3), "Royal Mail (75%): Letter -> Reply  # slow", `Old ${POST[4]}`, "Half ("];
  await assertValue(area(page), lines.join("\n"));
  await field(page, "Availability of Old Fax").waitFor();
});

pageTest("typing and dragging share one history", async (page) => {
  await newModel(page, POST);
  const typed = POST.join("\n");
  await enter(page, "Availability of Fax", "0.95");
  await area(page).press("Control+End");
  await page.keyboard.insertText(" # new");
  await holds(page, "Fax (0.95): Letter -> Reply # new");
  await page.keyboard.press("Control+Z");
  await assertValue(area(page), typed.replace("0.5", "0.95"));
  await page.keyboard.press("Control+Z");
  await assertValue(area(page), typed);
  await assertValue(field(page, "Availability of Fax"), "0.50");
  await button(page, "Undo").click();
  await field(page, "Availability of Fax").waitFor({ state: "detached" });
  for (let step = 0; step < 3; step++) await button(page, "Redo").click();
  await holds(page, "Fax (0.95): Letter -> Reply # new");
});

pageTest("comments and a half-typed line survive a reload, but do not haunt a new model", async (page) => {
  await newModel(page, [...POST, "Half ("]);
  await page.reload();
  await button(page, "Text").click();
  await holds(page, `${POST.join("\n")}\nHalf (`);

  await newModel(page, ["# nothing yet"]);
  await page.reload();
  await holds(page, "# nothing yet");
  await newModel(page, ["#"]);
  await assertValue(area(page), "#");
});

pageTest("the text of every example says the whole of its model", async (page) => {
  const json = async () => {
    const [download] = await Promise.all([page.waitForEvent("download"), command(page, "Save", "Save as JSON")]);
    return Buffer.concat(await (await download.createReadStream()).toArray()).toString();
  };
  for (const example of ["The paper's", "A web shop", "Two of three", "Planning a trip"]) {
    await command(page, "Examples", example);
    const before = await json();
    await button(page, "Text").click();
    const text = await area(page).inputValue();
    await newModel(page, []);
    await area(page).fill(text);
    assert.equal(await json(), before, example);
  }
});

pageTest("a file of text opens with its comments, and a huge model says why it has no text", async (page) => {
  await openFiles(page, { "post.txt": POST.join("\r\n") });
  await holds(page, "# two ways\nPost (90%): Letter -> Reply  # slow\n");
  await openFiles(page, { "haystack.json": haystack(11_000) });
  await page.getByRole("heading", { name: "Haystack" }).waitFor();
  await button(page, "Text").click();
  await page.getByText("too large to edit as text").waitFor();
});
