// Time and wasm memory to read and prune 10,000 and 100,000 services.
import { loadProbe, quantile, row, timed } from "./support.js";
import { workbook } from "./workbook.js";

/**
 * @param {number[]} indices
 * @param {(index: number) => { inputs: string[], outputs: string[] }} links
 * @param {Record<string, string[]>} subtypes
 */
const json = (indices, links, subtypes = {}) =>
  JSON.stringify({
    services: indices.map((index) => ({ name: `S${index}`, availability: 0.9, ...links(index) })),
    is_a: subtypes,
    query: { provided: ["p0"], wanted: [`p${indices.length}`] },
  });

/** @type {Record<string, (indices: number[]) => string | Uint8Array>} */
const SHAPES = {
  chain: (indices) => json(indices, (index) => ({ inputs: [`p${index}`], outputs: [`p${index + 1}`] })),
  "web with subtypes": (indices) =>
    json(
      indices,
      (index) => ({
        inputs: [...new Set([index, index >> 1, Math.floor(index * 0.9)])].map((n) => `p${n}`),
        outputs: [`sub${index + 1}`, `spare${index}`, `p${index >> 2}`],
      }),
      Object.fromEntries(indices.map((index) => [`sub${index + 1}`, [`p${index + 1}`]])),
    ),
  "chain in a workbook": (indices) =>
    workbook([
      ["Service", "Inputs", "Outputs", "Availability"],
      ...indices.map((index) => [`S${index}`, `p${index}`, `p${index + 1}`, 0.9]),
      ["Have:", "p0"],
      ["Want:", `p${indices.length}`],
    ]),
};

/**
 * @param {string} shape
 * @param {number} count
 */
async function measure(shape, count) {
  const file = SHAPES[shape](Array.from({ length: count }, (_, index) => index));
  const times = [];
  const sizes = [];
  for (let run = 0; run < 7; run++) {
    const { read, megabytes } = await loadProbe();
    const empty = megabytes();
    times.push(timed(() => read(file).prune()));
    sizes.push(megabytes() - empty);
  }
  return [quantile(times, 0.5), quantile(sizes, 0.5)];
}

row("Shape", "10,000: ms", "MB", "100,000: ms", "MB", "Time grows", "Memory grows");
for (const shape of Object.keys(SHAPES)) {
  await measure(shape, 10_000);
  const [small, large] = [await measure(shape, 10_000), await measure(shape, 100_000)];
  row(shape, ...small, ...large, large[0] / small[0], large[1] / small[1]);
}
