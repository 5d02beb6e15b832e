import { corners } from '../math/box.ts';
import type { Figure } from './figure.ts';
import { mapLayers } from './geography/map-layers.ts';
import { axisOf, settingOf } from './geography/setting.ts';
import { layerOnAxis } from './geography/vertical.ts';
import { withWeatherLook } from './geography/weather-look.ts';
import { frameCamera } from './looks/framing.ts';
import { dressLayers } from './looks/layers.ts';
import type { LoadedLayer } from './looks/loaded.ts';
import { overlayOf } from './overlay/contents.ts';
import { marginsOf } from './overlay/svg.ts';
import type { Scene } from './scene.ts';
import type { Outline, Rgb } from './schema.ts';

/** What a transparent figure is likely to be shown on, which its text and map must suit. */
const PAPER: Rgb = [1, 1, 1];

export interface Composition {
  /** Whether data came with no scene. */
  readonly automatic: boolean;
  readonly turning?: boolean;
  readonly warn?: (message: string) => void;
}

/** Gives loaded layers their looks, their setting, an overlay and a camera. */
export async function composeScene(
  outline: Outline,
  asRead: readonly LoadedLayer[],
  { automatic, turning = false, warn }: Composition,
): Promise<Scene & Figure> {
  const { size, dpi, geography } = outline;
  const transparent = outline.background === 'transparent';
  const background = outline.background === 'transparent' ? PAPER : outline.background;
  const render = transparent ? { ...outline.render, transparent } : outline.render;

  const placed = asRead.map((layer) => layerOnAxis(layer, axisOf(geography)));
  const loaded = automatic ? placed.map(withWeatherLook) : placed;
  const layers = dressLayers(loaded, automatic);
  const setting = settingOf(geography, loaded);
  const map = setting ? await mapLayers(geography, setting, background, size[0] * render.antialias) : [];
  const overlay = await overlayOf(outline, { loaded, layers, background, setting }, warn);
  const camera = frameCamera(outline.camera, {
    layers,
    overviews: loaded.map((layer) => layer.segmentation?.overview ?? layer.overview),
    size,
    margins: overlay && marginsOf(overlay, size),
    marked: overlay?.boxes.flatMap(({ box, grounded }) => (grounded ? [] : corners(box))) ?? [],
    geographic: Boolean(setting) || loaded.some(({ data }) => data.geographic),
    setting: setting?.box,
    turning,
  });
  return { size, background, render, layers: [...layers, ...map], camera, overlay, dpi };
}
