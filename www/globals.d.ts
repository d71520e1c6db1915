/** The glue that wasm-bindgen writes for the page. */
declare const wasm_bindgen: {
  (options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  initSync(options: { module: WebAssembly.Module }): unknown;
};

interface Window {
  /** Called by the page whenever it needs a fresh worker. */
  startComposureWorker(): Worker;
  /** The wasm module, gzipped and in Base64, once its script has run. */
  composurePacked: string;
  /** Called by the page; see src/web/page/browser/export.rs. */
  composureExport: {
    copy(text: string): Promise<void>;
    png(svg: string): Promise<ArrayBuffer>;
    offlinePage(fragment: string): Promise<ArrayBuffer>;
  };
}
