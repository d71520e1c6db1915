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
    // A sandboxed frame or a local file may run its neighbours as scripts, but not fetch them.
    const response = await (origin === "null" || !wasm.href ? unpack() : fetch(wasm.href));
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    // Compiling during the download is allowed only under the right MIME type.
    return response.headers.get("Content-Type") === "application/wasm"
      ? WebAssembly.compileStreaming(response)
      : WebAssembly.compile(await response.arrayBuffer());
  }

  /** The module, from the script that scripts/pack-wasm.js writes. */
  async function unpack() {
    await new Promise((onload, fail) => {
      const onerror = () => fail(new Error("the solver could not be fetched"));
      document.head.append(Object.assign(document.createElement("script"), { src: wasm.dataset.packed, onload, onerror }));
    });
    const bytes = Uint8Array.from(atob(window.composurePacked), (letter) => letter.charCodeAt(0));
    return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
  }

  /** Keeps the messages of an embedding page, and returns a function that delivers them. */
  function holdMessages() {
    /** @type {MessageEvent[]} */
    const held = [];
    const hold = (/** @type {MessageEvent} */ event) => held.push(event);
    addEventListener("message", hold);
    return () => {
      removeEventListener("message", hold);
      for (const event of held) dispatchEvent(event);
    };
  }

  if (typeof WebAssembly === "undefined") {
    status.textContent =
      "This page needs WebAssembly, which is turned off in this browser. Turn it on, or use another browser.";
    return;
  }
  status.textContent = "Loading…";
  try {
    const deliverMessages = holdMessages();
    const module = await compile();
    // A worker made from a blob has the page's origin, even in a frame or a local file.
    const source = `importScripts(${JSON.stringify(glue.src)}); (${awaitModule})();`;
    const address = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    window.startComposureWorker = () => {
      const worker = new Worker(address);
      worker.postMessage(module);
      window.composureRescue.fallBackOn(worker);
      return worker;
    };
    await wasm_bindgen({ module_or_path: module });
    document.getElementById("loading")?.remove();
    deliverMessages();
  } catch (error) {
    const advice =
      error instanceof WebAssembly.CompileError
        ? "It needs a browser from 2023 or later, with WebAssembly allowed."
        : error instanceof WebAssembly.RuntimeError
          ? "This is a fault in Composure. Your saved work is still in this browser."
          : "Check the connection, then reload.";
    status.textContent = `Composure could not start. ${advice} (${error})`;
  }
})();
