import type { VolumeData } from '../../data/dataset.ts';
import { cached } from '../../data/memo.ts';
import { Lattice } from '../../derive/sampling/lattice.ts';
import { levelOf } from '../../derive/sampling/levels.ts';
import { cellProbe, type Probe, volumeProbe } from '../../derive/sampling/probe.ts';
import type { Vec3 } from '../../math/vec3.ts';
import type { Hit } from '../../render/pick.ts';
import type { Layer, Scene } from '../../scene/scene.ts';

/** What one medium holds at a point. */
export type Reading = Pick<Hit, 'layer' | 'value' | 'object'>;

/** A pyramid's probe keeps the chunks that it has read. */
const probes = new WeakMap<VolumeData, Map<'values' | 'labels', Probe>>();

/** The values of a medium, from no finer a level than samples this far apart need. Undefined if it has none. */
export function valueProbe(layer: Layer, spacing: number): Probe | undefined {
  if (layer.type === 'cells') return cellProbe(layer.data, layer.field);
  return layer.type === 'volume' && layer.labels?.hasScan !== false
    ? probeOf(layer.data, 'values', spacing)
    : undefined;
}

export function labelProbe(layer: Layer, spacing: number): Probe | undefined {
  return layer.type === 'volume' && layer.labels ? probeOf(layer.labels.data, 'labels', spacing) : undefined;
}

export async function readingsAt({ layers }: Scene, point: Vec3): Promise<Reading[]> {
  const readings: Reading[] = [];
  const at = Float64Array.from(point);
  for (const layer of layers) {
    const [value = Number.NaN] = (await valueProbe(layer, 0)?.(at)) ?? [];
    const [id] = (await labelProbe(layer, 0)?.(at)) ?? [];
    const object = id && layer.type === 'volume' ? { id, name: layer.labels?.names.get(id) } : undefined;
    if (object || !Number.isNaN(value))
      readings.push({ layer: layer.index, value: Number.isNaN(value) ? undefined : value, object });
  }
  return readings;
}

function probeOf(data: VolumeData, holds: 'values' | 'labels', spacing: number): Probe {
  const levels = 'values' in data ? [data] : data.levels.map((_, level) => levelOf('', data, level));
  const level = levels.findLast((own) => new Lattice(own).voxelSize <= 1.5 * spacing) ?? levels[0];
  const known = cached(probes, level, () => new Map());
  return cached(known, holds, () => volumeProbe(level, holds));
}
