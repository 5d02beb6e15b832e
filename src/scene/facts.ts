import { finiteRange, type Range } from '../data/arrays.ts';
import { InterlumeError } from '../data/errors.ts';
import { scalarsOf } from '../data/fields.ts';
import { gridBounds, realRange } from '../data/grid.ts';
import { LabelEvidence } from '../data/labels-guess.ts';
import type { ObjectInfo } from '../data/objects.ts';
import { type MeasuredObject, measureObjects } from '../formats/objects/measure.ts';
import { fieldNamed, type OpenOptions, openData } from '../formats/open.ts';
import type { GridReader, Opened } from '../formats/opened.ts';
import { widened } from '../formats/regions.ts';
import type { ByteSource } from '../formats/source.ts';
import { visitVoxels } from '../formats/visit-voxels.ts';
import { volumeNumber } from '../formats/volume-number.ts';
import { type Box, boxOfPoints } from '../math/box.ts';
import { length } from '../math/vec3.ts';

/** What `interlume info` reports. */
export interface Facts {
  readonly kind: Opened['kind'];
  /** xmin, xmax, ymin, ymax, zmin and zmax in world space; of a grid, its voxel centres. */
  readonly bounds: readonly number[];
  /** Of the finite real values of the volume or the chosen field. */
  readonly range?: Range;
  /** Of a segmentation. */
  readonly objects?: readonly MeasuredObject[];
  readonly [other: string]: unknown;
}

export interface FactOptions extends OpenOptions {
  /** Reads a chunked store whole for its exact range and its objects. Other files always are. */
  readonly scan?: boolean;
  /** Names and colours for the ids of a volume, which is then taken for a segmentation. */
  readonly names?: readonly ObjectInfo[];
}

export async function factsOf(source: ByteSource, options: FactOptions): Promise<Facts> {
  const opened = await openData(source, { ...options, fields: [] });
  const facts =
    opened.kind === 'volume' ? await gridFacts(source.name, opened, options) : geometryFacts(source, opened, options);
  if (options.names && !facts.objects) {
    const cause = opened.kind === 'volume' ? 'the objects of a store are listed only with --scan' : 'it is no volume';
    options.warn?.(`${source.name}: the names are not used, since ${cause}`);
  }
  return facts;
}

async function gridFacts(file: string, opened: GridReader, options: FactOptions): Promise<Facts> {
  const { field, scan } = options;
  const volume = volumeNumber(file, opened.header, field);
  const reader = opened.readerOf?.(volume) ?? opened;
  const { header } = reader;
  const { dims, type, volumes, channels } = header;
  const pyramid = reader.pyramid?.(volume);
  const found = !pyramid || scan ? await survey(reader, volume) : undefined;
  const stored = found ? found.range : reader.keptRange?.(volume);
  const isSegmentation = found && (options.names || header.objects || found.suggestsLabels);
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
    objects: isSegmentation ? await objectFacts(file, reader, volume, options) : undefined,
    ...header.facts,
  };
}

/** The range of the stored values, and whether they look like ids. */
async function survey(reader: GridReader, volume: number): Promise<{ range?: Range; suggestsLabels: boolean }> {
  const evidence = new LabelEvidence();
  let range: Range | undefined;
  await visitVoxels(reader, volume, (batch) => {
    range = widened(range, batch.values);
    evidence.add({ ...reader.header, ...batch });
  });
  return { range, suggestsLabels: evidence.suggestsLabels };
}

async function objectFacts(
  file: string,
  reader: GridReader,
  volume: number,
  { names, warn }: FactOptions,
): Promise<MeasuredObject[] | undefined> {
  try {
    return await measureObjects(file, reader, volume, names);
  } catch (error) {
    // A scan may have been saved under a segmentation's header, and its other facts still hold.
    if (names || !(error instanceof InterlumeError)) throw error;
    warn?.(`${error.message}; no objects are listed`);
    return undefined;
  }
}

function geometryFacts(source: ByteSource, geometry: Exclude<Opened, GridReader>, { field }: OpenOptions): Facts {
  return {
    kind: geometry.kind,
    ...countsOf(geometry),
    [geometry.kind === 'molecule' ? 'atoms' : 'points']: geometry.positions.length / 3,
    fields: [...geometry.fields.map(({ name }) => name), ...(geometry.unreadFields ?? [])],
    range: field === undefined ? undefined : finiteRange(scalarsOf(fieldNamed(source.name, geometry.fields, field))),
    bounds: boundsOf(boxOfPoints(geometry.positions)),
    ...geometry.facts,
  };
}

function countsOf(geometry: Exclude<Opened, GridReader>): object {
  if (geometry.kind === 'mesh') return { triangles: geometry.triangles.length / 3 };
  if (geometry.kind === 'lines') return { lines: geometry.offsets.length - 1 };
  if (geometry.kind === 'molecule') {
    const { residues } = geometry;
    return { residues: residues.length, chains: [...new Set(residues.map(({ chain }) => chain))].filter(Boolean) };
  }
  return { dims: geometry.dims, cells: geometry.cellCount, tetrahedra: geometry.tetrahedra.length / 4 };
}

function boundsOf({ min, max }: Box): number[] {
  return [0, 1, 2].flatMap((axis) => [min[axis], max[axis]]);
}
