import { Layers } from 'lucide-preact';
import type { JSX } from 'preact';
import { centre } from '../../../math/box.ts';
import type { Transfer } from '../../../scene/scene.ts';
import type { LayerSummary } from '../../engine/summary.ts';
import { Button, Section } from '../controls/basics.tsx';
import { TransferEditor } from '../curves/transfer-editor.tsx';
import { FormContext } from '../form/context.ts';
import { Field, Fields } from '../form/field.tsx';
import { layerSchema, schemaAt } from '../form/schema.ts';
import { splitLayer } from '../state/layers.ts';
import { LINE_KEYS, LinesSections } from './lines.tsx';
import { ObjectsSection } from './objects.tsx';
import { SegmentationSources } from './segmentation.tsx';

/** Those that a layer has come first, in this order. */
const COMMON_KEYS = [
  'mode',
  'style',
  'field',
  'colorBy',
  'iso',
  'color',
  'opacity',
  'radius',
  'size',
  'smoothing',
  'point',
  'normal',
];

export function LayerPanel({ index, own }: { readonly index: number; readonly own: LayerSummary }): JSX.Element {
  const { type, actual, fields, range, curves, channels, factors } = own;
  const [schema, path] = [layerSchema(type), ['layers', index]];
  const common = COMMON_KEYS.filter((key) => matters(key, own));
  const transfer = actual.transfer as Transfer;
  const seeds = { point: centre(own.bounds), center: centre(own.bounds), normal: [0, 0, 1], opacity: transfer.opacity };
  return (
    <FormContext.Provider value={{ root: path, actual, fields, range, seeds }}>
      <Section title="Look">
        <Fields schema={schema} path={path} only={common} />
        {own.hasObjects && <SegmentationSources layer={index} />}
        {channels && (
          <Button
            icon={Layers}
            label="Give each channel a layer"
            tip="Then each has a transfer function of its own"
            onClick={() => splitLayer(index, channels)}
          />
        )}
      </Section>
      {own.hasObjects && <ObjectsSection layer={index} own={own} />}
      {curves && !channels && (
        <Section title="Transfer function" closed={Boolean(factors && fields.includes('pressure'))}>
          <TransferEditor
            layer={index}
            holder={path}
            kind={curves}
            actual={transfer}
            hasGradients={curves === 'volume' && actual.mode === 'dvr'}
          />
          {curves !== 'surface' && (
            <Field
              schema={schemaAt(schema, ['transfer', 'unit'])}
              path={[...path, 'transfer', 'unit']}
              label="Path length"
            />
          )}
        </Section>
      )}
      {factors && <LinesSections layer={index} own={own} schema={schema} />}
      <Section title="Lighting" closed>
        <Fields schema={schema} path={path} only={['shading']} />
      </Section>
      <Section title="All other keys" closed>
        <Fields schema={schema} path={path} except={[...common, 'shading', 'visible', ...(factors ? LINE_KEYS : [])]} />
      </Section>
    </FormContext.Provider>
  );
}

function matters(key: string, { type, actual, fields }: LayerSummary): boolean {
  if (key === 'field') return type !== 'molecule' && fields.length > 0;
  if (key === 'iso') return type === 'isosurface' || actual.mode === 'iso';
  return type !== 'cells' || !['color', 'opacity'].includes(key) || actual.mode === 'boundary';
}
