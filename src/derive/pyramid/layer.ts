import type { NumberType } from '../../data/arrays.ts';
import { bytesOf, bytesPer, decodeNumbers, product } from '../../formats/bytes/numbers.ts';
import {
  cellsOver,
  copyOverlap,
  cutOut,
  offsetIn,
  overlap,
  partsOf,
  type Region,
  type Voxels,
  zeroed,
} from '../../formats/regions.ts';
import type { Vec3 } from '../../math/vec3.ts';
import type { Scratch } from './target.ts';

/** Whole slices, one tile deep. They are put in as the source has them, and taken out as tiles. */
export interface Layer {
  /** A piece is whole tiles wide. */
  put(piece: Voxels): Promise<void>;
  take(tile: Region): Promise<Voxels>;
}

const MOST_BYTES_HELD = 64 * 2 ** 20;

export function emptyLayer(slices: Region, tileDims: Vec3, type: NumberType, scratch: Scratch): Layer {
  if (product(slices.dims) * bytesPer(type) > MOST_BYTES_HELD) return spooledLayer(slices, tileDims, type, scratch);
  const held = zeroed(slices, type);
  return { put: async (piece) => copyOverlap(piece, held), take: async (tile) => cutOut(held, tile, type) };
}

/** Keeps tile after tile in the scratch room, so that each is read back in one go. */
function spooledLayer(slices: Region, tileDims: Vec3, type: NumberType, scratch: Scratch): Layer {
  const size = bytesPer(type);
  const startOf = ({ first, dims }: Region): number => (first[1] * slices.dims[0] + first[0] * dims[1]) * dims[2];
  return {
    async put(piece) {
      for (const cell of cellsOver(piece, tileDims)) {
        const tile = overlap(cell, slices);
        const shared = overlap(piece, tile);
        // Only within a slice do the rows of a piece follow each other in the tile.
        for (const rows of partsOf(shared, [tileDims[0], tileDims[1], 1])) {
          const offset = startOf(tile) + offsetIn(tile, ...rows.first);
          await scratch.write(offset * size, bytesOf(cutOut(piece, rows, type).values));
        }
      }
    },
    async take(tile) {
      const bytes = await scratch.read(startOf(tile) * size, product(tile.dims) * size);
      return { ...tile, values: decodeNumbers(bytes, type, true) };
    },
  };
}
