// The sampler's trials a second with wasm SIMD, beside the same code on 64-bit words.
import { cases, loadProbe, modelOf, quantile, row, timed } from "./support.js";

const TRIALS = 1 << 19;
const builds = [await loadProbe("target"), await loadProbe("target/scalar")];
const samples = [...cases("tangled"), ...cases("redundant")];

row("Model", "SIMD, million trials/s", "64-bit", "Ratio");
for (const sample of samples.filter(({ name }) => /tangled-24-0|qws-06-0.5|flaky/.test(name))) {
  const probes = builds.map((build) => build.read(modelOf(sample)));
  if (probes[0].sample(TRIALS) !== probes[1].sample(TRIALS)) throw new Error("the builds disagree");
  // In turns, so that both meet the same noise.
  const rounds = Array.from({ length: 9 }, () => probes.map((probe) => timed(() => probe.sample(TRIALS))));
  const [simd, scalar] = [0, 1].map((build) => TRIALS / 1e3 / quantile(rounds.map((round) => round[build]), 0.5));
  row(sample.name, simd, scalar, (simd / scalar).toFixed(2));
}
