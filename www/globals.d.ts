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
  /** See www/rescue.js. */
  composureRescue: {
    /** Takes the way to the page's model file. */
    readModelWith(read: () => string | undefined): void;
    /** Takes the worker that holds a second copy of the model. */
    fallBackOn(worker: Worker): void;
    save(): Promise<void>;
  };
  /** Called by the page; see src/web/page/browser/export.rs. */
  composureExport: {
    copy(text: string): Promise<void>;
    png(svg: string): Promise<ArrayBuffer>;
    offlinePage(fragment: string): Promise<ArrayBuffer>;
  };
}
