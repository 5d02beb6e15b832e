import { ARRAY_TYPES, type NumberArray } from '../data/arrays.ts';
import { checkSlab, checkTransform } from './grid-reader.ts';
import type { GridHeader, GridReader } from './opened.ts';

/** Files in a folder, and pages or frames in a file. */
export const MOST_PLANES = 1_000_000;

/** Serves a volume whose slices are stored one by one. */
export function planeReader(
  file: string,
  header: GridHeader,
  readPlane: (slice: number, volume: number) => Promise<NumberArray>,
): GridReader {
  checkTransform(file, header.worldFromIndex);
  async function readSlab(first: number, count: number, volume = 0): Promise<NumberArray> {
    checkSlab(file, header, first, count, volume);
    const size = header.dims[0] * header.dims[1];
    let slab: NumberArray | undefined;
    for (let slice = 0; slice < count; slice++) {
      const plane = await readPlane(first + slice, volume);
      // Until one slice has been decoded, its size is only a claim.
      slab ??= new ARRAY_TYPES[header.type](size * count);
      slab.set(plane, slice * size);
    }
    return slab ?? new ARRAY_TYPES[header.type](0);
  }
  return { kind: 'volume', header, readSlab };
}

/** One of the samples that each pixel has side by side. */
export function sampleOf(values: NumberArray, sample: number, samples: number): NumberArray {
  if (samples === 1) return values;
  const picked = values.slice(0, values.length / samples);
  for (let at = 0; at < picked.length; at++) picked[at] = values[at * samples + sample];
  return picked;
}

/** From one sample of all pixels after the other. */
export function sideBySide(planes: NumberArray, samples: number): NumberArray {
  const [values, pixels] = [planes.slice(), planes.length / samples];
  for (let at = 0; at < values.length; at++) values[at] = planes[(at % samples) * pixels + Math.floor(at / samples)];
  return values;
}

/** One part of the colours that indices name. Past the table's ends, those at its ends hold. */
export function lookedUp(indices: NumberArray, table: ArrayLike<number>, first = 0): Uint8Array {
  const parts = new Uint8Array(indices.length);
  for (let at = 0; at < parts.length; at++) {
    parts[at] = table[Math.min(Math.max(indices[at] - first, 0), table.length - 1)];
  }
  return parts;
}

/** Whether a palette's reds, greens and blues are the same. */
export function isGrey(palette: readonly (NumberArray | readonly number[])[]): boolean {
  return palette.every((part) => part.join() === palette[0].join());
}
