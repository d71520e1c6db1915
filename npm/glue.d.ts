// What wasm-bindgen generates at packaging, as far as the entries use it.
declare module "*/wasm/composure.js" {
  export default function init(options: { module_or_path: BufferSource }): Promise<unknown>;
  export function initSync(options: { module: BufferSource }): unknown;
  export const draw: typeof import("./index.js").draw;
  export const link: typeof import("./index.js").link;
  export const probability: typeof import("./index.js").probability;
  export const read: typeof import("./index.js").read;
  export const readLink: typeof import("./index.js").readLink;
  export const solve: typeof import("./index.js").solve;
  export const tradeOff: typeof import("./index.js").tradeOff;
}

declare module "*/wasm/base64.js" {
  const base64: string;
  export default base64;
}
