import { Copy, Eye, EyeOff, FilePlus2, FolderPlus, Link, Plus, Trash2 } from 'lucide-preact';
import type { JSX } from 'preact';
import type { Rows } from '../../../math/curve.ts';
import { type Keys, valueAt } from '../../description.ts';
import type { LayerSummary } from '../../engine/summary.ts';
import { Button } from '../controls/basics.tsx';
import { gradientCss, hexOf } from '../controls/colors.tsx';
import { Menu, type MenuItem } from '../controls/menu.tsx';
import { pick } from '../state/dropping.ts';
import { appendLayer, layerName, layerSummary, removeLayer } from '../state/layers.ts';
import { description, set } from '../state/scene.ts';
import { crosshair, selectedLayer, showDialog } from '../state/ui.ts';
import { LayerPanel } from './layer.tsx';

const MANY_COLORS = 'conic-gradient(#e5604d, #e9c53f, #58b368, #4a8fe7, #b06ad6, #e5604d)';
/** Layers that are computed from a volume or from cells, and whether they need vectors. */
const DERIVED = { isosurface: false, slice: false, streamlines: true, glyphs: true };

export function LayersPanel(): JSX.Element {
  const { layers } = description.value;
  const selected = Math.min(selectedLayer.value, layers.length - 1);
  const own = layerSummary(selected);
  return (
    <>
      <ul class="layers" aria-label="Layers">
        {layers.map((layer, index) => (
          <LayerItem key={index} layer={layer} index={index} isSelected={index === selected} />
        ))}
      </ul>
      <div class="actions padded">
        <Menu label="Add layer" icon={Plus} items={additions(layers[selected], own)} />
        <span class="spacer" />
        <Button
          kind="icon"
          icon={Copy}
          label="Duplicate the layer"
          disabled={!own}
          onClick={() => appendLayer(layers[selected])}
        />
        <Button
          kind="icon"
          icon={Trash2}
          label="Remove the layer"
          disabled={!own}
          onClick={() => removeLayer(selected)}
        />
      </div>
      {own && <LayerPanel key={`${selected} ${layers[selected].source}`} index={selected} own={own} />}
    </>
  );
}

function LayerItem({ layer, index, isSelected }: { layer: Keys; index: number; isSelected: boolean }): JSX.Element {
  const own = layerSummary(index);
  const [name, isVisible] = [layerName(index), layer.visible !== false];
  const choose = (): void => {
    selectedLayer.value = index;
  };
  return (
    <li class={`${isSelected ? 'selected' : ''} ${isVisible ? '' : 'hidden'}`}>
      <button type="button" class="layer" aria-current={isSelected} title={name} onClick={choose}>
        <span class="swatch" style={{ background: own && swatchOf(own) }} />
        <span class="name">{name}</span>
        <span class="about">{own && aboutOf(own)}</span>
      </button>
      <Button
        kind="icon"
        icon={isVisible ? Eye : EyeOff}
        label={`${isVisible ? 'Hide' : 'Show'} ${name}`}
        onClick={() => set(['layers', index, 'visible'], isVisible ? false : undefined)}
      />
    </li>
  );
}

function aboutOf({ type, hasObjects, facts }: LayerSummary): string {
  // Lines and cells are counted by their own names.
  return type === 'lines' || type === 'cells' ? facts : `${hasObjects ? 'segmentation' : type} · ${facts}`;
}

function swatchOf({ actual, hasObjects, channels }: LayerSummary): string | undefined {
  const rows = valueAt(actual, ['transfer', 'color']);
  if (hasObjects || channels || typeof actual.color === 'string') return MANY_COLORS;
  return Array.isArray(rows) ? gradientCss(rows as Rows) : actual.color ? hexOf(actual.color) : undefined;
}

function additions(layer: Keys | undefined, own: LayerSummary | undefined): MenuItem[] {
  const isField = own?.sourceKind === 'volume' || own?.sourceKind === 'cells';
  const derived = Object.entries(DERIVED).map(([type, needsVectors]): MenuItem => {
    const { source, field, space } = layer ?? {};
    const keys = {
      type,
      source,
      space,
      field: needsVectors ? undefined : field,
      point: type === 'slice' ? crosshair.value : undefined,
    };
    return {
      label: `${type[0].toUpperCase()}${type.slice(1)} of this layer`,
      barred: !isField && 'Select a volume or a cell mesh',
      onClick: () => appendLayer(keys),
    };
  });
  return [
    { label: 'From files…', icon: FilePlus2, onClick: () => pick('files', { adds: true }) },
    { label: 'From a folder…', icon: FolderPlus, onClick: () => pick('folder', { adds: true }) },
    { label: 'From a URL…', icon: Link, onClick: () => showDialog('url') },
    ...derived,
  ];
}
