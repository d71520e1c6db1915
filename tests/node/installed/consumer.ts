// A user of the installed package. It must pass the type checker, and then run.
import { type Answer, type Model, draw, probability, read, solve } from "composure";

const model: Model = {
  services: [
    { name: "A", availability: 0.5, inputs: ["x"], outputs: ["y"] },
    { name: "B", availability: 0.5, inputs: ["x"], outputs: { y: 1 } },
  ],
  query: { provided: ["x"], wanted: ["y"] },
};

const answer: Answer = solve(model, { alpha: 0.75 });
const copy = read([{ name: "model.json", content: JSON.stringify(model) }]).model;
const facts = [
  answer.status === "optimal" && answer.services.length === 2,
  probability(copy, { services: ["A"] }).probability === 0.5,
  draw(model, { view: "hyper" }).includes("<svg"),
];
if (facts.includes(false)) throw new Error(`the package gave wrong results: ${facts}`);

// @ts-expect-error The types know the names of the options.
export const misspelt = () => solve(model, { alfa: 0.75 });
