import type { Times } from './animation/times.ts';
import type { Overlay } from './overlay/overlay.ts';
import type { LoadedRecipe } from './recipe.ts';

/** What a scene holds beyond the rays' work. */
export interface Figure {
  /** @internal Undefined where the scene names no text or mark. */
  readonly overlay?: Overlay;
  /** @internal */
  readonly dpi?: number;
  /** Where some layer changes with time: what the scene's `time` may be. */
  readonly times?: Times;
  /** @internal Undefined where some data came from memory. */
  readonly recipe?: LoadedRecipe;
}
