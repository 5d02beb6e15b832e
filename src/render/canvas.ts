import type { Resources } from '../gpu/commands.ts';
import type { Gpu } from '../gpu/gpu.ts';
import type { RenderSettings } from '../scene/schema.ts';
import type { Page, Rect } from './pages.ts';
import type { Prepared } from './prepare.ts';
import { statusBuffer } from './status.ts';
import type { View } from './view.ts';

/** What every pass over one page works with. */
export interface Canvas {
  readonly gpu: Gpu;
  readonly settings: RenderSettings;
  readonly prepared: Prepared;
  readonly view: View;
  readonly page: Page;
  /** The nearest opaque fragments, once they are drawn. */
  readonly opaque?: GPUTextureView;
  /** For a page of another size than the frame's, so that the two do not take turns with one depth buffer. */
  readonly depthName?: string;
}

export function resourcesFor({ gpu, prepared, view, page, opaque }: Canvas, tile: Rect): Resources {
  return { view: view.uniforms(page, tile), status: statusBuffer(gpu), tables: prepared.tables, opaque };
}
