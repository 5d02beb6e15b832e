import type { Analysis } from '../../render/analysis.ts';
import type { Frame, FrameStats, Image } from '../../render/exposure.ts';
import { pagesOf } from '../../render/pages.ts';
import type { Renderer } from '../../render/renderer.ts';
import type { Scene } from '../../scene/scene.ts';
import { Device, isAbort, SUPERSEDED } from './device.ts';
import { coarsestLevel, draftOf } from './drafts.ts';
import { Pace } from './pace.ts';

export interface Job {
  readonly scene: Scene;
  /** Whether a pointer is down, so that more is likely to come. */
  readonly held?: boolean;
  readonly measure?: boolean;
}

export interface Painting extends Image {
  /** Whether it is the frame that `interlume render` gives. */
  readonly final: boolean;
  /** Undefined for a preview, in which coarser bricks stand in for those on their way. */
  readonly stats?: FrameStats;
  readonly analysis?: Analysis;
}

interface Audience<Work> {
  /** The pixels are the audience's to keep. */
  show(painting: Painting, job: Work): void;
  fail(error: unknown, job: Work): void;
}

/** How long nothing must change before refining starts. */
const [REST_MS, HELD_REST_MS] = [100, 400];
/** How long a draft may take, or wait for bricks, while a newer one is due. */
const OVERDUE_MS = 300;

/** Draws the newest job: a draft at once, and at rest ever finer frames up to the exact one. Then it does nothing. */
export class Painter<Work extends Job> {
  readonly device = new Device(() => this.repaint());
  private readonly audience: Audience<Work>;
  private readonly pace = new Pace();
  private latest?: Work;
  private due?: Work;
  private running = false;
  private failed = false;
  /** Ends the rest, or the frame, that a newer job need not wait for. */
  private interrupt?: () => void;
  private refining?: AbortController;

  constructor(audience: Audience<Work>) {
    this.audience = audience;
  }

  paint(job: Work): void {
    this.latest = job;
    this.due = job;
    this.interrupt?.();
    if (!this.running) this.run();
  }

  /** Does other work on the renderer ahead of a refinement, which then begins again. */
  ahead<Result>(work: (renderer: Renderer) => Promise<Result>): Promise<Result> {
    this.refining?.abort(SUPERSEDED);
    return this.device.use(work);
  }

  destroy(): void {
    this.due = this.latest = undefined;
    this.interrupt?.();
    this.device.destroy();
  }

  /** A frame under way goes on to the new device by itself, and one that failed would only lose that too. */
  private repaint(): void {
    if (this.latest && !this.running && !this.failed) this.paint(this.latest);
  }

  private async run(): Promise<void> {
    this.running = true;
    for (let job = this.due; job; job = this.due) {
      this.due = undefined;
      this.failed = false;
      try {
        await this.complete(job);
      } catch (error) {
        this.failed = !isAbort(error) && job === this.latest;
        if (this.failed) this.audience.fail(error, job);
      }
    }
    this.running = false;
  }

  private async complete(job: Work): Promise<void> {
    const first = Math.min(this.pace.level, coarsestLevel(job.scene));
    await this.draft(job, first);
    if (first && !this.due) {
      await new Promise<void>((resume) => {
        this.interrupt = resume;
        setTimeout(resume, job.held ? HELD_REST_MS : REST_MS);
      });
    }
    const levels = this.pace.refinements(first);
    while (levels.length && job === this.latest) if (await this.refine(job, levels[0])) levels.shift();
  }

  /** A draft is finished even if a newer one is due, or a steady drag would show nothing; unless it takes far too long. */
  private async draft(job: Work, level: number): Promise<void> {
    const abort = new AbortController();
    const start = performance.now();
    const canBeQuicker = level < coarsestLevel(job.scene);
    let hasPreview = false;
    const giveWay = (): void => {
      const isLate = job !== this.latest && performance.now() - start >= OVERDUE_MS;
      if (!isLate || abort.signal.aborted || !(hasPreview || canBeQuicker)) return;
      if (!hasPreview) this.pace.afterDraft(level, OVERDUE_MS);
      abort.abort(SUPERSEDED);
    };
    this.interrupt = giveWay;
    const timer = setTimeout(giveWay, OVERDUE_MS + 1);
    const { stats } = await this.draw(job, draftOf(job.scene, level, true), abort.signal, () => {
      hasPreview = true;
      giveWay();
    }).finally(() => clearTimeout(timer));
    this.pace.afterDraft(level, drawingMs(stats));
  }

  /** Tells whether the frame was finished. */
  private async refine(job: Work, level: number): Promise<boolean> {
    const abort = new AbortController();
    this.refining = abort;
    this.interrupt = () => abort.abort(SUPERSEDED);
    try {
      const { stats } = await this.draw(job, draftOf(job.scene, level, false), abort.signal);
      if (!level) this.pace.afterExact(drawingMs(stats));
      return true;
    } catch (error) {
      if (isAbort(error)) return false;
      throw error;
    }
  }

  private async draw(job: Work, scene: Scene, signal: AbortSignal, afterPreview?: () => void): Promise<Frame> {
    const showPreview = ({ width, height, pixels }: Image): void => {
      this.audience.show({ width, height, pixels: pixels.slice(), final: false }, job);
      afterPreview?.();
    };
    // A preview of one page of several would blank the others.
    const onPreview = pagesOf(scene.size, scene.render.antialias).length === 1 ? showPreview : undefined;
    const options = { overlay: false, signal, onPreview };
    const frame = await this.device.use((renderer) => renderer[job.measure ? 'analyze' : 'render'](scene, options));
    this.audience.show({ ...frame, final: scene === job.scene }, job);
    return frame;
  }
}

/** Without the wait for bricks, which the next frame will have. */
function drawingMs({ ms, bricks }: FrameStats): number {
  return bricks ? (ms - bricks.stages.read - bricks.stages.upload) / Math.sqrt(Math.max(bricks.passes, 1)) : ms;
}
