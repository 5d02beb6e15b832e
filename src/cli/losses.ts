import type { FrameStats } from '../render/exposure.ts';
import type { Scene } from '../scene/scene.ts';

/** Why some frames are not exact, and what would mend each cause. */
export function lossesOf({ render }: Pick<Scene, 'render'>, frames: readonly FrameStats[]): string[] {
  const [truncated, misordered] = (['truncatedRays', 'misorderedRays'] as const).map((kind) => {
    const rays = frames.reduce((sum, frame) => sum + frame[kind], 0);
    return rays && `${rays.toLocaleString('en')} ${render.antialias > 1 ? 'subpixels' : 'pixels'}`;
  });
  const deepest = frames.reduce((most, frame) => Math.max(most, frame.maxDepthComplexity), 0);
  return [
    truncated &&
      `render.resolve "${render.resolve}" dropped fragments on ${truncated}, which have up to ${deepest}; ` +
        'raise render.localArray, or use "auto"',
    misordered && `the method "havs" left cells out of order on ${misordered}; raise the layer's k, or use "exact"`,
  ].filter((loss) => typeof loss === 'string');
}
