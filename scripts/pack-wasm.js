// Trunk runs this after each build. It writes the wasm modules as classic scripts, which even a
// sandboxed frame or an offline copy can load. Only those load the page's module that way.
import { createHash } from "node:crypto";
import { readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

process.chdir(process.env.TRUNK_STAGING_DIR ?? "dist");
const level = process.env.TRUNK_PROFILE === "release" ? 9 : 1;
const PACKED = "(window.composurePacked ??= {})";

/** @param {string} key @param {Buffer} module */
const packed = (key, module) => `${PACKED}.${key} = "${gzipSync(module, { level }).toString("base64")}";\n`;

/** Reads a file that the site does not need. @param {string} name */
function take(name) {
  const content = readFileSync(name);
  rmSync(name);
  return content;
}

// The whole engine comes with its glue, under a name from its content, which Trunk gives no worker.
const engine = `${packed("engine", take("composure-engine_bg.wasm"))}${PACKED}.bindEngine = () => {
${take("composure-engine.js")}
return wasm_bindgen;
};\n`;
const engineName = `composure-engine-${createHash("sha256").update(engine).digest("hex").slice(0, 16)}.js`;
writeFileSync(engineName, engine);
writeFileSync("index.html", readFileSync("index.html", "utf8").replace("composure-engine.js", engineName));

for (const name of readdirSync(".").filter((file) => file.endsWith(".wasm"))) {
  writeFileSync(`${name}.js`, packed("wasm", readFileSync(name)));
}
