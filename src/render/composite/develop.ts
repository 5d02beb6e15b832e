import { type Canvas, resourcesFor } from '../canvas.ts';
import { wholeOf } from '../pages.ts';
import { clearStatus, readStatus } from '../status.ts';
import { radianceOf } from './radiance.ts';

/** Pixels that one invocation develops, so that few of them contend for the greatest depth complexity. */
const ROWS = 16;

/** The image or a part of it, in one word a pixel, which pages are copied into. */
export interface Plate {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly pixels: Uint32Array;
  readonly complexities?: Uint32Array;
}

/** Copies the page's pixels to the plate, and gives its greatest depth complexity. */
export async function develop(canvas: Canvas, plate: Plate): Promise<number> {
  const { gpu, page, prepared, settings } = canvas;
  const [x, y, width, height] = [page.x, page.y, page.width, page.height].map((rays) => rays / settings.antialias);
  const program = await gpu.programs.compute({
    root: 'composite/develop',
    generated: prepared.readers,
    constants: { ROWS },
    conditions: { complexityImage: Boolean(plate.complexities), transparent: Boolean(settings.transparent) },
  });
  const pixels = gpu.scratch.buffer('pixels', 4 * width * height);
  const complexities = plate.complexities && gpu.scratch.buffer('complexities', 4 * width * height);
  const resources = { ...resourcesFor(canvas, wholeOf(page)), radiance: radianceOf(canvas), pixels, complexities };
  clearStatus(gpu);
  gpu.commands.dispatch(program, resources, width / 64, height / ROWS);

  const copy = (buffer: GPUBuffer, image: Uint32Array): Promise<void> =>
    gpu.commands.lend(buffer, width * height, (words) => {
      for (let row = 0; row < height; row++)
        image.set(words.subarray(row * width, (row + 1) * width), (y - plate.top + row) * plate.width + x - plate.left);
    });
  await copy(pixels, plate.pixels);
  if (complexities && plate.complexities) await copy(complexities, plate.complexities);
  return (await readStatus(gpu)).maxDepthComplexity;
}
