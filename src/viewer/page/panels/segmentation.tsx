import type { JSX } from 'preact';
import { isKeys, type Keys } from '../../description.ts';
import { nameOf } from '../../places.ts';
import { Button, Row, Select } from '../controls/basics.tsx';
import { pickOne } from '../state/dropping.ts';
import { description, set } from '../state/scene.ts';
import { summary } from '../state/view.ts';

/** Where a segmentation's objects get their values and their names. */
export function SegmentationSources({ layer }: { readonly layer: number }): JSX.Element {
  const { layers } = description.value;
  const own = layers[layer];
  const labels = (own.labels ?? {}) as Keys;
  const scan = labels.source === undefined ? '' : String(own.source);
  const others = layers.flatMap(({ source }, index) => {
    const { type, hasObjects } = summary.value?.layers[index] ?? {};
    return type === 'volume' && !hasObjects ? String(source) : [];
  });
  // Masks that are merged cannot stand by themselves.
  const none = Array.isArray(labels.source) ? [] : [['', 'none'] as const];
  const scans = [...new Set([scan, ...others])].filter(Boolean).map((place) => [place, nameOf(place)] as const);
  return (
    <>
      <Row label="Scan" tip="The volume whose values are drawn within the objects">
        <Select
          label="Scan"
          value={scan}
          options={[...none, ...scans]}
          onChange={(next) => set(['layers', layer], withScan(own, next))}
        />
      </Row>
      <Row label="Names" tip="A table of the objects' names and colours">
        <Button
          label={labels.names ? nameOf(String(labels.names)) : 'From a colour table…'}
          onClick={() => pickOne((place) => set(['layers', layer, 'labels', 'names'], place))}
        />
      </Row>
    </>
  );
}

/** With no scan, the layer's source is the label map itself, and its objects can have none of the modes that need values. */
function withScan({ source, field, mode, labels: stated, ...others }: Keys, scan: string): Keys {
  const { source: map, field: own, objects, ...labels } = isKeys(stated) ? stated : ({} as Keys);
  const [ids, volume] = map === undefined ? [source, own ?? field] : [map, own];
  if (scan) {
    const kept = mode ?? (map === undefined ? 'surface' : undefined);
    return { ...others, source: scan, mode: kept, labels: { ...labels, source: ids, field: volume, objects } };
  }
  const plain =
    isKeys(objects) && Object.entries(objects).map(([key, keys]) => [key, { ...(keys as Keys), mode: undefined }]);
  return {
    ...others,
    source: ids,
    labels: { ...labels, field: volume, objects: plain ? Object.fromEntries(plain) : undefined },
  };
}
