// Starts the engines that compute for the page. The page's own module holds a starter engine. The
// whole one is fetched when that is not enough (see src/on_demand.rs), or where workers are blocked.
(() => {
  /** Starts an engine of the kind that is now in use. @type {() => EngineLine} */
  let start;
  /** @type {Promise<WebAssembly.Module> | undefined} */
  let wholeModule;

  /** A worker's first code. The module then takes over its messages. */
  function awaitModule() {
    onmessage = ({ data }) => {
      onmessage = null;
      wasm_bindgen.initSync({ module: data });
      wasm_bindgen.serve(self);
    };
    onmessageerror = () => {
      throw new Error("the module did not arrive");
    };
    self.giveWay = () => {
      postMessage("incomplete");
      // Only an exception gets out of wasm at once, and this one is no fault.
      onerror = () => true;
      close();
      throw new Error("the whole engine takes over");
    };
  }

  /**
   * @param {string} glue Code that defines `wasm_bindgen`.
   * @param {WebAssembly.Module} module
   */
  function inWorker(glue, module) {
    // A worker made from a blob has the page's origin, even in a frame or a local file.
    const address = URL.createObjectURL(new Blob([`${glue}; (${awaitModule})();`], { type: "text/javascript" }));
    return () => {
      const worker = new Worker(address);
      worker.postMessage(module);
      return worker;
    };
  }

  /** @param {WebAssembly.Module} module */
  const onThisThread = (module) => () => {
    const { port1, port2 } = new MessageChannel();
    const engine = window.composurePacked.bindEngine();
    engine({ module_or_path: module }).then(() => {
      engine.serve(port2);
      port2.start();
    });
    port1.start();
    return Object.assign(port1, { terminate: () => port1.close() });
  };

  /**
   * A module from one of the scripts that scripts/pack-wasm.js writes.
   * @param {"wasm" | "engine"} id The element that has the script's address.
   */
  async function unpack(id) {
    const src = document.getElementById(id)?.dataset.packed;
    await new Promise((onload, fail) => {
      const onerror = () => fail(new Error("the solver could not be fetched"));
      document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror }));
    });
    const text = atob(window.composurePacked[id]);
    const bytes = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
    const unzipped = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    return WebAssembly.compile(await new Response(unzipped).arrayBuffer());
  }

  window.composureEngines = {
    unpack,

    useStarter(glueAddress, module) {
      start = inWorker(`importScripts(${JSON.stringify(glueAddress)})`, module);
    },

    async useWhole(hasWorkers) {
      const module = await (wholeModule ??= unpack("engine")).catch((error) => {
        wholeModule = undefined;
        throw error;
      });
      const glue = `const wasm_bindgen = (${window.composurePacked.bindEngine})()`;
      start = hasWorkers ? inWorker(glue, module) : onThisThread(module);
    },

    start() {
      const line = start();
      window.composureRescue.fallBackOn(line);
      return line;
    },
  };
})();
