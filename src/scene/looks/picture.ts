import type { Affine } from '../../math/affine.ts';
import { cross, normalize, scale, type Vec3 } from '../../math/vec3.ts';
import type { Layer } from '../scene.ts';
import { isFlat } from './volumes.ts';

/** Where a scene is one flat picture, or a slice along a stack of them, the side from which it reads as in an image viewer, and its way up. */
export function pictureView(layers: readonly Layer[]): { back: Vec3; up: Vec3 } | undefined {
  const pictures = picturesOf(layers);
  if (!pictures) return undefined;
  const [along, down] = pictures.axes;
  return { back: normalize(cross(down, along)), up: scale(normalize(down), -1) };
}

function picturesOf(layers: readonly Layer[]): Affine | undefined {
  const data = layers[0]?.data;
  if (data?.kind === 'mesh') return layers.every(({ index }) => index === layers[0].index) ? data.ofPicture : undefined;
  const isPicture = data?.kind === 'volume' && data.picture && isFlat(data);
  return isPicture && layers.every(({ type }) => type === 'volume') ? data.worldFromIndex : undefined;
}
