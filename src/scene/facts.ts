import { finiteRange, type Range } from '../data/arrays.ts';
import { scalarsOf } from '../data/fields.ts';
import type { Lines, Mesh } from '../data/geometry.ts';
import { gridBounds, realRange } from '../data/grid.ts';
import type { GridReader } from '../formats/format.ts';
import { fieldNamed, type OpenOptions, openData } from '../formats/open.ts';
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

export async function factsOf(source: ByteSource, options: OpenOptions): Promise<Facts> {
  const opened = await openData(source, options);
  return opened.kind === 'volume'
    ? gridFacts(opened, Number(options.field ?? 0))
    : geometryFacts(source, opened, options);
}

/** Reads slab by slab, so a volume of any size can be told of. */
async function gridFacts(reader: GridReader, volume: number): Promise<Facts> {
  const { header } = reader;
  const { dims, type, volumes } = header;
  const depth = Math.ceil(SLAB_VOXELS / (dims[0] * dims[1]));
  let stored: Range | undefined;
  for (let first = 0; first < dims[2]; first += depth) {
    const inSlab = finiteRange(await reader.readSlab(first, Math.min(depth, dims[2] - first), volume));
    stored = finiteRange([...(stored ?? []), ...(inSlab ?? [])]);
  }
  return {
    kind: 'volume',
    dims,
    spacing: header.worldFromIndex.axes.map(length),
    type,
    volumes,
    range: stored && realRange(header, stored),
    bounds: boundsOf(gridBounds(header)),
  };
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
