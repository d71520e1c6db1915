/** Services, subtypes, a query and a target, as in a model file. */
export interface Model {
  version?: number;
  title?: string;
  notes?: string;
  services: Service[];
  /** Each parameter's direct supertypes. */
  is_a?: Record<string, string[]>;
  query: Query;
  /** The target probability. Default 0.7. */
  alpha?: number;
}

export interface Service {
  /** Unique within the model. */
  name: string;
  /** The chance that the service is up. Default 1. */
  availability?: number;
  inputs?: string[];
  /** Each output with its chance, or a list of outputs that are certain. */
  outputs: Record<string, number> | string[];
}

export interface Query {
  provided?: string[];
  wanted: string[];
}

export interface Estimate {
  probability: number;
  /** Whether `probability` was computed rather than sampled. */
  exact: boolean;
  /** A 99.9% confidence interval; both ends equal `probability` when that is exact. */
  interval: [number, number];
}

/**
 * - `optimal`: meets the target, and it is proved that no smaller set does.
 * - `feasible`: meets the target; the minimum lies between `lower_bound` and its size.
 * - `infeasible`: even all services fall short; `probability` is what they reach.
 * - `below-target`: the least-violating answer of the paper's A*.
 * - `unknown`: a limit came first; `limit` says which.
 */
export type Status = "optimal" | "feasible" | "infeasible" | "below-target" | "unknown";

export interface Answer extends Estimate {
  status: Status;
  /** The chosen services, in the model's order. */
  services: string[];
  /** The order of execution: each stage can run once those before it have. */
  stages: string[][];
  /** The chosen services outside one likely single plan, which works without them. */
  backups: string[];
  /** It is proved that no smaller set meets the target. */
  lower_bound: number;
  elapsed_ms: number;
  /** The search states visited. */
  states: number;
  /** Wanted parameters that nothing can produce. */
  missing: string[];
  /** From A*: how far `probability` falls short, in percent of the target. */
  violation: number | null;
  /** From A*: its own estimate of the probability. */
  estimate: number | null;
  /** The limit that ended the search early, in words. */
  limit: string | null;
}

export interface SolveOptions {
  /** Replaces the model's target. */
  alpha?: number;
  /** Composure's own search (the default), or one of the paper's two methods. */
  algorithm?: "best" | "exhaustive" | "astar";
  /** The most neighbours that A* generates for a state. Default 3. */
  neighbours?: number;
  /** Services that the answer must hold. */
  required?: string[];
  /** Services that the answer must not hold, even if they are also required. */
  forbidden?: string[];
  /** Seconds after which the best answer so far is returned. Finite; default 10. */
  timeLimit?: number;
}

export interface ProbabilityOptions {
  /** Default: all of the model's. */
  services?: string[];
  /** Seconds after which an estimate is returned. Finite; default 10. */
  timeLimit?: number;
}

export interface DrawOptions extends SolveOptions {
  /** Default `dependency`. */
  view?: "dependency" | "hyper";
  /** Default `svg`. */
  format?: "svg" | "dot";
}

export interface InputFile {
  /** What messages call it. */
  name: string;
  content: string | Uint8Array;
}

export interface Reading {
  /** With the first of the queries, or an empty one. Probabilities that the files lack are 1. */
  model: Model;
  queries: { name: string; query: Query }[];
  /** What was left out or assumed. */
  notices: string[];
}

/**
 * Finds the fewest services that meet the target. The model may be JSON text.
 * @throws {Error} If the model or an option is faulty. A target out of reach is not an error.
 */
export function solve(model: Model | string, options?: SolveOptions): Answer;

/**
 * Computes the probability that a set of services succeeds.
 * @throws {Error} If the model or an option is faulty.
 */
export function probability(model: Model | string, options?: ProbabilityOptions): Estimate;

/**
 * Solves the model and draws a network with the answer marked.
 * @throws {Error} If the model or an option is faulty.
 */
export function draw(model: Model | string, options?: DrawOptions): string;

/**
 * Reads one model from a file, a zip, a share link or the files of a set, in any known format.
 * @throws {Error} Naming the file, the place and the cause.
 */
export function read(files: InputFile[]): Reading;
