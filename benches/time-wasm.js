// For peers.py: `solve` or `probability` of the model on standard input, with the median time.
import { readFileSync } from "node:fs";
import { loadProbe, quantile, timed } from "./support.js";

const verb = process.argv[2] === "solve" ? "solve" : "probability";
const probe = (await loadProbe()).read(readFileSync(0, "utf8"));
let result = "";
const times = [];
// Every run starts with no caches. Two seconds of them let the engine compile its fast code.
for (const start = performance.now(); performance.now() - start < 2000; ) {
  times.push(timed(() => (result = probe[verb](10))));
}
console.log(JSON.stringify({ ...JSON.parse(result), seconds: quantile(times, 0.5) / 1e3 }));
