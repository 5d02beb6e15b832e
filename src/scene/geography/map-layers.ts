import type { Lines, Mesh } from '../../data/geometry.ts';
import { latest } from '../../data/memo.ts';
import { dressLayers } from '../looks/layers.ts';
import type { LoadedLayer } from '../looks/loaded.ts';
import { isDark } from '../overlay/overlay.ts';
import type { Layer } from '../scene.ts';
import type { GeographyKeys } from '../schema/figure.ts';
import { LAYER_SCHEMAS, type Rgb } from '../schema.ts';
import type { Detail } from './atlas.ts';
import { longerSide } from './extent.ts';
import { graticuleShape, mapShapes, type Plate } from './map-shapes.ts';
import type { Setting } from './setting.ts';

/** The place in the description of a layer that has none. */
const UNLISTED = -1;
const LIGHT = { sea: '#e6eef5', land: '#e9e4d6', coast: '#62676d', border: '#a39c8b', graticule: '#b4bcc5' };
const DARK = { sea: '#111b27', land: '#2f3330', coast: '#98a0a6', border: '#666b64', graticule: '#46515e' };
/** Of a line, as a share of the map's longer side; but it is never thinner than the rays are apart. */
const RADIUS = 1 / 2000;
/** The widest map, in degrees, for each of the finer scales. */
const WIDEST = { '10m': 25, '50m': 200 };

/** A map follows from no data, so its shapes are kept beside this. */
const EARTH = {};

/** The map and the graticule as ordinary layers. `rays` is the number across the image. */
export async function mapLayers(
  { map, graticule }: GeographyKeys,
  { extent, box, longitudes, latitudes }: Setting,
  background: Rgb,
  rays: number,
): Promise<Layer[]> {
  const side = longerSide(extent);
  const plate: Plate = { extent, ground: box.min[2], radius: side * Math.min(Math.max(RADIUS, 0.75 / rays), 0.004) };
  const colors = isDark(background) ? DARK : LIGHT;
  const parts: [string, Mesh | Lines, Rgb | string][] = [];
  if (map) {
    const detail = map.detail === 'auto' ? detailFor(side) : map.detail;
    const { sea, land, coasts, borders } = await latest(EARTH, 'map', [plate, detail], () => mapShapes(plate, detail));
    parts.push(['map', sea, map.sea ?? colors.sea], ['map', land, map.land ?? colors.land]);
    parts.push(['map', coasts, map.coast ?? colors.coast]);
    if (map.borders) parts.push(['map', borders, map.borders === true ? colors.border : map.borders]);
  }
  if (graticule) {
    const lines = latest(EARTH, 'graticule', [plate, longitudes, latitudes], () =>
      graticuleShape(plate, longitudes, latitudes),
    );
    parts.push(['graticule', lines, graticule.color ?? colors.graticule]);
  }
  const loaded = parts
    .filter(([, data]) => data.positions.length)
    .map(([name, data, color]) => {
      const look = { source: name, color, shading: 'none' };
      const own = data.kind === 'lines' ? { radius: plate.radius } : { normals: 'flat' };
      const keys = LAYER_SCHEMAS[data.kind].parse({ ...look, ...own });
      return { key: `geography.${name}`, index: UNLISTED, name, keys, data } as LoadedLayer;
    });
  return dressLayers(loaded, false);
}

function detailFor(side: number): Detail {
  return side <= WIDEST['10m'] ? '10m' : side <= WIDEST['50m'] ? '50m' : '110m';
}
