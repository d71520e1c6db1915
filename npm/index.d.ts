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
  /** What an answer has the least of. Default `services`. */
  minimise?: Minimise;
  /** What costs are counted in. Only a label. */
  unit?: string;
  causes?: Cause[];
}

export type Minimise = "services" | "cost";

/** An event that several services depend on, such as a zone. It is never chosen, counted or charged. */
export interface Cause {
  /** Unique among the model's causes. */
  name: string;
  /** The chance that it holds. Default 1. */
  availability?: number;
}

export interface Service {
  /** Unique within the model. */
  name: string;
  /** The chance that the service is up. Default 1. */
  availability?: number;
  inputs?: string[];
  /** Each output with its chance, or a list of outputs that are certain. */
  outputs: Record<string, number> | string[];
  /** From 0 to 10⁹, with at most four decimals. Default 1. */
  cost?: number;
  /** The names of the causes that must all hold for it to be up. */
  causes?: string[];
  /** It runs when this many of its inputs are there. Default: all. */
  at_least?: number;
}

export interface Query {
  provided?: string[];
  wanted: string[];
}

export interface Estimate {
  probability: number;
  /** The chance of failure. When exact, it keeps its digits however small it is. */
  failure: number;
  /** Whether `probability` was computed rather than sampled. */
  exact: boolean;
  /** A 99.9% confidence interval; both ends equal `probability` when that is exact. */
  interval: [number, number];
}

/**
 * - `optimal`: meets the target, and it is proved that no smaller (or cheaper) set does.
 * - `feasible`: meets the target; the minimum lies between its bound and its size (or cost).
 * - `infeasible`: even all services fall short; `probability` is what they reach.
 * - `below-target`: the least-violating answer of the paper's A*.
 * - `unknown`: a limit came first, or the algorithm does not cover the model; `limit` says which.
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
  /** What the chosen services cost together. */
  cost: number;
  /** It is proved that no cheaper set meets the target. */
  cost_bound: number;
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

/** The best set found for one size or cost. */
export interface TradeOffPoint {
  services: string[];
  cost: number;
  estimate: Estimate;
  /** Whether it is proved that no set of this size or cost does better. */
  proved: boolean;
}

export interface TradeOff {
  /** Each is larger or dearer than the one before, and likelier. None if nothing can succeed. */
  points: TradeOffPoint[];
  elapsed_ms: number;
  /** What ended the search early, in words. The curve may then lack points. */
  limit: string | null;
}

export interface SolveOptions {
  /** Replaces the model's target. */
  alpha?: number;
  /** Replaces what the model minimises. */
  minimise?: Minimise;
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
  /** One of the two networks, or the answer as a block diagram. Default `dependency`. */
  view?: "dependency" | "hyper" | "plan";
  /** Default `svg`. */
  format?: "svg" | "dot";
  /** The width on paper, such as `180mm`, `8.5cm` or `7in`. Default: what suits the type. */
  width?: string;
  /** Default: what suits the drawing's shape. */
  direction?: "right" | "down";
}

export interface LinkOptions extends SolveOptions {
  /** The address of the page. Without one, the link is only its fragment, from the `#` on. */
  base?: string;
  /** Whether to leave out the services that the query cannot use. */
  relevant?: boolean;
}

export interface Linked {
  model: Model;
  /** The solver, and the required and forbidden services. */
  options: SolveOptions;
}

export interface InputFile {
  /** What messages call it. */
  name: string;
  content: string | Uint8Array;
}

/** What a column of a table holds. */
export type Column =
  | "service" | "inputs" | "outputs" | "output-probabilities" | "availability" | "unavailability"
  | "cost" | "causes" | "cause-availability" | "at-least" | "ignore";

export interface ReadOptions {
  /** The encoding of files that are not Unicode, such as `windows-1251`. */
  encoding?: string;
  /** The sheet of a workbook that holds the services. */
  sheet?: string;
  /** The row of a table's header, from 1, or 0 if it has none. */
  headerRow?: number;
  /** What some columns hold, each by its header or its number from 1. The others go by their headers. */
  columns?: { header: string; meaning: Column }[];
}

export interface Reading {
  /** With the first of the queries, or an empty one. Probabilities that the files lack are 1. */
  model: Model;
  queries: { name: string; query: Query }[];
  /** What was left out or assumed. */
  notices: string[];
}

/**
 * Finds the fewest, or the cheapest, services that meet the target. The model may be JSON text.
 * @throws {Error} If the model or an option is faulty. A target out of reach is not an error.
 */
export function solve(model: Model | string, options?: SolveOptions): Answer;

/**
 * Computes the probability that a set of services succeeds.
 * @throws {Error} If the model or an option is faulty.
 */
export function probability(model: Model | string, options?: ProbabilityOptions): Estimate;

/**
 * Finds the best probability for each number of services or, if cost is minimised, for each cost.
 * The target and the algorithm play no part.
 * @throws {Error} If the model or an option is faulty.
 */
export function tradeOff(model: Model | string, options?: SolveOptions): TradeOff;

/**
 * Solves the model and draws it with the answer marked.
 * @throws {Error} If the model or an option is faulty.
 */
export function draw(model: Model | string, options?: DrawOptions): string;

/**
 * Reads one model from a file, a zip, a share link or the files of a set, in any known format.
 * @throws {Error} Naming the file, the place and the cause.
 */
export function read(files: InputFile[], options: ReadOptions | undefined): Reading;
export function read(files: InputFile[]): Reading;

/**
 * Makes a link that opens the model in the page. The link itself holds the model.
 * @throws {Error} If the model or an option is faulty, or the model is too large for a link.
 */
export function link(model: Model | string, options?: LinkOptions): string;

/**
 * Opens a link, or its fragment alone.
 * @throws {Error} If it is not a link, or is damaged or too new.
 */
export function readLink(link: string): Linked;
