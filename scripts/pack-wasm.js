// Trunk runs this after each build. It writes the wasm module again as a classic script, for
// sandboxed frames and offline copies, which cannot fetch it. An ordinary visit never loads it.
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

const folder = process.env.TRUNK_STAGING_DIR ?? "dist";
const level = process.env.TRUNK_PROFILE === "release" ? 9 : 1;
for (const name of readdirSync(folder).filter((file) => file.endsWith(".wasm"))) {
  const packed = gzipSync(readFileSync(join(folder, name)), { level }).toString("base64");
  writeFileSync(join(folder, `${name}.js`), `window.composurePacked = "${packed}";\n`);
}
