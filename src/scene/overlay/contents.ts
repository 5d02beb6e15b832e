import { quote } from '../../formats/text.ts';
import { type Box, isEmpty } from '../../math/box.ts';
import { geographicRulers, pressureRuler } from '../geography/rulers.ts';
import { pressureAxisOf, type Setting } from '../geography/setting.ts';
import type { LoadedLayer } from '../looks/loaded.ts';
import { stemOf } from '../names.ts';
import { type Layer, sceneBounds } from '../scene.ts';
import type { GeographyKeys } from '../schema/figure.ts';
import type { Outline, Rgb } from '../schema.ts';
import { colorBarsOf, distinct, type Quantity } from './color-bars.ts';
import { loadFont } from './font.ts';
import { legendOf } from './legend.ts';
import { writable } from './markup.ts';
import { tickChoices, withUnit } from './numbers.ts';
import { isDark, type Overlay, type RuledBox } from './overlay.ts';
import { unitOf } from './units.ts';

/** The scene around an overlay. */
export interface Subject {
  readonly loaded: readonly LoadedLayer[];
  readonly layers: readonly Layer[];
  readonly background: Rgb;
  readonly setting: Setting | undefined;
}

const DARK_INK: Rgb = [0.1, 0.11, 0.13];
const LIGHT_INK: Rgb = [0.94, 0.94, 0.94];
const POINTS_PER_INCH = 72;

/** Undefined where the keys come to nothing, so that no font is loaded. */
export async function overlayOf(
  outline: Outline,
  { loaded, layers, background, setting }: Subject,
  warn?: (message: string) => void,
): Promise<Overlay | undefined> {
  const { overlay: keys, geography, dpi = POINTS_PER_INCH, background: stated } = outline;
  const sources = new Map(loaded.map((layer) => [layer.index, layer]));
  const nameOf = ({ index }: Layer): string => stemOf(sources.get(index)?.name ?? '') ?? `layer ${index}`;
  const labelled = new Map(loaded.map(({ segmentation }) => [segmentation?.data, segmentation]));
  const channels = new Map(loaded.map(({ data, channel }) => [data, channel]));
  const quantityOf = (layer: Layer): Quantity => {
    const { name = nameOf(layer), unit }: Partial<Quantity> = channels.get(layer.data) ?? {};
    return { name, unit };
  };
  const listed = (layer: Layer): Overlay['legend'] => {
    const { caption = quantityOf(layer).name, legend } = sources.get(layer.index) ?? {};
    if (legend && 'color' in layer && layer.color === 'data') return legend();
    return legendOf(layer, caption, layer.type === 'volume' ? labelled.get(layer.labels?.data) : undefined);
  };

  const isBoxed = keys.axes === true || keys.axes === 'box';
  const unit = keys.unit ?? (keys.scaleBar || isBoxed ? unitOf(loaded, warn) : undefined);
  const rulers = setting ? geographicRulers(geography, setting) : [];
  const contents = {
    title: linesOf(keys.title),
    subtitle: linesOf(keys.subtitle),
    colorBars: colorBarsOf(outline, layers, quantityOf, warn),
    legend: keys.legend === true ? distinct(layers.flatMap(listed)) : keys.legend || [],
    boxes: [
      ...(setting && rulers.length ? [{ box: setting.box, rulers, grounded: true }] : []),
      ...(isBoxed ? ruled(sceneBounds(layers), unit, loaded, geography) : []),
    ],
    scaleBar: keys.scaleBar && { ...keys.scaleBar, unit },
    triad: keys.axes === 'triad' ? [...(keys.orientation ? 'RAS' : 'xyz')] : undefined,
    orientation: keys.orientation,
  };
  if (!Object.values(contents).some((part) => (Array.isArray(part) ? part.length : part))) return undefined;

  const font = await loadFont();
  const { title, subtitle, colorBars, legend } = contents;
  const texts = [
    ...title,
    ...subtitle,
    ...colorBars.map((bar) => bar.title),
    ...legend.map(({ label }) => label),
    unit,
  ];
  const missing = [...new Set(writable(texts.join('')))].filter((character) => !font.has(character));
  if (missing.length)
    warn?.(`overlay: the font has no ${quote(missing.join(''))}, so boxes stand for them; an SVG keeps them as text`);
  return {
    ...contents,
    font,
    fontSize: keys.fontSize && (keys.fontSize * dpi) / POINTS_PER_INCH,
    ink: keys.color ?? (isDark(background) ? LIGHT_INK : DARK_INK),
    halo: stated === 'transparent' ? undefined : background,
  };
}

/** The z of weather is no length, so it is numbered by pressure where it has one. */
function ruled(box: Box, unit: string | undefined, loaded: readonly LoadedLayer[], keys: GeographyKeys): RuledBox[] {
  if (isEmpty(box)) return [];
  const isWeather = loaded.some(({ data, projected }) => data.geographic || projected);
  const [x, y, z] = [...'xyz'].map((name, axis) => ({
    axis,
    title: withUnit(name, isWeather && axis === 2 ? undefined : unit),
    choices: tickChoices([box.min[axis], box.max[axis]]),
  }));
  const axis = pressureAxisOf(keys, loaded);
  return [{ box, rulers: [x, y, axis ? pressureRuler({ axis, box }) : z], grounded: false }];
}

function linesOf(text = ''): string[] {
  return text.trim() ? text.trim().split(/\r\n?|\n/) : [];
}
