// The exports that are all calls to the browser. Each promise is rejected if the browser refuses.
(() => {
  /** A PNG has this many pixels for each of the SVG's, if a canvas can hold them. */
  const SCALE = 2;
  /** One that has a width on paper gets over 300 to the inch. */
  const PRINT_SCALE = 4;
  const LONGEST_SIDE = 16_000;
  const MOST_PIXELS = 16_000_000;

  /** The page before anything has rendered. */
  const blank = /** @type {HTMLElement} */ (document.documentElement.cloneNode(true));

  /** @param {string} address */
  async function asDataAddress(address) {
    const response = await fetch(address);
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    const type = address.endsWith(".svg") ? "image/svg+xml" : "text/javascript";
    const reader = new FileReader();
    reader.readAsDataURL(new Blob([await response.blob()], { type }));
    await new Promise((onload, onerror) => Object.assign(reader, { onload, onerror }));
    return String(reader.result);
  }

  window.composureExport = {
    copy: async (text) => navigator.clipboard.writeText(text),

    async png(svg) {
      const image = new Image();
      image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
      await image.decode();
      const { width, height } = image;
      const wanted = /^<svg[^>]* width="[\d.]+(mm|cm|in|pt)"/.test(svg) ? PRINT_SCALE : SCALE;
      const scale = Math.min(wanted, LONGEST_SIDE / Math.max(width, height), Math.sqrt(MOST_PIXELS / (width * height)));
      const canvas = new OffscreenCanvas(Math.round(width * scale), Math.round(height * scale));
      canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
      return (await canvas.convertToBlob()).arrayBuffer();
    },

    async offlinePage(fragment) {
      const page = /** @type {HTMLElement} */ (blank.cloneNode(true));
      page.dataset.link = fragment;
      for (const name of ["href", "rel"]) page.querySelector("#wasm")?.removeAttribute(name);
      // Servers and browser extensions add scripts and styles of their own.
      for (const script of page.querySelectorAll("body script")) script.remove();
      for (const name of ["href", "src", "data-packed"]) {
        for (const element of page.querySelectorAll(`head [${name}]`)) {
          const { href, protocol, host } = new URL(String(element.getAttribute(name)), location.href);
          if (protocol === "data:") continue;
          if (host === location.host) element.setAttribute(name, await asDataAddress(href));
          else element.remove();
        }
      }
      return new Blob(["<!doctype html>\n", page.outerHTML]).arrayBuffer();
    },
  };
})();
