import type { Image } from '../../render/exposure.ts';
import { FONT_FAMILY } from '../../scene/overlay/font.ts';

/** What a canvas's `data-state` says. */
export type State = 'loading' | 'refining' | 'done' | 'error';

/** Past this, more pixels cost more than they show. */
const MOST_DENSITY = 2;

export const NO_WEBGPU =
  'This browser has no WebGPU. Chrome and Edge 113, Safari 26 and Firefox 141 or later have it. On Linux it may have to be switched on.';

export function pixelSizeOf({ clientWidth, clientHeight }: Element): [number, number] {
  const density = Math.min(devicePixelRatio, MOST_DENSITY);
  return [Math.max(1, Math.round(clientWidth * density)), Math.max(1, Math.round(clientHeight * density))];
}

/** The canvas takes the image's size, and its style stretches a draft. */
export function showImage(canvas: HTMLCanvasElement, { width, height, pixels }: Image): void {
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  canvas.getContext('2d')?.putImageData(new ImageData(pixels, width, height), 0, 0);
}

/** `svg` comes from `overlaySvg`, which lets no name from a file become markup. */
export function showOverlay(holder: HTMLElement, svg: string | undefined): void {
  const marks = svg ? [new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement] : [];
  for (const root of marks) for (const side of ['width', 'height']) root.setAttribute(side, '100%');
  holder.replaceChildren(...marks);
}

let hasFont = false;

export function installFont(bytes: Uint8Array): void {
  if (!hasFont) document.fonts.add(new FontFace(FONT_FAMILY, bytes.slice()));
  hasFont = true;
}
