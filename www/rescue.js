// After a panic, says so and saves the model. It needs nothing of the page to be in working order.
(() => {
  /** @type {() => string | undefined} */
  let pageCopy = () => undefined;
  /** @type {EngineLine | undefined} */
  let worker;
  /** How long the worker may take to hand over its copy. */
  const WORKER_WAIT_MS = 10_000;

  const dialog = document.createElement("dialog");
  dialog.setAttribute("role", "alertdialog");
  dialog.setAttribute("aria-labelledby", "rescue-title");
  dialog.innerHTML = `<form>
    <h2 id="rescue-title">Composure has stopped</h2>
    <p>This is a fault in Composure, not in your model. Save the model, then reload the page.</p>
    <p class="error" role="status"></p>
    <footer>
      <button type="button" class="button">Reload</button>
      <button type="button" class="button primary" autofocus>Save the model</button>
    </footer>
  </form>`;
  const cause = /** @type {HTMLElement} */ (dialog.querySelector(".error"));
  const [reloadButton, saveButton] = dialog.querySelectorAll("button");
  reloadButton.onclick = () => location.reload();
  saveButton.onclick = save;

  /**
   * The page's copy is out of reach if the panic came in the middle of a change to it.
   * @returns {Promise<string | undefined>}
   */
  async function modelFile() {
    try {
      return pageCopy() ?? (await workerCopy());
    } catch {
      return workerCopy();
    }
  }

  /** @returns {Promise<string | undefined>} */
  function workerCopy() {
    return new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = ({ data }) => resolve(data);
      worker?.postMessage(null, [port2]);
      setTimeout(resolve, worker ? WORKER_WAIT_MS : 0);
    });
  }

  async function save() {
    const text = await modelFile();
    if (text === undefined) {
      cause.textContent = "The model is out of reach. After a reload, its last autosave is under Open, Recent work.";
      return;
    }
    const href = URL.createObjectURL(new Blob([text], { type: "application/json" }));
    Object.assign(document.createElement("a"), { href, download: "model.json" }).click();
  }

  /**
   * Errors of browser extensions and other scripts are not ours to report.
   * @param {unknown} error
   */
  function notice(error) {
    const isOurs = error instanceof WebAssembly.RuntimeError || (error instanceof Error && error.stack?.includes("wasm-function"));
    if (!isOurs || dialog.open) return;
    cause.textContent = String(error);
    document.body.append(dialog);
    dialog.showModal();
  }

  if (typeof WebAssembly !== "undefined") {
    addEventListener("error", ({ error }) => notice(error));
    addEventListener("unhandledrejection", ({ reason }) => notice(reason));
  }
  window.composureRescue = {
    readModelWith: (read) => (pageCopy = read),
    fallBackOn: (newest) => (worker = newest),
    save,
  };
})();
