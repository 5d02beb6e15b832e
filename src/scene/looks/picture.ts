import type { GridLayout } from '../../data/grid.ts';
import type { Affine } from '../../math/affine.ts';
import { cross, normalize, scale, type Vec3 } from '../../math/vec3.ts';
import type { Layer } from '../scene.ts';
import { isFlat } from './volumes.ts';

/** Where a scene is one flat picture, or a slice along a stack of them, the side from which it reads as in an image viewer, and its way up. */
export function pictureView(layers: readonly Layer[]): { back: Vec3; up: Vec3 } | undefined {
  const data = layers[0]?.data;
  const isPicture =
    data?.kind === 'volume' && data.picture && isFlat(data) && layers.every(({ type }) => type === 'volume');
  const isSlice = data && 'ofPicture' in data && layers.every(({ index }) => index === layers[0].index);
  if (!isPicture && !isSlice) return undefined;
  const [along, down] = (isSlice ? (data.ofPicture as Affine) : (data as GridLayout).worldFromIndex).axes;
  return { back: normalize(cross(down, along)), up: scale(normalize(down), -1) };
}
