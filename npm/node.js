// The entry for Node.js.
/* global URL */
import { readFileSync } from "node:fs";

import { initSync } from "./wasm/composure.js";

initSync({ module: readFileSync(new URL("./wasm/composure_bg.wasm", import.meta.url)) });

export { draw, link, probability, read, readLink, solve, tradeOff } from "./wasm/composure.js";
