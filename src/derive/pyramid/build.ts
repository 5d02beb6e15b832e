import type { Range } from '../../data/arrays.ts';
import { LabelEvidence } from '../../data/labels-guess.ts';
import { product } from '../../formats/bytes/numbers.ts';
import type { GridReader } from '../../formats/opened.ts';
import {
  overlap,
  partsOf,
  type Region,
  type Voxels,
  visitChunks,
  wholeOf,
  widened,
  zeroed,
} from '../../formats/regions.ts';
import { vec3 } from '../../math/vec3.ts';
import { emptyLayer, type Layer } from './layer.ts';
import type { Findings } from './metadata.ts';
import { type FinishedTile, Output, type Tile } from './output.ts';
import { readPieces } from './pieces.ts';
import { type Plan, slabCount, slabsUnder } from './plan.ts';
import { finiteMean, mode, type Reducer, reduceInto, roundedMean } from './reduce.ts';
import type { Target } from './target.ts';

export interface Built extends Findings {
  /** The tiles that an earlier run had finished. */
  readonly keptTiles: number;
}

/** For a conversion that several runs divide. */
export interface Division {
  /** The first, and the one after the last. Only tiles that need no other slabs are made, and no metadata. */
  readonly slabs?: readonly [number, number];
  /** Whether a tile that is already there may be kept. `asLabels` is how this run would make it, above level 0. */
  trusts?(tile: Tile, asLabels?: boolean): boolean;
}

/** `share` rises from 0 to 1. */
export type OnProgress = (share: number, level: number) => void;

/**
 * Writes a pyramid tile by tile: the finest level from the source, in one pass, and each further one from the level
 * before it. So memory does not depend on the volume's size, and any finished tile can be kept.
 */
export class PyramidBuilder {
  private readonly reader: GridReader;
  private readonly plan: Plan;
  private readonly target: Target;
  private readonly onProgress: OnProgress;
  private readonly output: Output;
  private readonly division: Division;
  private readonly work: number;
  private done = 0;
  private keptTiles = 0;

  constructor(reader: GridReader, plan: Plan, target: Target, onProgress: OnProgress, division: Division = {}) {
    this.reader = reader;
    this.plan = plan;
    this.target = target;
    this.onProgress = onProgress;
    this.division = division;
    this.output = new Output(plan, target);
    const voxels = plan.levels.map(({ dims }) => product(dims));
    const [first, end] = division.slabs ?? [0, slabCount(plan)];
    const volumes = (plan.source.volumes * (end - first)) / slabCount(plan);
    // The source's voxels count twice: once read, and once written.
    this.work = volumes * voxels.reduce((sum, count) => sum + count, voxels[0]);
  }

  async build(): Promise<Built> {
    const { source, channels, labels, levels, type } = this.plan;
    const evidence = Array.from({ length: channels }, () => (labels === undefined ? new LabelEvidence() : undefined));
    const ranges: (Range | undefined)[] = [];
    for (let volume = 0; volume < source.volumes; volume++) {
      ranges.push(await this.copyFinest(volume, evidence[volume % channels]));
    }

    const areLabels = evidence.map((found) => labels ?? (levels.length > 1 && found?.suggestsLabels));
    const mean = type.startsWith('float') ? finiteMean : roundedMean;
    for (let level = 1; level < levels.length; level++) {
      for (let volume = 0; volume < source.volumes; volume++) {
        for (const tile of this.tilesOf(volume, level, wholeOf(levels[level].dims))) {
          const asLabels = Boolean(areLabels[volume % channels]);
          if (this.owns(tile)) await this.finish(tile, () => this.reduced(tile, asLabels ? mode : mean), asLabels);
        }
      }
    }
    const findings = { ranges, labelChannels: [...areLabels.keys()].filter((channel) => areLabels[channel]) };
    if (!this.division.slabs) await this.output.finish(findings);
    return { ...findings, keptTiles: this.keptTiles };
  }

  /** Gives the volume's range. A layer whose tiles are all kept is not read. */
  private async copyFinest(volume: number, evidence: LabelEvidence | undefined): Promise<Range | undefined> {
    const { dims, tileDims } = this.plan.levels[0];
    let range: Range | undefined;
    for (const slices of partsOf(wholeOf(dims), [dims[0], dims[1], tileDims[2]])) {
      if (!this.owns({ ...slices, volume, level: 0 })) continue;
      let layer: Layer | undefined;
      for (const tile of this.tilesOf(volume, 0, slices)) {
        const finished = await this.finish(tile, async () => {
          layer ??= await this.load(volume, slices);
          return layer.take(tile);
        });
        evidence?.add({ ...finished, slope: 1, intercept: 0 });
        // An infinity in a block's range hides its finite values.
        range = widened(range, finished.ranges.every(Number.isFinite) ? finished.ranges : finished.values);
      }
      if (!layer) this.advance(slices, 0);
    }
    return range;
  }

  private async load(volume: number, slices: Region): Promise<Layer> {
    const layer = emptyLayer(slices, this.plan.levels[0].tileDims, this.plan.type, this.target.scratch);
    for await (const piece of readPieces(this.reader, this.plan, volume, slices)) {
      await layer.put(piece);
      this.advance(piece, 0);
    }
    return layer;
  }

  private async reduced(tile: Tile, reducer: Reducer): Promise<Voxels> {
    const { volume, level, first, dims } = tile;
    const [fine, coarse] = this.plan.levels.slice(level - 1);
    const factors = vec3((axis) => coarse.step[axis] / fine.step[axis]);
    const covered = {
      first: vec3((axis) => first[axis] * factors[axis]),
      dims: vec3((axis) => dims[axis] * factors[axis]),
    };
    const region = overlap(covered, wholeOf(fine.dims));
    const voxels = zeroed(tile, this.plan.type);
    await visitChunks(this.output.volume(volume), level - 1, region, ({ values, ...chunk }) => {
      if (typeof values !== 'number')
        reduceInto(voxels, { ...chunk, values }, overlap(chunk, region), factors, reducer);
    });
    return voxels;
  }

  private *tilesOf(volume: number, level: number, region: Region): Generator<Tile> {
    for (const part of partsOf(region, this.plan.levels[level].tileDims)) yield { ...part, volume, level };
  }

  private owns(tile: Tile): boolean {
    const [first, end] = this.division.slabs ?? [0, Infinity];
    return slabsUnder(this.plan, tile).every((slab) => slab >= first && slab < end);
  }

  private async finish(tile: Tile, make: () => Promise<Voxels>, asLabels?: boolean): Promise<FinishedTile> {
    const isTrusted = this.division.trusts?.(tile, asLabels) ?? true;
    const kept = isTrusted ? await this.output.recover(tile) : undefined;
    if (kept) this.keptTiles++;
    const finished = kept ?? (await this.output.write(tile, await make(), !isTrusted));
    this.advance(tile, tile.level);
    return finished;
  }

  private advance({ dims }: Region, level: number): void {
    this.done += product(dims);
    this.onProgress(Math.min(this.done / this.work, 1), level);
  }
}
