// What release 2 added to the API. It must pass the type checker and then run.
import { draw, link, readLink, solve, tradeOff } from "composure";
import type { Cause, Model, TradeOff } from "composure";

const zone: Cause = { name: "Zone", availability: 0.5 };
const model: Model = {
  version: 2,
  unit: "€",
  causes: [zone],
  services: [
    { name: "A", cost: 1, causes: ["Zone"], outputs: ["a"] },
    { name: "B", cost: 2, outputs: ["b"] },
    { name: "Both", cost: 9, outputs: ["a", "b"] },
    { name: "Vote", cost: 0, inputs: ["a", "b", "c"], at_least: 2, outputs: ["y"] },
  ],
  query: { wanted: ["y"] },
  alpha: 0.5,
};

const cheapest = solve(model, { minimise: "cost" });
const curve: TradeOff = tradeOff({ ...model, minimise: "cost" }, { timeLimit: 60 });
const opened = readLink(link(model, { base: "https://example.org/", forbidden: ["Both"], relevant: true }));
const facts = [
  solve(model).cost === 9,
  cheapest.cost === 3 && cheapest.cost_bound === 3 && cheapest.failure === 0.5,
  curve.points.map(({ cost, estimate, proved }) => [cost, estimate.probability, proved]).join() === "3,0.5,true,9,1,true",
  solve(opened.model, opened.options).cost === 3,
  draw(model, { view: "plan", width: "180mm", direction: "down" }).includes('width="180mm"'),
];
if (facts.includes(false)) throw new Error(`the package gave wrong results: ${facts}`);
