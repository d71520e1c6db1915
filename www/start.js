// Starts the page. One wasm module is both the page and its worker, so the two always match.
(async () => {
  const status = /** @type {HTMLElement} */ (document.getElementById("loading-status"));
  const glue = /** @type {HTMLScriptElement} */ (document.getElementById("glue"));
  const wasm = /** @type {HTMLLinkElement} */ (document.getElementById("wasm"));

  /** The worker's first code. The module then takes over its messages. */
  function awaitModule() {
    onmessage = ({ data }) => wasm_bindgen.initSync({ module: data });
    onmessageerror = () => {
      throw new Error("the module did not arrive");
    };
  }

  /** @returns {Promise<WebAssembly.Module>} */
  async function compile() {
    const response = await fetch(wasm.href);
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    // Compiling during the download is allowed only under the right MIME type.
    return response.headers.get("Content-Type") === "application/wasm"
      ? WebAssembly.compileStreaming(response)
      : WebAssembly.compile(await response.arrayBuffer());
  }

  if (typeof WebAssembly === "undefined") {
    status.textContent =
      "This page needs WebAssembly, which is turned off in this browser. Turn it on, or use another browser.";
    return;
  }
  status.textContent = "Loading…";
  try {
    const module = await compile();
    // A worker made from a blob has the page's origin, even in a frame or a local file.
    const source = `importScripts(${JSON.stringify(glue.src)}); (${awaitModule})();`;
    const address = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    window.startComposureWorker = () => {
      const worker = new Worker(address);
      worker.postMessage(module);
      return worker;
    };
    await wasm_bindgen({ module_or_path: module });
    document.getElementById("loading")?.remove();
  } catch (error) {
    const advice =
      error instanceof WebAssembly.CompileError
        ? "It needs a browser from 2023 or later, with WebAssembly allowed."
        : "Check the connection, then reload.";
    status.textContent = `Composure could not start. ${advice} (${error})`;
  }
})();
