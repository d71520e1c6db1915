// A program written against release 1, which uses every function, option, field and type of its
// API. It must pass the type checker and then run. Never change it to suit a later release.
import { draw, probability, read, solve } from "composure";
import type { Answer, DrawOptions, Estimate, InputFile, Model, ProbabilityOptions } from "composure";
import type { Query, Reading, Service, SolveOptions, Status } from "composure";

function same(actual: unknown, expected: unknown) {
  const [found, wanted] = [actual, expected].map((value) => JSON.stringify(value));
  if (found !== wanted) throw new Error(`expected ${wanted}, but got ${found}`);
}

const taxi: Service = { name: "Taxi", availability: 0.5, inputs: ["Fare"], outputs: ["Ride"] };
const tram: Service = { name: "Tram", availability: 0.75, outputs: { "Tram ride": 0.5 } };
const query: Query = { provided: ["Fare"], wanted: ["Ride"] };
const is_a = { "Tram ride": ["Ride"] };
const model: Model = { version: 1, title: "Rides", notes: "Two ways", services: [taxi, tram], is_a, query, alpha: 0.625 };

const answer: Answer = solve(model);
same([answer.status, answer.services, answer.stages, answer.backups], ["optimal", ["Taxi", "Tram"], [["Taxi", "Tram"]], ["Tram"]]);
same([answer.probability, answer.exact, answer.interval, answer.lower_bound], [0.6875, true, [0.6875, 0.6875], 2]);
same([answer.missing, answer.violation, answer.estimate, answer.limit], [[], null, null, null]);
same([typeof answer.elapsed_ms, typeof answer.states], ["number", "number"]);

// No status may be added: a caller's table of them would lack it.
const options: Record<Exclude<Status, "unknown">, SolveOptions> = {
  optimal: { algorithm: "exhaustive", alpha: 0.5, timeLimit: 60 },
  feasible: { algorithm: "astar", required: ["Tram"] },
  infeasible: { algorithm: "best", forbidden: ["Taxi"] },
  "below-target": { algorithm: "astar", neighbours: 1 },
};
for (const [status, chosen] of Object.entries(options)) same(solve(JSON.stringify(model), chosen).status, status);

const some: ProbabilityOptions = { services: ["Tram"], timeLimit: 60 };
const estimate: Estimate = probability(model, some);
same([estimate.probability, estimate.exact, estimate.interval], [0.375, true, [0.375, 0.375]]);
same(probability(JSON.stringify(model)).probability, 0.6875);

const graph: DrawOptions = { ...options.optimal, view: "hyper", format: "dot" };
same(draw(model, graph).startsWith("digraph"), true);
same(draw(model, { view: "dependency", format: "svg" }), draw(model));
same(solve(model, graph).services, ["Taxi"]);

const text = JSON.stringify(model);
const files: InputFile[] = [text, Uint8Array.from(text, (letter) => letter.charCodeAt(0))].map((content) => ({ name: "rides.json", content }));
for (const file of files) {
  const reading: Reading = read([file]);
  same([reading.model.version, reading.model.title, reading.model.is_a, reading.notices], [1, "Rides", is_a, []]);
  same(reading.queries, [{ name: "rides.json", query }]);
  same(solve(reading.model).services, answer.services);
}

same([files.slice(0, 1)].map(read).length, 1);

let fault: unknown;
try {
  // @ts-expect-error The types know the names of the options.
  solve(model, { alfa: 0.75 });
} catch (error) {
  fault = error;
}
same(fault instanceof Error && fault.message.includes("alfa"), true);
