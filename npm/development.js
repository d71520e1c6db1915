// The entry for dev servers. They move a package's scripts into a cache and leave its other files
// behind, so here the WebAssembly is in a script too.
/* global atob */
import init from "./wasm/composure.js";
import base64 from "./wasm/base64.js";

await init({ module_or_path: Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)) });

export { draw, link, probability, read, readLink, solve, tradeOff } from "./wasm/composure.js";
