// Needs `scripts/package npm`, and CHROMIUM for the last test.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

import { draw, link, probability, read, readLink, solve, tradeOff } from "../../target/npm/node.js";
import { withPage } from "./browser.js";

const pair = {
  services: [
    { name: "A", availability: 0.5, inputs: ["x"], outputs: ["y"] },
    { name: "<B>", availability: 0.75, inputs: ["x"], outputs: ["y"] },
  ],
  query: { provided: ["x"], wanted: ["y"] },
};

test("solve follows its options", () => {
  assert.deepEqual(solve(pair).services, ["<B>"]);
  assert.deepEqual(solve(JSON.stringify(pair), { alpha: 0.8 }).backups, ["A"]);
  assert.deepEqual(solve(pair, { alpha: 0.5, required: ["A"] }).services, ["A"]);
  assert.equal(solve(pair, { forbidden: ["<B>"] }).status, "infeasible");
});

test("an answer has exactly the fields that the types declare", () => {
  const types = readFileSync(new URL("../../npm/index.d.ts", import.meta.url), "utf8");
  const bodies = [...types.matchAll(/interface (?:Estimate|Answer) [^]*?\n}/g)].join("");
  const declared = [...bodies.matchAll(/^ {2}(\w+):/gm)].map((match) => match[1]);
  assert.deepEqual(Object.keys(solve(pair)).sort(), declared.sort());
});

test("probability takes all services or some", () => {
  assert.deepEqual(probability(pair), { probability: 0.875, failure: 0.125, exact: true, interval: [0.875, 0.875] });
  assert.equal(probability(pair, { services: ["A"] }).probability, 0.5);
  assert.equal(probability(pair, { services: [] }).probability, 0);
});

test("draw gives SVG or DOT, in which names stay text", () => {
  assert.match(draw(pair), /<svg[^]*&lt;B/);
  assert.notEqual(draw(pair, { view: "hyper" }), draw(pair));
  assert.match(draw(pair, { format: "dot" }), /^digraph/);
});

test("tradeOff gives a point for each size, and follows the options", () => {
  const points = (options) => tradeOff(pair, options).points.map(({ services, estimate, proved }) => [services, estimate.probability, proved]);
  assert.deepEqual(points(), [[["<B>"], 0.75, true], [["A", "<B>"], 0.875, true]]);
  assert.deepEqual(points({ forbidden: ["<B>"] }), [[["A"], 0.5, true]]);
});

test("a link opens with its model and its options, and needs no query", () => {
  const options = { algorithm: "astar", neighbours: 2, required: ["A"], forbidden: [] };
  const address = link(pair, { ...options, alpha: 0.25, base: "https://example.org/" });
  assert.match(address, /^https:\/\/example\.org\/#v1\./);
  const opened = readLink(address);
  assert.deepEqual([opened.model.alpha, opened.model.query, opened.options], [0.25, pair.query, options]);
  assert.equal(readLink(link({ services: pair.services })).model.services.length, 2);
});

test("faults are exceptions that name the cause, and the module goes on working", () => {
  const loop = {};
  loop.self = loop;
  const faults = [
    [() => solve(), /model/],
    [() => solve(loop), /cannot be written as JSON/],
    [() => solve({ ...pair, alhpa: 0.5 }), /did you mean "alpha"/],
    [() => solve({ ...pair, alpha: NaN }), /expected a probability/],
    [() => solve({ services: [] }), /wants nothing/],
    [() => solve(pair, { alpha: 2 }), /not a probability/],
    [() => solve(pair, { alpha: NaN }), /options/],
    [() => solve(pair, { timelimit: 1 }), /unknown field `timelimit`/],
    [() => solve(pair, { timeLimit: -1 }), /timeLimit/],
    [() => draw(pair, { view: "side" }), /side/],
    [() => probability(pair, { services: ["C"] }), /no service named "C"/],
    [() => read([{ name: "m.json", content: "{" }]), /m\.json, line 1/],
    [() => read([{ name: "m.json", content: 1 }]), /neither text nor/],
    [() => solve(pair, { minimise: "time" }), /time/],
    [() => draw(pair, { width: "wide" }), /options/],
    [() => solve({ ...pair, services: [{ ...pair.services[0], causes: ["Zone"] }] }), /Zone/],
    [() => readLink(link(pair).slice(0, -1)), /cut short or damaged/],
    [() => readLink(), /expected a link/],
    [() => read("m.json"), /expected a list/],
  ];
  for (const [call, message] of faults) assert.throws(call, { name: "Error", message });
  assert.equal(solve(pair).status, "optimal");
});

test("read decodes UTF-16, code pages and either form of an accent", () => {
  const table = "Service;Inputs;Outputs;Availability\nCafé;x;y;0,5\n";
  for (const content of [table.normalize("NFD"), Buffer.from(`\uFEFF${table}`, "utf16le"), Buffer.from(table, "latin1")]) {
    assert.deepEqual(read([{ name: "t.csv", content }]).model.services, [
      { name: "Café", availability: 0.5, inputs: ["x"], outputs: { y: 1 } },
    ]);
  }
  const euro = Buffer.from(table.replace("Café", "\x80"), "latin1");
  assert.equal(read([{ name: "t.csv", content: euro }]).model.services[0].name, "€");
});

test("read can be told what the columns hold", () => {
  const files = [{ name: "t.csv", content: "Service,Inputs,Outputs,Q\nA,x,y,0.5\n" }];
  assert.equal(read(files, { columns: [{ header: "Q", meaning: "availability" }] }).model.services[0].availability, 0.5);
  assert.throws(() => read(files, { colums: [] }), /unknown field `colums`/);
});

test("a chain of 50,000 services overflows no stack", () => {
  const length = 50_000;
  const services = Array.from({ length }, (_, n) => ({ name: `s${n}`, inputs: [`p${n}`], outputs: [`p${n + 1}`] }));
  const chain = { services, query: { provided: ["p0"], wanted: [`p${length}`] } };
  assert.equal(solve(chain, { timeLimit: 60 }).services.length, length);
});

test("the module solves in a browser", async () => {
  const folder = fileURLToPath(new URL("../../target", import.meta.url));
  const services = await withPage(folder, "npm/LICENSE", (page) =>
    page.evaluate(async (model) => (await import("/npm/index.js")).solve(model).services, pair),
  );
  assert.deepEqual(services, ["<B>"]);
});
