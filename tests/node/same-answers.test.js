// Needs `scripts/package npm` and `cargo build`. COMPOSURE may name another build of the command.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

import { draw, link, probability, solve, tradeOff } from "../../target/npm/node.js";

const COMMAND = process.env.COMPOSURE ?? fileURLToPath(new URL("../../target/debug/composure", import.meta.url));
// Long enough for every search here to finish, even on a slow machine.
const TIME_LIMIT = 300;

function native(args, model) {
  const { stdout, stderr, status, error } = spawnSync(COMMAND, args, { input: JSON.stringify(model), encoding: "utf8" });
  assert.ok(status === 0 || status === 1, error ?? stderr);
  return stdout;
}

function assertSame(model, algorithm = "best") {
  const flags = ["-", "--json", "--time-limit", `${TIME_LIMIT}`];
  const options = { timeLimit: TIME_LIMIT };
  const expected = JSON.parse(native(["solve", "--algorithm", algorithm, ...flags], model));
  assert.deepEqual({ ...solve(model, { algorithm, ...options }), elapsed_ms: 0 }, { ...expected, elapsed_ms: 0 });
  assert.deepEqual(probability(model, options), JSON.parse(native(["probability", ...flags], model)));
  return expected.status;
}

const example = (id) => JSON.parse(native(["convert", "--example", id], null));

/** Cyclic, with subtypes, and with few distinct numbers so that there are many ties to break. */
function randomModel(seed) {
  const below = (end) => (seed = (seed * 48271) % 2147483647) % end;
  const chance = () => [0.7, 0.9, 0.9, 1][below(4)];
  const services = Array.from({ length: 8 + below(18) }, (_, index) => {
    const level = 1 + (index % 6);
    const outputs = { [`p${level}`]: chance(), [`p${1 + below(6)}`]: chance() };
    return { name: `s${index}`, availability: chance(), inputs: [`p${below(level)}`, `p${below(level)}`], outputs };
  });
  const query = { provided: ["p0"], wanted: ["p4", "p5", "p6"] };
  return { services, is_a: { p2: ["p3"] }, query, alpha: [0, 0.5, 0.8, 0.95][below(4)] };
}

test("the examples give the same answers natively and in wasm", () => {
  for (const id of ["dinner", "paper", "shared", "cycle", "travel", "shop", "quorum"]) {
    for (const alpha of [0, 0.7, 0.9]) assertSame({ ...example(id), alpha });
  }
});

test("so do the paper's methods", () => {
  for (const algorithm of ["exhaustive", "astar"]) assertSame(example("paper"), algorithm);
});

test("so do random models", () => {
  const statuses = new Set(Array.from({ length: 60 }, (_, seed) => assertSame(randomModel(seed + 1))));
  assert.deepEqual(statuses, new Set(["optimal", "infeasible"]));
});

test("so do the cheapest design, its curve and its link", () => {
  const shop = { ...example("shop"), minimise: "cost" };
  assert.equal(assertSame(shop), "optimal");
  const curve = JSON.parse(native(["tradeoff", "-", "--json", "--time-limit", `${TIME_LIMIT}`], shop));
  assert.deepEqual(tradeOff(shop, { timeLimit: TIME_LIMIT }).points, curve.points);
  assert.equal(link(shop, { base: "https://example.org/" }), native(["link", "-", "--base", "https://example.org/"], shop).trimEnd());
});

test("the drawings are the same too", () => {
  for (const view of ["dependency", "hyper", "plan"]) {
    const model = example("dinner");
    assert.equal(draw(model, { view }).trimEnd(), native(["draw", "-", "--view", view], model).trimEnd());
  }
});
