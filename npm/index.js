// The entry for browsers and their workers.
/* global fetch, URL */
import init from "./wasm/composure.js";

const response = await fetch(new URL("./wasm/composure_bg.wasm", import.meta.url));
if (!response.ok) throw new Error(`cannot load ${response.url}: status ${response.status}`);
// Bytes rather than the response, because some servers send wasm under the wrong MIME type.
await init({ module_or_path: await response.arrayBuffer() });

export { draw, link, probability, read, readLink, solve, tradeOff } from "./wasm/composure.js";
