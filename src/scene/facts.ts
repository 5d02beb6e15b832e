import { finiteRange, type Range } from '../data/arrays.ts';
import { scalarsOf } from '../data/fields.ts';
import type { Lines, Mesh } from '../data/geometry.ts';
import { gridBounds, realRange } from '../data/grid.ts';
import type { Pyramid } from '../data/pyramid.ts';
import type { GridReader } from '../formats/format.ts';
import { fieldNamed, type OpenOptions, openData } from '../formats/open.ts';
import { cutOut, overlap, visitChunks, wholeOf, widened } from '../formats/regions.ts';
import type { ByteSource } from '../formats/source.ts';
import type { Box } from '../math/box.ts';
import { length } from '../math/vec3.ts';
import { geometryBounds } from './scene.ts';

const SLAB_VOXELS = 2 ** 24;

/** What `interlume info` reports. */
export interface Facts {
  readonly kind: 'volume' | 'mesh' | 'lines';
  /** xmin, xmax, ymin, ymax, zmin and zmax in world space; of a grid, its voxel centres. */
  readonly bounds: readonly number[];
  /** Of the finite real values of the volume or the chosen field. */
  readonly range?: Range;
  readonly [other: string]: unknown;
}

export interface FactOptions extends OpenOptions {
  /** Reads a chunked store whole for its exact range. Other files always are. */
  readonly scan?: boolean;
}

export async function factsOf(source: ByteSource, options: FactOptions): Promise<Facts> {
  const opened = await openData(source, options);
  return opened.kind === 'volume' ? gridFacts(opened, options) : geometryFacts(source, opened, options);
}

async function gridFacts(reader: GridReader, { field = '0', scan }: FactOptions): Promise<Facts> {
  const { header } = reader;
  const { dims, type, volumes, channels } = header;
  const volume = Number(field);
  const pyramid = reader.pyramid?.(volume);
  let stored = reader.keptRange?.(volume);
  if (!pyramid) stored = await rangeBySlabs(reader, volume);
  else if (scan) stored = await rangeByChunks(pyramid);
  return {
    kind: 'volume',
    dims,
    spacing: header.worldFromIndex.axes.map(length),
    type,
    volumes,
    channels: channels?.map(({ name }, channel) => name ?? String(channel)),
    levels: pyramid?.levels.map((level) => level.dims),
    chunks: pyramid?.levels[0].chunkDims,
    range: stored && realRange(header, stored),
    bounds: boundsOf(gridBounds(header)),
  };
}

/** Reads slab by slab, so a volume of any size can be told of. */
async function rangeBySlabs(reader: GridReader, volume: number): Promise<Range | undefined> {
  const { dims } = reader.header;
  const depth = Math.ceil(SLAB_VOXELS / (dims[0] * dims[1]));
  let range: Range | undefined;
  for (let first = 0; first < dims[2]; first += depth) {
    range = widened(range, await reader.readSlab(first, Math.min(depth, dims[2] - first), volume));
  }
  return range;
}

async function rangeByChunks(pyramid: Pyramid): Promise<Range | undefined> {
  const whole = wholeOf(pyramid.dims);
  let range: Range | undefined;
  await visitChunks(pyramid, 0, whole, (chunk) => {
    // What a chunk holds beyond the volume's edge does not count.
    const inside =
      typeof chunk.values === 'number' ? [chunk.values] : cutOut(chunk, overlap(chunk, whole), pyramid.type).values;
    range = widened(range, inside);
  });
  return range;
}

function geometryFacts(source: ByteSource, geometry: Mesh | Lines, { field }: OpenOptions): Facts {
  const count =
    geometry.kind === 'mesh' ? { triangles: geometry.triangles.length / 3 } : { lines: geometry.offsets.length - 1 };
  return {
    kind: geometry.kind,
    ...count,
    points: geometry.positions.length / 3,
    fields: geometry.fields.map(({ name }) => name),
    range: field === undefined ? undefined : finiteRange(scalarsOf(fieldNamed(source.name, geometry.fields, field))),
    bounds: boundsOf(geometryBounds(geometry)),
  };
}

function boundsOf({ min, max }: Box): number[] {
  return [0, 1, 2].flatMap((axis) => [min[axis], max[axis]]);
}
