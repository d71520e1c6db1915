import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "target"] },
  js.configs.recommended,
  {
    files: ["www/**"],
    languageOptions: { globals: { ...globals.browser, wasm_bindgen: "readonly" } },
  },
  {
    // These run in Node, and hand functions to a browser.
    files: ["tests/**", "benches/**", "scripts/**"],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
];
