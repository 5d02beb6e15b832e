import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { unpack } from '../data/unpack.ts';
import { FONT_FAMILY } from '../scene/overlay/font.ts';
import { marksOf, type Overlaid, svgOf } from '../scene/overlay/svg.ts';

/** Strips follow from the image's size alone, so that any band of it gets the very pixels that the whole would. */
const STRIP_PIXELS = 2 ** 22;

let started: Promise<void> | undefined;

/** Draws a scene's text and marks over `pixels`, which are whole rows of its image, from the row `top` on. */
export async function drawOverlay(scene: Overlaid, pixels: Uint8ClampedArray, top = 0): Promise<void> {
  if (!scene.overlay) return;
  started ??= import('packed:@resvg/resvg-wasm/index_bg.wasm').then((wasm) => initWasm(unpack(wasm).slice()));
  await started;
  const [width, height] = scene.size;
  const marks = marksOf(scene);
  const font = { fontBuffers: [scene.overlay.font.bytes], defaultFontFamily: FONT_FAMILY };
  const rowBytes = 4 * width;
  const rows = Math.floor(STRIP_PIXELS / width);
  for (let first = top - (top % rows); first < top + pixels.length / rowBytes; first += rows) {
    const resvg = new Resvg(svgOf(marks, width, first, Math.min(rows, height - first)), { font });
    const strip = resvg.render();
    const skipped = (top - first) * rowBytes;
    blend(strip.pixels.subarray(Math.max(skipped, 0)), pixels.subarray(Math.max(-skipped, 0)));
    strip.free();
    resvg.free();
  }
}

/** resvg's colours are multiplied by their opacity, and an image's are not. */
function blend(over: Uint8Array, under: Uint8ClampedArray): void {
  const end = Math.min(over.length, under.length);
  for (let at = 0; at < end; at += 4) {
    if (!over[at + 3]) continue;
    const through = (under[at + 3] * (255 - over[at + 3])) / 255;
    const alpha = over[at + 3] + through;
    for (let channel = at; channel < at + 3; channel++)
      under[channel] = (255 * over[channel] + through * under[channel]) / alpha;
    under[at + 3] = alpha;
  }
}
