// What the Node benchmarks share.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";

/**
 * @typedef {object} Probe See probe.rs.
 * @property {() => number} prune
 * @property {(seconds: number) => string} solve
 * @property {(seconds: number) => string} probability
 * @property {(trials: number) => number} sample
 * @property {() => void} free
 *
 * @typedef {object} Case
 * @property {string} name
 * @property {object} expect
 * @property {{ alpha: number }} [model]
 * @property {string[]} [files]
 * @property {number} [alpha]
 */

export const SHARED = process.env.SHARED ?? "../shared";
let instances = 0;

/**
 * A new instance of the probe, with memory of its own.
 * @returns {Promise<{ read: (file: string | Uint8Array) => Probe, megabytes: () => number }>}
 */
export async function loadProbe(folder = "target") {
  const url = new URL(`../${folder}/probe/probe.js?${instances++}`, import.meta.url);
  const glue = await import(url.href);
  const { memory } = glue.initSync({ module: readFileSync(new URL("probe_bg.wasm", url)) });
  return {
    read: (file) => (typeof file === "string" ? new glue.Probe(file) : glue.Probe.open(file)),
    megabytes: () => memory.buffer.byteLength / 2 ** 20,
  };
}

/**
 * @param {string} suite
 * @returns {Case[]}
 */
export function cases(suite) {
  const lines = readFileSync(join(SHARED, "cases", `${suite}.jsonl`), "utf8").trim().split("\n");
  return lines.map((line) => JSON.parse(line));
}

/**
 * A case's model as JSON text, with its target.
 * @param {Case} sample
 */
export function modelOf({ model, files = [], alpha }) {
  const paths = files.map((file) => join(SHARED, "data", file));
  const command = ["run", "--quiet", "--release", "--", "convert", ...paths];
  const read = model ?? JSON.parse(execFileSync("cargo", command, { encoding: "utf8", stdio: "pipe", maxBuffer: 2 ** 28 }));
  return JSON.stringify({ ...read, alpha: alpha ?? read.alpha });
}

/**
 * The milliseconds that some work takes.
 * @param {() => unknown} work
 */
export function timed(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/**
 * @param {number[]} values
 * @param {number} share
 */
export function quantile(values, share) {
  return [...values].sort((a, b) => a - b)[Math.ceil(share * values.length) - 1];
}

/**
 * Prints a row of a Markdown table.
 * @param {(string | number)[]} cells
 */
export function row(...cells) {
  const text = cells.map((cell) => (typeof cell === "number" && !Number.isInteger(cell) ? cell.toFixed(1) : cell));
  console.log(`| ${text.join(" | ")} |`);
}
