/** The glue that wasm-bindgen writes for the page. */
declare const wasm_bindgen: {
  (options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  initSync(options: { module: WebAssembly.Module }): unknown;
};

interface Window {
  /** Called by the page whenever it needs a fresh worker. */
  startComposureWorker(): Worker;
}
