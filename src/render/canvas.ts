import type { Resources } from '../gpu/commands.ts';
import type { Gpu } from '../gpu/gpu.ts';
import type { ShaderSpec } from '../gpu/linker.ts';
import type { RenderSettings } from '../scene/schema.ts';
import type { Page, Rect } from './pages.ts';
import type { Prepared } from './prepare.ts';
import { statusBuffer } from './status.ts';
import type { View } from './view.ts';

/** A scene's lights and shadows, for the shaders that light something. */
export interface Illumination extends Pick<ShaderSpec, 'conditions' | 'constants'> {
  readonly resources: Resources;
  /** The most loop iterations in lighting one point. */
  readonly loopsAtPoint: number;
  /** Of the lights' own. */
  readonly misorderedRays: number;
}

/** What every pass over one page works with. */
export interface Canvas {
  readonly gpu: Gpu;
  readonly settings: RenderSettings;
  readonly prepared: Prepared;
  readonly view: View;
  readonly page: Page;
  /** The nearest opaque fragments, once they are drawn. */
  readonly opaque?: GPUTextureView;
  /** Undefined under the plain light along the view. */
  readonly illumination?: Illumination;
  /** Set where a light is the camera: what `record.wesl` binds. */
  readonly shadowMap?: Resources;
  /** For a page of another size than the frame's, so that the two do not take turns with one depth buffer. */
  readonly depthName?: string;
}

export function resourcesFor({ gpu, prepared, view, page, opaque, illumination }: Canvas, tile: Rect): Resources {
  const own = { view: view.uniforms(page, tile), status: statusBuffer(gpu), tables: prepared.tables, opaque };
  return { ...own, ...illumination?.resources };
}
