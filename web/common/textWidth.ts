// Measures text without putting it in the page.

const canvas = document.createElement("canvas").getContext("2d")!;

/** Returns the width in pixels. `font` is as in CSS. */
export function textWidth(text: string, font: string) {
  canvas.font = font;
  return canvas.measureText(text).width;
}
