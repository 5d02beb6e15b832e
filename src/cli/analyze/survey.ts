import { basename } from 'node:path';
import type { Analysis, Frame, FrameStats, Image } from '../../node/index.ts';
import type { MeshFigures } from './meshes.ts';
import { thumbnailOf } from './thumbnail.ts';

export const SNAPSHOTS = 5;

export type AnalyzedFrame = Frame & { readonly analysis: Analysis };

/** All that is measured of a frame, but for its images. */
export type FrameFigures = FrameStats & Omit<Analysis, 'depthComplexity'>;

export interface Snapshot {
  readonly frame: number;
  readonly image: Image;
}

/** Gathers the frames of a camera path. It keeps one whole, so a long path costs little memory. */
export class Survey {
  readonly title: string;
  readonly frames: FrameFigures[] = [];
  /** Small pictures from along the path. */
  readonly snapshots: Snapshot[] = [];
  /** The first frame that has the greatest depth complexity. */
  deepest!: AnalyzedFrame & { readonly number: number };
  /** Of each cell mesh that is drawn as a medium. */
  meshes: readonly MeshFigures[] = [];
  /** The `k` that each pixel of the first frame needs, where there are such meshes. */
  needMap?: Image;
  private readonly snapshotFrames: number[];

  constructor(inputs: readonly string[], length: number) {
    // A URL's query may hold a token, which must not end up in a figure.
    this.title = inputs.map((input) => basename(input.replace(/^(https?:[^?#]*).*/is, '$1'))).join(', ');
    this.snapshotFrames = Array.from({ length: SNAPSHOTS }, (_, at) => Math.floor(((at + 0.5) * length) / SNAPSHOTS));
  }

  get isPath(): boolean {
    return this.frames.length > 1;
  }

  add(frame: AnalyzedFrame): void {
    const number = this.frames.length;
    const { depthComplexity: _, ...figures } = frame.analysis;
    this.frames.push({ ...frame.stats, ...figures });
    if (this.snapshotFrames.includes(number)) this.snapshots.push({ frame: number, image: thumbnailOf(frame) });
    if (number === 0 || frame.stats.maxDepthComplexity > this.deepest.stats.maxDepthComplexity) {
      this.deepest = { ...frame, number };
    }
  }

  json(): string {
    const { width, height, number } = this.deepest;
    const cells = this.meshes.length ? this.meshes : undefined;
    return `${JSON.stringify({ size: [width, height], deepestFrame: number, frames: this.frames, cells })}\n`;
  }
}
