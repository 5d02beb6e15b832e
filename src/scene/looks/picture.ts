import { cross, normalize, scale, type Vec3 } from '../../math/vec3.ts';
import type { Layer } from '../scene.ts';
import { isFlat } from './volumes.ts';

/** Where a scene is one flat picture, the side from which it reads as in an image viewer, and its way up. */
export function pictureView(layers: readonly Layer[]): { back: Vec3; up: Vec3 } | undefined {
  const data = layers[0]?.data;
  if (data?.kind !== 'volume' || !data.picture || !isFlat(data) || layers.some(({ type }) => type !== 'volume'))
    return undefined;
  const [along, down] = data.worldFromIndex.axes;
  return { back: normalize(cross(down, along)), up: scale(normalize(down), -1) };
}
