import type { Range } from '../../data/arrays.ts';
import { sceneError } from '../../data/errors.ts';
import { type Rows, sameChannels, spanOf } from '../../math/curve.ts';
import type { Layer, Look } from '../scene.ts';
import { MOST_COLOR_BARS } from '../schema/figure.ts';
import type { Outline } from '../schema.ts';
import { typeset, withUnit } from './numbers.ts';
import type { ColorBar } from './overlay.ts';

export interface Quantity {
  readonly name: string;
  readonly unit?: string;
}

interface Curve extends Quantity {
  readonly rows: Rows;
}

/** `quantityOf` tells what a volume's values are. */
export function colorBarsOf(
  { overlay: { colorBars: keys }, layers: described }: Outline,
  layers: readonly Layer[],
  quantityOf: (layer: Layer) => Quantity,
  warn?: (message: string) => void,
): ColorBar[] {
  if (!keys) return [];
  const curvesIn = (some: readonly Layer[]): Curve[] =>
    distinct(some.flatMap((layer) => curvesOf(layer, quantityOf(layer))));
  const bars =
    keys === true
      ? curvesIn(layers).map((curve) => barOf(curve, {}))
      : keys.flatMap((stated, at) => {
          if (described[stated.layer]?.visible === false) return [];
          const own = layers.filter(({ index }) => index === stated.layer);
          const curves = curvesIn(own);
          if (curves.length) return curves.map((curve) => barOf(curve, stated));
          const absence = described[stated.layer] ? 'has nothing to draw' : 'does not exist';
          const cause = own.length ? 'is not coloured by values' : absence;
          throw sceneError(`overlay.colorBars.${at}.layer`, `layer ${stated.layer} ${cause}`);
        });
  if (bars.length > MOST_COLOR_BARS)
    warn?.(`overlay.colorBars: only the first ${MOST_COLOR_BARS} of ${bars.length} are drawn`);
  return bars.slice(0, MOST_COLOR_BARS);
}

export function varies(rows: Rows): boolean {
  return rows.some((row) => !sameChannels(row, rows[0]));
}

function curvesOf(layer: Layer, quantity: Quantity): Curve[] {
  if (layer.type === 'cells')
    return [{ name: layer.field.name, unit: layer.field.unit, rows: layer.transfer.color }].filter(isVarying);
  if (layer.type !== 'volume') {
    const { color } = layer;
    if (typeof color === 'string' || !('rows' in color)) return [];
    return [{ name: color.title ?? color.field.name, unit: color.field.unit, rows: color.rows }].filter(isVarying);
  }
  const { labels } = layer;
  const curveOf = ({ mode, transfer }: Look, own = quantity.name): Curve[] =>
    // An isosurface has one value, and so one colour.
    mode === 'iso' ? [] : [{ ...quantity, name: own, rows: transfer.byGradient?.[0].color ?? transfer.color }];
  if (!labels) return curveOf(layer).filter(isVarying);
  const objects = [...labels.objects].flatMap(([id, look]) => (look ? curveOf(look, labels.names.get(id)) : []));
  const others = labels.others.slice(0, 1).flatMap((look) => curveOf(look));
  // Objects that share a curve share a bar, under the scan's name.
  const shared = new Map<string, Curve>();
  for (const curve of [...others, ...objects].filter(isVarying)) {
    const key = JSON.stringify(curve.rows);
    shared.set(key, shared.has(key) ? { ...curve, name: quantity.name } : curve);
  }
  return [...shared.values()];
}

function isVarying({ rows }: Curve): boolean {
  return varies(rows);
}

export function distinct<Item>(items: readonly Item[]): Item[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}

function barOf({ name, unit, rows }: Curve, stated: { title?: string; unit?: string; range?: Range }): ColorBar {
  const [low, high] = spanOf(rows);
  // Pressure falls with height, so its bar reads from the ground up.
  const isPressure = name === 'pressure' && unit === 'hPa';
  return {
    title: withUnit(stated.title ?? (isPressure ? 'Pressure' : name), stated.unit ?? (unit && typeset(unit))),
    rows,
    range: stated.range ?? (isPressure ? [high, low] : [low, high]),
  };
}
