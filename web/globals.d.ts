// What build.js supplies to the scripts.

/** The hashed name of drawing/layout.ts, bundled. */
declare const LAYOUT_WORKER: string;

declare module "*.svg" {
  const dataUrl: string;
  export default dataUrl;
}
