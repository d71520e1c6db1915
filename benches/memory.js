// The most wasm memory that any case of each suite takes in ten seconds. It never shrinks.
import { cases, loadProbe, modelOf, row } from "./support.js";

row("Suite", "Most memory, MB", "Case");
for (const suite of ["small", "tangled", "joined", "fewest", "redundant", "open", "designs", "covering", "exact"]) {
  let most = { size: 0, name: "" };
  for (const sample of cases(suite)) {
    const { read, megabytes } = await loadProbe();
    read(modelOf(sample))["whole" in sample.expect || "failure" in sample.expect ? "probability" : "solve"](10);
    if (megabytes() > most.size) most = { size: megabytes(), name: sample.name };
  }
  row(suite, most.size, most.name);
}
