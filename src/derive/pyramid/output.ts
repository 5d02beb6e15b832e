import type { NumberArray } from '../../data/arrays.ts';
import { bytesOf, bytesPer, product } from '../../formats/bytes/numbers.ts';
import { concurrencyFor, inParallel } from '../../formats/parallel.ts';
import { type Cell, type Chunked, cellsOver, cutOut, readRegion, type Voxels, wholeOf } from '../../formats/regions.ts';
import { arrayOf, type ZarrArray } from '../../formats/zarr/array-metadata.ts';
import { type Axes, axesOf } from '../../formats/zarr/axes.ts';
import { rangeDims } from '../../formats/zarr/block-ranges.ts';
import { ChunkReader, locateChunk } from '../../formats/zarr/chunk-reader.ts';
import { RANGES_GROUP } from '../../formats/zarr/extension.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { type Findings, GROUP, rangeArray, rootAttributes, voxelArray, writtenAxes } from './metadata.ts';
import type { Plan } from './plan.ts';
import type { Target } from './target.ts';
import { rangesOfTile } from './tile-ranges.ts';

/** One tile of one level of one volume. It ends at the level's edge. */
export interface Tile extends Cell {
  readonly volume: number;
  readonly level: number;
}

export interface FinishedTile extends Voxels {
  readonly ranges: NumberArray;
}

/** The store that is being written. Its metadata comes last, so that until then no part of it opens. */
export class Output {
  private readonly plan: Plan;
  private readonly target: Target;
  private readonly axes: Axes;
  private readonly documents = new Map<string, object>();
  private readonly voxels: readonly ZarrArray[];
  private readonly ranges: readonly ZarrArray[];
  private readonly chunks: ChunkReader;

  constructor(plan: Plan, target: Target) {
    this.plan = plan;
    this.target = target;
    this.axes = axesOf(writtenAxes(plan));
    this.voxels = plan.levels.map((level, at) => this.declare(`${at}`, voxelArray(plan, level)));
    this.ranges = plan.levels.map((level, at) => this.declare(`${RANGES_GROUP}/${at}`, rangeArray(plan, level)));
    this.chunks = new ChunkReader(target, this.voxels);
  }

  /** What has been written of a volume. */
  volume(volume: number): Chunked {
    const { type, levels } = this.plan;
    return {
      type,
      levels,
      readChunk: (level, index) => this.chunks.read(this.voxels[level], this.axes, volume, index),
    };
  }

  /**
   * The ranges are written after the voxels, even for an empty tile, and so mark it as done. `replacing` says that the
   * tile may be there with other voxels.
   */
  async write({ volume, level, index }: Tile, voxels: Voxels, replacing: boolean): Promise<FinishedTile> {
    const { type, levels } = this.plan;
    const { chunkDims } = levels[level];
    await inParallel(
      cellsOver(voxels, chunkDims),
      concurrencyFor(product(chunkDims) * bytesPer(type)),
      async (chunk) => {
        const { values } = cutOut(voxels, chunk, type);
        if (!isAllZero(values)) await this.writeChunk(this.voxels[level], volume, chunk.index, values);
        else if (replacing) await this.target.remove(this.keyOf(this.voxels[level], volume, chunk.index));
      },
    );
    const ranges = rangesOfTile(voxels, type);
    await this.writeChunk(this.ranges[level], volume, index, this.padded(ranges, level));
    return { ...voxels, ranges: ranges.values };
  }

  /** A tile from an earlier run. A crash may have lost any of its files, so it must decode and match its ranges. */
  async recover(tile: Tile): Promise<FinishedTile | undefined> {
    const { volume, level, index } = tile;
    const marker = await this.chunks.read(this.ranges[level], this.axes, volume, index).catch(() => undefined);
    const kept = marker?.values;
    if (typeof kept !== 'object') return undefined;
    const voxels = await readRegion(this.volume(volume), level, tile).catch(() => undefined);
    if (!voxels) return undefined;
    const ranges = rangesOfTile(voxels, this.plan.type);
    const intact = this.padded(ranges, level).every((bound, at) => bound === kept[at]);
    return intact ? { ...voxels, ranges: ranges.values } : undefined;
  }

  async finish(findings: Findings): Promise<void> {
    const groups = {
      [`${RANGES_GROUP}/.zgroup`]: GROUP,
      '.zgroup': GROUP,
      '.zattrs': rootAttributes(this.plan, findings),
    };
    for (const [key, json] of [...this.documents, ...Object.entries(groups)]) {
      await this.target.write(key, new TextEncoder().encode(`${JSON.stringify(json, null, 2)}\n`));
    }
  }

  private declare(path: string, json: object): ZarrArray {
    this.documents.set(`${path}/.zarray`, json);
    const { name } = this.target;
    return arrayOf({ version: 2, path, attributes: { name, json: {} } }, { name, json });
  }

  private padded(ranges: Voxels, level: number): NumberArray {
    return cutOut(ranges, wholeOf(rangeDims(this.plan.levels[level].tileDims)), this.plan.type).values;
  }

  private async writeChunk(array: ZarrArray, volume: number, index: Vec3, values: NumberArray): Promise<void> {
    const bytes = await this.target.encode({ bytes: bytesOf(values), codec: this.plan.codec });
    await this.target.write(this.keyOf(array, volume, index), bytes);
  }

  private keyOf(array: ZarrArray, volume: number, index: Vec3): string {
    return array.keyAt(locateChunk(array, this.axes, volume, index).position);
  }
}

function isAllZero(values: NumberArray): boolean {
  for (let at = 0; at < values.length; at++) if (values[at] !== 0) return false;
  return true;
}
