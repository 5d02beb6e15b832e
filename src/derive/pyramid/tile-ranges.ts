import type { NumberArray, NumberType } from '../../data/arrays.ts';
import { offsetIn, partsOf, type Region, type Voxels, wholeOf, zeroed } from '../../formats/regions.ts';
import { rangeDims } from '../../formats/zarr/block-ranges.ts';
import { RANGE_BLOCK } from '../../formats/zarr/extension.ts';
import { subtract } from '../../math/vec3.ts';

/** The low and the high of each block of a tile, as `BlockRanges` reads them. NaN is left out. */
export function rangesOfTile(tile: Voxels, type: NumberType): Voxels {
  const ranges = zeroed(wholeOf(rangeDims(tile.dims)), type);
  for (const block of partsOf(tile, [RANGE_BLOCK, RANGE_BLOCK, RANGE_BLOCK])) {
    const place = rangeDims(subtract(block.first, tile.first));
    writeRange(tile, block, ranges.values, offsetIn(ranges, ...place));
  }
  return ranges;
}

function writeRange(tile: Voxels, { first, dims }: Region, ranges: NumberArray, place: number): void {
  const { values } = tile;
  let low = Infinity;
  let high = -Infinity;
  for (let z = first[2]; z < first[2] + dims[2]; z++) {
    for (let y = first[1]; y < first[1] + dims[1]; y++) {
      const start = offsetIn(tile, first[0], y, z);
      for (let at = start, end = start + dims[0]; at < end; at++) {
        const value = values[at];
        if (value < low) low = value;
        if (value > high) high = value;
      }
    }
  }
  ranges[place] = low;
  ranges[place + 1] = high;
}
