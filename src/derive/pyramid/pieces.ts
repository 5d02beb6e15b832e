import { ARRAY_TYPES, type NumberArray } from '../../data/arrays.ts';
import { labelOf } from '../../data/labels.ts';
import type { GridReader } from '../../formats/opened.ts';
import { partsOf, type Region, readRegion, type Voxels } from '../../formats/regions.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { isScaled, type Plan, TILE_VOXELS } from './plan.ts';

const PIECE_VOXELS = 2 ** 22;

interface Access {
  readonly pieceDims: Vec3;
  read(piece: Region): Promise<NumberArray>;
}

/** The real values of some whole slices, in the order and the sizes that suit the source. Pieces are whole tiles wide. */
export async function* readPieces(
  reader: GridReader,
  plan: Plan,
  volume: number,
  slices: Region,
): AsyncGenerator<Voxels> {
  const { pieceDims, read } = accessTo(reader, volume, plan.levels[0].tileDims);
  for (const piece of partsOf(slices, pieceDims)) yield { ...piece, values: realValues(await read(piece), plan) };
}

function accessTo({ header, pyramid, readSlab, readRows }: GridReader, volume: number, tileDims: Vec3): Access {
  const chunked = pyramid?.(volume);
  if (chunked) {
    return {
      pieceDims: aroundChunks(chunked.levels[0].chunkDims, tileDims),
      read: async (piece) => (await readRegion(chunked, 0, piece)).values,
    };
  }
  const [width, height] = header.dims;
  if (readRows && width * height > PIECE_VOXELS) {
    return {
      pieceDims: [width, Math.ceil(PIECE_VOXELS / width), 1],
      read: ({ first, dims }) => readRows(first[2], first[1], dims[1], volume),
    };
  }
  return {
    pieceDims: [width, height, Math.ceil(PIECE_VOXELS / (width * height))],
    read: ({ first, dims }) => readSlab(first[2], dims[2], volume),
  };
}

/** At least a chunk large where that fits, so that no chunk is decoded many times. */
function aroundChunks(chunkDims: Vec3, tileDims: Vec3): Vec3 {
  const [width, height] = [0, 1].map((axis) => Math.ceil(chunkDims[axis] / tileDims[axis]) * tileDims[axis]);
  const depth = Math.ceil(TILE_VOXELS / (width * height));
  return [width, height, depth > chunkDims[2] ? depth - (depth % chunkDims[2]) : depth];
}

function realValues(stored: NumberArray, { source, type, labels }: Plan): NumberArray {
  if (!isScaled(source)) return stored;
  const { slope, intercept } = source;
  const real = new ARRAY_TYPES[type](stored.length);
  for (let at = 0; at < real.length; at++) {
    real[at] = labels ? labelOf(source, stored[at]) : slope * stored[at] + intercept;
  }
  return real;
}
