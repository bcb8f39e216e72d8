// Declares what build.js supplies to the scripts.

/** The hashed file name of the bundle of drawing/layoutWorker.ts. */
declare const LAYOUT_WORKER: string;

declare module "*.svg" {
  const dataUrl: string;
  export default dataUrl;
}
