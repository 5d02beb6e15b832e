import { countLabels } from '../../data/labels.ts';
import { evaluate } from '../../math/curve.ts';
import { vec3 } from '../../math/vec3.ts';
import type { SceneParts } from '../../scene/load.ts';
import { paletteColor } from '../../scene/looks/objects.ts';
import { type Look, lookOf, type VolumeLayer } from '../../scene/scene.ts';
import type { Rgb } from '../../scene/schema.ts';

export interface ObjectRow {
  /** Under which `labels.objects` has it, or would. */
  readonly key: string;
  readonly id: number;
  readonly name?: string;
  /** Undefined for a streamed segmentation, of which only a coarse level has been seen. */
  readonly voxels?: number;
  readonly color: Rgb;
  /** Undefined while it is hidden. */
  readonly look?: Look;
}

/** Those of one layer of the description, by rising id. */
export function objectRows({ scene, loaded }: SceneParts, index: number): ObjectRow[] {
  const own = loaded.filter((layer) => layer.index === index && layer.segmentation);
  const rows = own.flatMap(({ segmentation, keys }): ObjectRow[] => {
    const { data, overview, objects, volume } = segmentation as NonNullable<typeof segmentation>;
    const drawn = scene.layers.find(
      (layer): layer is VolumeLayer => layer.index === index && layer.type === 'volume' && layer.labels?.data === data,
    );
    const stated = Object.keys(('labels' in keys && keys.labels?.objects) || {});
    const keyFor = new Map(stated.map((key) => [/^\d+$/.test(key) ? String(Number(key)) : key.toLowerCase(), key]));
    const infos = new Map(objects.filter((info) => (info.volume ?? volume) === volume).map((info) => [info.id, info]));
    const counts = countLabels(overview.grid);
    const isWhole = 'values' in data;
    const ids = new Set([...counts.keys(), ...(isWhole ? [] : infos.keys())]);
    ids.delete(0);
    return [...ids].map((id) => {
      const { name, color = paletteColor(id) } = infos.get(id) ?? {};
      const look = drawn && lookOf(drawn, id);
      // Objects that overlap lie in several volumes, where they may share an id.
      const fresh = own.length > 1 && name ? name : String(id);
      const key = keyFor.get(name?.toLowerCase() ?? '') ?? keyFor.get(fresh.toLowerCase()) ?? fresh;
      return { key, id, name, voxels: isWhole ? counts.get(id) : undefined, color: look ? colorOf(look) : color, look };
    });
  });
  return [...new Map(rows.map((row) => [`${row.key} ${row.id}`, row])).values()].sort((a, b) => a.id - b.id);
}

/** The one colour that stands for a look. */
export function colorOf({ transfer: { color }, tint }: Look): Rgb {
  const own = evaluate(color, (color[0][0] + color[color.length - 1][0]) / 2);
  return vec3((channel) => own[channel] * tint[channel]);
}
