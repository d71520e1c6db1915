/** The glue that wasm-bindgen writes for a module. */
interface Glue {
  (options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  initSync(options: { module: WebAssembly.Module }): unknown;
  /** Runs an engine for whoever is at the other end. */
  serve(line: Window | MessagePort): void;
}

declare const wasm_bindgen: Glue;

/** The page's end of the line to an engine. */
type EngineLine = Worker | (MessagePort & { terminate(): void });

interface Window {
  /** See www/engines.js. */
  composureEngines: {
    unpack(id: "wasm" | "engine"): Promise<WebAssembly.Module>;
    useStarter(glueAddress: string, module: WebAssembly.Module): void;
    /** Fetches the whole engine. Those started afterwards are whole. */
    useWhole(hasWorkers: boolean): Promise<void>;
    start(): EngineLine;
  };
  /** In a worker: ends it, and has the page start a whole engine. */
  giveWay(): never;
  /** The page's module and the whole engine's, gzipped and in Base64, each once its script has run. */
  composurePacked: { wasm: string; engine: string; bindEngine(): Glue };
  /** See www/rescue.js. */
  composureRescue: {
    /** Takes the way to the page's model file. */
    readModelWith(read: () => string | undefined): void;
    /** Takes the worker that holds a second copy of the model. */
    fallBackOn(worker: EngineLine): void;
    save(): Promise<void>;
  };
  /** Called by the page; see src/web/page/browser/export.rs. */
  composureExport: {
    copy(text: string): Promise<void>;
    png(svg: string): Promise<ArrayBuffer>;
    offlinePage(fragment: string): Promise<ArrayBuffer>;
  };
}
