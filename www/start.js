// Starts the page.
(async () => {
  const status = /** @type {HTMLElement} */ (document.getElementById("loading-status"));
  const glue = /** @type {HTMLScriptElement} */ (document.getElementById("glue"));
  const wasm = /** @type {HTMLLinkElement} */ (document.getElementById("wasm"));

  /** @returns {Promise<WebAssembly.Module>} */
  async function compile() {
    // A sandboxed frame or a local file may run its neighbours as scripts, but not fetch them.
    if (origin === "null" || !wasm.href) return window.composureEngines.unpack("wasm");
    const response = await fetch(wasm.href);
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    // Compiling during the download is allowed only under the right MIME type.
    return response.headers.get("Content-Type") === "application/wasm"
      ? WebAssembly.compileStreaming(response)
      : WebAssembly.compile(await response.arrayBuffer());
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
    window.composureEngines.useStarter(glue.src, module);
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
