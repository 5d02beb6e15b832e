import type { Resources } from '../../gpu/commands.ts';
import type { Modules } from '../../gpu/linker.ts';
import type { LinesLayer } from '../../scene/surface-layers.ts';
import type { Prepared } from '../prepare.ts';
import type { Surface } from '../surfaces/surface.ts';

/** The draw calls of one lines layer. */
export interface LineSurfaces {
  readonly layer: LinesLayer;
  readonly surfaces: readonly Surface[];
  /** Its place among those that a step works on, which names its scratch memory. */
  readonly number: number;
}

export function lineSurfaces(
  { opaque, transparent }: Prepared,
  wanted: (layer: LinesLayer) => unknown,
): LineSurfaces[] {
  const byLayer = new Map<LinesLayer, Surface[]>();
  for (const surface of [...opaque, ...transparent]) {
    const { layer } = surface;
    if (layer.type === 'lines' && wanted(layer)) byLayer.set(layer, [...(byLayer.get(layer) ?? []), surface]);
  }
  return [...byLayer].map(([layer, surfaces], number) => ({ layer, surfaces, number }));
}

/** The surfaces, with the mode of `avoid.wesl` linked in. */
export function reading(
  surfaces: readonly Surface[],
  mode: string,
  generated: Modules,
  resources: Resources,
): Surface[] {
  return surfaces.map((surface) => ({
    ...surface,
    conditions: { ...surface.conditions, avoiding: true, [mode]: true },
    generated: { ...surface.generated, ...generated },
    resources: { ...surface.resources, ...resources },
  }));
}

/** Puts each of `after` in the place of its like in `before`. */
export function replaced(prepared: Prepared, before: readonly Surface[], after: readonly Surface[]): Prepared {
  const replace = (surface: Surface): Surface => after[before.indexOf(surface)] ?? surface;
  return { ...prepared, opaque: prepared.opaque.map(replace), transparent: prepared.transparent.map(replace) };
}
