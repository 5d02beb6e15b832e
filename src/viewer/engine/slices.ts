import type { Mesh } from '../../data/geometry.ts';
import { evaluate } from '../../math/curve.ts';
import type { Vec3 } from '../../math/vec3.ts';
import type { Image } from '../../render/exposure.ts';
import { Distribution } from '../../scene/looks/distribution.ts';
import { overviewOf } from '../../scene/looks/overview.ts';
import { type Layer, lookOf, type Scene, type Transfer, type VolumeLayer } from '../../scene/scene.ts';
import type { Rgb } from '../../scene/schema.ts';
import { colorOf } from './objects.ts';
import { labelProbe, valueProbe } from './sampling.ts';

/** A picture of a plane across one of the world's axes. */
export interface SliceRequest {
  /** The axes that run to the right, upwards, and across the plane. */
  readonly axes: Vec3;
  /** The point in the picture's middle. */
  readonly centre: Vec3;
  /** A pixel's side, in world units. */
  readonly pitch: number;
  readonly size: readonly [number, number];
  /** Of the grey scale: its middle and its width, where the data's own are 0.5 and 1. */
  readonly window: readonly [number, number];
}

export interface Slice extends Image {
  /** Where meshes cross the plane: the two ends of each segment, in pixels. */
  readonly outlines: readonly { readonly color: Rgb; readonly ends: Float32Array }[];
}

/** Red, green, blue and opacity, or undefined for nothing. */
type Paint = (value: number) => readonly number[] | undefined;

const OVERLAY_OPACITY = { labels: 0.45, values: 0.8 };
const OUTLIERS = 0.001;
const TABLE_SIZE = 256;
const PLAIN: Rgb = [1, 0.85, 0.3];

/** The first scan in grey, and over it other media and labels in their own colours. */
export async function drawSlice({ layers }: Scene, request: SliceRequest): Promise<Slice> {
  const {
    axes,
    centre,
    pitch,
    size: [width, height],
  } = request;
  const points = new Float64Array(3 * width * height);
  for (let pixel = 0; pixel < width * height; pixel++) {
    points[3 * pixel + axes[0]] = centre[axes[0]] + ((pixel % width) + 0.5 - width / 2) * pitch;
    points[3 * pixel + axes[1]] = centre[axes[1]] - (Math.floor(pixel / width) + 0.5 - height / 2) * pitch;
    points[3 * pixel + axes[2]] = centre[axes[2]];
  }
  const pixels = new Uint8ClampedArray(4 * width * height).map((_, at) => (at % 4 === 3 ? 255 : 0));
  const media = layers.flatMap((layer) => ('transfer' in layer && valueProbe(layer, pitch) ? layer : []));
  const [first] = media;
  const isScan =
    first?.type === 'volume' &&
    !first.data.geographic &&
    media.every((other) => other === first || other.index !== first.index || other.data === first.data);
  for (const layer of media.filter((own, at) => media.findIndex(({ data }) => data === own.data) === at)) {
    const paint =
      layer === first && isScan ? await greys(first, request.window) : colors(layer.transfer, media.length === 1);
    blend(pixels, await valueProbe(layer, pitch)?.(points), paint);
  }
  for (const layer of layers)
    blend(pixels, await labelProbe(layer, pitch)?.(points), objects(layer, first ? OVERLAY_OPACITY.labels : 1));
  const outlines = layers.flatMap((layer) =>
    layer.type === 'mesh' && layer.key.startsWith('layers')
      ? {
          color: Array.isArray(layer.color) ? (layer.color as unknown as Rgb) : PLAIN,
          ends: outlineOf(layer.data, request),
        }
      : [],
  );
  return { width, height, pixels, outlines };
}

function blend(pixels: Uint8ClampedArray, values: Float64Array | undefined, paint: Paint): void {
  values?.forEach((value, pixel) => {
    const color = !Number.isNaN(value) && paint(value);
    if (!color) return;
    for (let channel = 0; channel < 3; channel++)
      pixels[4 * pixel + channel] += color[3] * (255 * color[channel] - pixels[4 * pixel + channel]);
  });
}

async function greys({ data }: VolumeLayer, [middle, width]: SliceRequest['window']): Promise<Paint> {
  const values = Distribution.of((await overviewOf(data)).grid);
  const share = values.quantile(OUTLIERS) < values.quantile(1 - OUTLIERS) ? OUTLIERS : 0;
  const [low, high] = [values.quantile(share), values.quantile(1 - share)];
  const at = (place: number): number => low + place * (high - low);
  return tabulated(at(middle - width / 2), at(middle + width / 2), (_, grey) => [grey, grey, grey, 1]);
}

/** A slice has no depth, so the most opaque value stands for full cover. */
function colors({ color, opacity }: Transfer, isAlone: boolean): Paint {
  const most = Math.max(...opacity.map(([, alpha]) => alpha)) || 1;
  const values = [...color, ...opacity].map(([value]) => value);
  return tabulated(Math.min(...values), Math.max(...values), (value) => [
    ...evaluate(color, value),
    isAlone ? 1 : OVERLAY_OPACITY.values * Math.sqrt(evaluate(opacity, value)[0] / most),
  ]);
}

function tabulated(low: number, high: number, colorAt: (value: number, share: number) => number[]): Paint {
  const last = TABLE_SIZE - 1;
  const table = Array.from({ length: TABLE_SIZE }, (_, at) => colorAt(low + (at / last) * (high - low), at / last));
  return (value) =>
    table[high > low ? Math.min(Math.max(Math.round((last * (value - low)) / (high - low)), 0), last) : last];
}

function objects(layer: Layer, opacity: number): Paint {
  const known = new Map<number, number[] | undefined>();
  return (id) => {
    if (!known.has(id)) {
      const look = lookOf(layer as VolumeLayer, id);
      known.set(id, look && [...colorOf(look), opacity]);
    }
    return known.get(id);
  };
}

function outlineOf({ positions, triangles }: Mesh, { axes, centre, pitch, size }: SliceRequest): Float32Array {
  const ends: number[] = [];
  const offset = (point: number, axis: number): number => positions[3 * point + axes[axis]] - centre[axes[axis]];
  for (let corner = 0; corner < triangles.length; corner++) {
    const [from, to] = [triangles[corner], triangles[corner % 3 === 2 ? corner - 2 : corner + 1]];
    if (offset(from, 2) < 0 === offset(to, 2) < 0) continue;
    const share = offset(from, 2) / (offset(from, 2) - offset(to, 2));
    const along = (axis: number): number =>
      (offset(from, axis) + share * (offset(to, axis) - offset(from, axis))) / pitch;
    ends.push(size[0] / 2 + along(0), size[1] / 2 - along(1));
  }
  return Float32Array.from(ends);
}
