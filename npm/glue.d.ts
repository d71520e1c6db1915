// What wasm-bindgen generates at packaging, as far as the two entries use it.
declare module "*/wasm/composure.js" {
  export default function init(options: { module_or_path: BufferSource }): Promise<unknown>;
  export function initSync(options: { module: BufferSource }): unknown;
  export const draw: typeof import("./index.js").draw;
  export const probability: typeof import("./index.js").probability;
  export const read: typeof import("./index.js").read;
  export const solve: typeof import("./index.js").solve;
}
