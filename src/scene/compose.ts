import { DEFAULT_PRESSURE_AXIS } from '../data/atmosphere.ts';
import { corners } from '../math/box.ts';
import type { Camera } from './camera.ts';
import { axisOf, settingOf, warnOfTurns } from './geography/setting.ts';
import { layerOnAxis } from './geography/vertical.ts';
import { withWeatherLook } from './geography/weather-look.ts';
import { lightingOf } from './lighting.ts';
import { frameCamera } from './looks/framing.ts';
import { dressLayers } from './looks/layers.ts';
import { type LoadedLayer, withStandIns } from './looks/loaded.ts';
import { overlayOf } from './overlay/contents.ts';
import type { Overlay } from './overlay/overlay.ts';
import { marginsOf } from './overlay/svg.ts';
import type { Layer, Scene } from './scene.ts';
import type { Outline, Rgb } from './schema.ts';

/** What a transparent figure is likely to be shown on, which its text and map must suit. */
const PAPER: Rgb = [1, 1, 1];

export interface Composition {
  /** Whether data came with no scene. */
  readonly automatic: boolean;
  readonly turning?: boolean;
  /** Of a film, whose camera is framed once. */
  readonly camera?: Camera;
  /** They take the place of the layers of the same index wherever room is measured, so that it stays the same. */
  readonly standIns?: readonly LoadedLayer[];
  readonly warn?: (message: string) => void;
}

/** Gives loaded layers their looks, their setting, an overlay and a camera. */
export async function composeScene(
  outline: Outline,
  asRead: readonly LoadedLayer[],
  { automatic, turning = false, camera: given, standIns = [], warn }: Composition,
): Promise<Scene> {
  const { size, dpi, geography } = outline;
  const transparent = outline.background === 'transparent';
  const background = outline.background === 'transparent' ? PAPER : outline.background;
  const render = transparent ? { ...outline.render, transparent } : outline.render;

  const onAxis = (layer: LoadedLayer): LoadedLayer => layerOnAxis(layer, axisOf(geography));
  const all = automatic ? asRead.map(onAxis).map(withWeatherLook) : asRead.map(onAxis);
  // Hidden layers are dressed too, so that the others keep their looks.
  const isShown = (_: unknown, at: number): boolean => all[at].keys.visible;
  const [loaded, layers] = [all.filter(isShown), dressLayers(all, automatic).filter(isShown)];

  const reaches = standIns.map(onAxis);
  const reachOf = ({ index }: Layer | LoadedLayer): LoadedLayer | undefined =>
    reaches.find((own) => own.index === index);
  const stays = (layer: Layer | LoadedLayer): boolean => !reachOf(layer);
  const shownReaches = reaches.filter(({ index }) => loaded.some((other) => other.index === index));
  const reaching = (layer: Layer): Layer =>
    layer.type === 'volume' ? layer : ({ ...layer, data: (reachOf(layer) ?? layer).data } as Layer);

  const setting = settingOf(geography, withStandIns(all, reaches));
  const rays = size[0] * render.antialias;
  const map = setting
    ? await (await import('./geography/map-layers.ts')).mapLayers(geography, setting, background, rays)
    : [];
  const subject = { loaded, layers: layers.map(reaching), background, setting };
  const overlay = await overlayOf(outline, subject, warn);
  if (warn) warnOfTurns(loaded, warn);
  if (warn && !automatic) warnOfIdleKeys(outline, loaded, overlay, warn);

  const camera =
    given ??
    frameCamera(outline.camera, {
      layers: [...layers.filter(stays), ...dressLayers(shownReaches, false)],
      overviews: loaded.filter(stays).map((layer) => layer.segmentation?.overview ?? layer.overview),
      size,
      margins: overlay && marginsOf(overlay, size),
      marked: overlay?.boxes.flatMap(({ box, grounded }) => (grounded ? [] : corners(box))) ?? [],
      geographic: Boolean(setting) || loaded.some(({ data }) => data.geographic),
      setting: setting?.box,
      turning,
    });
  // A layer with nothing to draw at this time has kept its place in the overlay, and is needed no further.
  const drawn = layers.filter((layer) => stays(layer) || layer.type === 'volume' || layer.data.positions.length);
  return {
    size,
    background,
    render,
    layers: [...drawn, ...map],
    camera,
    lighting: lightingOf(outline.lighting),
    overlay,
    dpi,
  };
}

function warnOfIdleKeys(
  { geography, overlay: keys }: Outline,
  layers: readonly LoadedLayer[],
  overlay: Overlay | undefined,
  warn: (message: string) => void,
): void {
  if (keys.colorBars === true && !overlay?.colorBars.length) warn('overlay.colorBars: no layer is coloured by values');
  if (keys.legend === true && !overlay?.legend.length) warn('overlay.legend: no layer or object has a single colour');
  const isMoved = JSON.stringify(axisOf(geography)) !== JSON.stringify(DEFAULT_PRESSURE_AXIS);
  if (isMoved && layers.length && !layers.some(({ data }) => data.geographic))
    warn('geography: no layer is in longitude, latitude and pressure, so the vertical constants move nothing');
}
