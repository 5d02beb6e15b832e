import type { Commands } from '../gpu/commands.ts';
import type { Scene } from '../scene/scene.ts';
import type { StoreName } from '../scene/schema.ts';
import { readCounts, type Tile } from './abuffer/fill.ts';
import { addLoads, loadOf, NO_LOAD } from './abuffer/stores/stores.ts';
import { type Analysis, analysisOf } from './analysis.ts';
import type { BrickStats } from './bricks/streamer.ts';
import type { Canvas } from './canvas.ts';
import { develop, type Plate } from './composite/develop.ts';
import { clearRadiance } from './composite/radiance.ts';
import { areaOf, inPixels, type Page, pagesOf } from './pages.ts';
import { Stopwatch } from './stopwatch.ts';

export interface Image {
  readonly width: number;
  readonly height: number;
  /** Red, green, blue and alpha, row by row from the top left. */
  readonly pixels: Uint8ClampedArray<ArrayBuffer>;
}

export interface FrameStats {
  /** From the call until the pixels are in main memory. A first frame also uploads and compiles. */
  readonly ms: number;
  /** False if any fragment was dropped, or left out of order. */
  readonly exact: boolean;
  /** The most surface fragments and medium faces on one ray, less those behind opaque geometry. */
  readonly maxDepthComplexity: number;
  /** Transparent fragments in the A-buffer. */
  readonly fragments: number;
  /** Rays that lost fragments, which only the resolves `static` and `ppao` allow. */
  readonly truncatedRays: number;
  /** Rays that `havs` drew wrongly, since `k` was too small for them or cells overlapped. */
  readonly misorderedRays: number;
  readonly tiles: number;
  /** The store that held the fragments, where the scene has transparent surfaces. */
  readonly store?: StoreName;
  /** Where some volume is drawn from bricks. */
  readonly bricks?: BrickStats;
}

export interface Frame extends Image {
  readonly stats: FrameStats;
}

export interface RenderOptions {
  /** Hears the share of the frame that is done, from 0 to 1. */
  readonly onProgress?: (share: number) => void;
  /**
   * Sees the picture so far, after each pass that leaves rays waiting for bricks. Coarser ones stand in for those.
   * The pixels are the frame's own, and go on changing.
   */
  readonly onPreview?: (image: Image) => void;
  /** False leaves the scene's text and marks out of the pixels, for a program that shows `overlaySvg` over them. */
  readonly overlay?: boolean;
  /** Ends the frame early, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** For an image that is too large to hold, or of which only a share is wanted. The frame's own pixels mean nothing. */
export interface InParts {
  /** The pages to draw, by their places among `pagesOf`. */
  readonly numbers: readonly number[];
  /** The pixels have no overlay, and are the taker's to keep. */
  take(number: number, image: Image): Promise<void>;
}

/** Gathers a frame's pixels and figures while it is drawn. */
export class Exposure implements Plate {
  /** The part of the image that `pixels` holds. */
  left = 0;
  top = 0;
  width: number;
  pixels: Uint32Array<ArrayBuffer>;
  readonly complexities?: Uint32Array;
  readonly watch: Stopwatch;
  private readonly scene: Scene;
  private readonly measureWith?: Commands;
  private readonly options: RenderOptions & { readonly inParts?: InParts };
  private readonly tally = { maxDepthComplexity: 0, fragments: 0, truncatedRays: 0, misorderedRays: 0, tiles: 0 };
  private store?: StoreName;
  private bricks?: BrickStats;
  private load = NO_LOAD;
  private rays = 0;
  private raysDone = 0;
  private msOfTaker = 0;

  /** With `measureWith`, it also takes what an analysis needs, which costs time. */
  constructor(scene: Scene, options: RenderOptions, measureWith?: Commands) {
    this.watch = new Stopwatch(measureWith);
    this.scene = scene;
    this.measureWith = measureWith;
    this.options = options;
    this.width = scene.size[0];
    this.pixels = new Uint32Array(this.options.inParts ? 0 : scene.size[0] * scene.size[1]);
    this.complexities = measureWith && new Uint32Array(this.pixels.length);
  }

  /** Each is to be developed before the next is asked for. */
  async *pages(): AsyncGenerator<Page> {
    const { size, render } = this.scene;
    const all = pagesOf(size, render.antialias);
    const { inParts } = this.options;
    const pages = inParts?.numbers.map((number) => all[number]) ?? all;
    this.rays = pages.reduce((sum, page) => sum + areaOf(page), 0);
    if (!inParts) return yield* pages;
    for (const number of inParts.numbers) {
      const { x, y, width, height } = inPixels(all[number], render.antialias);
      [this.left, this.top, this.width, this.pixels] = [x, y, width, new Uint32Array(width * height)];
      yield all[number];
      const start = performance.now();
      await inParts.take(number, this.image());
      this.msOfTaker += performance.now() - start;
    }
  }

  async addTile({ rect, lists }: Tile, truncatedRays: number): Promise<void> {
    this.tally.tiles++;
    this.tally.truncatedRays += truncatedRays;
    this.tally.fragments += lists?.load.fragments ?? 0;
    this.store = lists?.store.name;
    if (lists && this.measureWith) this.load = addLoads(this.load, loadOf(await readCounts(this.measureWith, lists)));
    this.watch.skip();
    this.raysDone += areaOf(rect);
    this.options.onProgress?.(this.raysDone / this.rays);
  }

  addMisordered(rays: number): void {
    this.tally.misorderedRays += rays;
  }

  /** Gives what shows a page as it stands, if anyone is looking. */
  previewer(canvas: Canvas): (() => Promise<void>) | undefined {
    const { onPreview } = this.options;
    if (!onPreview) return undefined;
    clearRadiance(canvas);
    return async () => {
      await develop(canvas, this);
      onPreview(this.image());
    };
  }

  addPage(maxDepthComplexity: number, bricks: BrickStats | undefined): void {
    this.bricks = bricks;
    this.tally.maxDepthComplexity = Math.max(this.tally.maxDepthComplexity, maxDepthComplexity);
  }

  frame(): Frame {
    const { tally, store, bricks } = this;
    return {
      ...this.image(),
      stats: {
        ms: this.watch.elapsed - this.msOfTaker,
        exact: tally.truncatedRays + tally.misorderedRays === 0,
        ...tally,
        store,
        bricks,
      },
    };
  }

  private image(): Image {
    const { width, pixels } = this;
    return { width, height: pixels.length / width, pixels: new Uint8ClampedArray(pixels.buffer) };
  }

  analysis(): Analysis {
    return analysisOf(this.complexities ?? new Uint32Array(), this.load, this.watch.stages);
  }
}
