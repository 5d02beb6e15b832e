import { ARRAY_TYPES, type NumberArray } from '../data/arrays.ts';
import { colorChannels } from '../data/colors.ts';
import type { Affine } from '../math/affine.ts';
import { bytesPer } from './bytes/numbers.ts';
import type { GridReader } from './opened.ts';

const CHANNELS = [...'xyz'].map((axis) => ({ name: `vectors.${axis}`, active: false }));

/**
 * Serves each `parts` volumes in a row as one vector, whose three channels lie along the world's axes.
 * Undefined where that many parts are no vector in space.
 */
export function asVectors(stored: GridReader, parts: number, worldFromStored: Affine): GridReader | undefined {
  if (parts !== 2 && parts !== 3) return undefined;
  const { dims, slope, intercept, volumes } = stored.header;
  const type = stored.header.type === 'float32' || bytesPer(stored.header.type) <= 2 ? 'float32' : 'float64';

  async function readSlab(first: number, count: number, volume = 0): Promise<NumberArray> {
    const weights = worldFromStored.axes.slice(0, parts).map((axis) => axis[volume % 3]);
    let sum: NumberArray | undefined;
    for (const [part, weight] of weights.entries()) {
      // The last part is read whatever it weighs if no other was, so that the request is checked.
      if (weight === 0 && (sum || part < parts - 1)) continue;
      const values = await stored.readSlab(first, count, Math.floor(volume / 3) * parts + part);
      sum ??= new ARRAY_TYPES[type](dims[0] * dims[1] * count);
      for (let at = 0; at < sum.length; at++) sum[at] += weight * (slope * values[at] + intercept);
    }
    return sum as NumberArray;
  }
  return {
    kind: 'volume',
    header: { ...stored.header, type, slope: 1, intercept: 0, volumes: (3 * volumes) / parts, channels: CHANNELS },
    readSlab,
  };
}

/** For formats that have one word for both. Unsigned bytes cannot point in every direction, so they are a colour. */
export function asColorsOrVectors(stored: GridReader, parts: number, worldFromStored: Affine): GridReader {
  const { header } = stored;
  if (!header.type.startsWith('uint')) return asVectors(stored, parts, worldFromStored) ?? stored;
  return header.type === 'uint8' ? { ...stored, header: { ...header, channels: colorChannels(parts) } } : stored;
}
