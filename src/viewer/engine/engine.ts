import { InterlumeError, messageOf } from '../../data/errors.ts';
import type { Vec3 } from '../../math/vec3.ts';
import type { Hit } from '../../render/pick.ts';
import type { Renderer } from '../../render/renderer.ts';
import { Continuity } from '../../scene/animation/moment.ts';
import type { Camera } from '../../scene/camera.ts';
import { loadPartsWith, type SceneParts } from '../../scene/load.ts';
import { lineField } from '../../scene/looks/line-fields.ts';
import { overviewOf } from '../../scene/looks/overview.ts';
import type { Scene } from '../../scene/scene.ts';
import { sceneJsonSchema } from '../../scene/schema.ts';
import type { Description } from '../description.ts';
import { SUPERSEDED } from '../drawing/device.ts';
import { Painter } from '../drawing/painter.ts';
import type { Progress } from '../reading/reader.ts';
import { emit, moving } from '../rpc.ts';
import { type Shown, type Sitting, shownOf } from './frames.ts';
import { fieldHistogram, gridHistogram, type Histogram, type JointHistogram, jointHistogram } from './histograms.ts';
import { Library } from './library.ts';
import { type ObjectRow, objectRows } from './objects.ts';
import { type DescribeOptions, describe, type Opened } from './opening.ts';
import type { Reading } from './sampling.ts';
import type { Slice, SliceRequest } from './slices.ts';
import { mainOf, type Summary, summaryOf } from './summary.ts';

export type EngineEvent =
  | Shown
  | Progress
  | { readonly type: 'fault'; readonly ticket: number; readonly message: string }
  | { readonly type: 'font'; readonly bytes: Uint8Array }
  | { readonly type: 'exporting'; readonly share: number };

/** How the page wants a loaded scene drawn. */
export interface View extends Omit<Sitting, 'scene'> {
  readonly id: number;
  readonly camera: Camera;
  readonly size: readonly [number, number];
}

/** Loads and draws scenes on a thread of its own, so that the page never waits. The page holds all state. */
export class Engine {
  private readonly library = new Library(emit);
  private readonly painter = new Painter<Sitting>({
    show(painting, job) {
      if (job.complexity && !painting.analysis) return;
      emit(moving(shownOf(painting, job), painting.pixels.buffer));
    },
    fail: (error, { ticket }) => emit({ type: 'fault', ticket, message: messageOf(error) } satisfies EngineEvent),
  });
  /** The one on screen, and those loaded since. */
  private readonly scenes = new Map<number, SceneParts>();
  private shown?: SceneParts;
  private continuity = new Continuity();
  private loads = 0;
  private hasSentFont = false;
  private exporting?: AbortController;

  async start(): Promise<{ adapter: string; software: boolean; schema: object }> {
    const { adapter, software } = await this.painter.device.connected();
    return { adapter, software, schema: sceneJsonSchema() };
  }

  /** Of dropped files, by their places, and of the folder in which `interlume view` runs. */
  learn(files: ReadonlyMap<string, Blob>, workingFolder: string | undefined): void {
    this.library.workingFolder = workingFolder;
    this.library.readers.learn(files, workingFolder !== undefined);
  }

  describe(inputs: readonly string[], options: DescribeOptions): Promise<Opened> {
    this.continuity = new Continuity();
    if (options.changed) this.library.forget(options.changed);
    this.library.begin();
    return describe(this.library, inputs, options);
  }

  /** The scene on screen stays until `look` names this one. */
  async load(description: Description): Promise<Summary> {
    const warnings = new Set<string>();
    this.library.begin();
    const parts = await loadPartsWith(this.library.open, description, {
      continuity: this.continuity,
      warn: (message) => warnings.add(message),
    });
    const summary = await summaryOf(parts, description);
    this.library.sweep();
    const { overlay } = parts.scene;
    if (overlay && !this.hasSentFont) emit({ type: 'font', bytes: overlay.font.bytes } satisfies EngineEvent);
    this.hasSentFont ||= Boolean(overlay);
    this.scenes.set(++this.loads, parts);
    return { ...summary, id: this.loads, warnings: [...warnings] };
  }

  /** Ends the load, or the export, that is under way. */
  cancel(): void {
    this.library.cancel(new InterlumeError('file', 'cancelled'));
    this.exporting?.abort(SUPERSEDED);
  }

  look({ id, camera, size, ...sitting }: View): void {
    const parts = this.scenes.get(id);
    if (!parts) return;
    for (const other of this.scenes.keys()) if (other < id) this.scenes.delete(other);
    this.shown = { ...parts, scene: { ...parts.scene, camera, size } };
    this.painter.paint({ ...sitting, scene: this.shown.scene });
  }

  /** At shares of the picture's width and height. An urgent pick does not wait for the picture to be refined. */
  pick(x: number, y: number, urgent: boolean): Promise<Hit[]> {
    const { scene } = this.parts;
    const work = (renderer: Renderer): Promise<Hit[]> => renderer.pick(scene, x * scene.size[0], y * scene.size[1]);
    return urgent ? this.painter.ahead(work) : this.painter.device.use(work);
  }

  /** Of what a layer's transfer function is over, or of a factor of its lines. */
  async histogram(index: number, factor?: string): Promise<Histogram | undefined> {
    const layer = mainOf(this.parts.scene.layers.filter((own) => own.index === index));
    if (!layer) return undefined;
    if (layer.type === 'volume') return gridHistogram((await overviewOf(layer.data)).grid);
    if (layer.type === 'cells') return fieldHistogram(layer.field);
    if (layer.type === 'lines' && factor !== undefined) return fieldHistogram(lineField(layer.key, layer.data, factor));
    return typeof layer.color === 'object' && 'field' in layer.color ? fieldHistogram(layer.color.field) : undefined;
  }

  async jointHistogram(index: number): Promise<JointHistogram | undefined> {
    const layer = this.parts.scene.layers.find((own) => own.index === index);
    return layer?.type === 'volume' ? jointHistogram((await overviewOf(layer.data)).grid) : undefined;
  }

  objects(index: number): ObjectRow[] {
    return objectRows(this.parts, index);
  }

  async slice(request: SliceRequest): Promise<Slice> {
    const slice = await (await import('./slices.ts')).drawSlice(this.parts.scene, request);
    return moving(slice, slice.pixels.buffer);
  }

  async readings(point: Vec3): Promise<Reading[]> {
    return (await import('./sampling.ts')).readingsAt(this.parts.scene, point);
  }

  /** `carried` is the same scene, as the file may tell it to others. */
  async png(description: Description, carried: Description): Promise<Blob> {
    this.exporting = new AbortController();
    const { signal } = this.exporting;
    this.library.begin();
    const scene: Scene = (await loadPartsWith(this.library.open, description, { continuity: this.continuity })).scene;
    const onProgress = (share: number): void => emit({ type: 'exporting', share } satisfies EngineEvent);
    const frame = await this.painter.ahead((renderer) => renderer.render(scene, { signal, onProgress }));
    return (await import('./png.ts')).pngOf(frame, carried);
  }

  private get parts(): SceneParts {
    if (!this.shown) throw new Error('no scene is shown');
    return this.shown;
  }
}
