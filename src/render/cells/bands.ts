import { InterlumeError } from '../../data/errors.ts';
import type { Gpu } from '../../gpu/gpu.ts';
import { maxTexels, READABLE, rowsFor, writeTexels } from '../../gpu/texels.ts';
import { TEXTURE } from '../../gpu/usage.ts';
import type { Canvas } from '../canvas.ts';
import { areaOf, type Rect } from '../pages.ts';
import { type Bins, binFaces } from './bins.ts';
import type { Sight } from './sight.ts';

/** Rays along a bin's edge, as in `face.wesl`. */
const BIN_SIDE = 4;
/** A workgroup's. */
const SMALLEST_SIDE = 8;
/** Texels of 16 bytes, of a band: for the state of its rays, and for its lists of faces. */
const MOST_TEXELS = { states: 2 ** 22, faces: 2 ** 23 };

/** Two parts of a rectangle, cut between workgroups; undefined for a single workgroup. */
export function halvesOf(rect: Rect): [Rect, Rect] | undefined {
  const [start, side] = rect.width > rect.height ? (['x', 'width'] as const) : (['y', 'height'] as const);
  if (rect[side] <= SMALLEST_SIDE) return undefined;
  const half = SMALLEST_SIDE * Math.ceil(rect[side] / 2 / SMALLEST_SIDE);
  return [
    { ...rect, [side]: half },
    { ...rect, [start]: rect[start] + half, [side]: rect[side] - half },
  ];
}

/** The texture of a band's bins. Undefined if they, or the state of its rays, are too large and it can be halved. */
export function binsOf(
  canvas: Canvas,
  sights: readonly Sight[],
  band: Rect,
  stateTexels: number,
): GPUTextureView | undefined {
  const { gpu, view, page } = canvas;
  const canHalve = Boolean(halvesOf(band));
  if (canHalve && areaOf(band) * stateTexels > MOST_TEXELS.states) return undefined;
  let room = canHalve ? MOST_TEXELS.faces : maxTexels(gpu.device) / 2;
  const all: Bins[] = [];
  for (const sight of sights) {
    const bins = binFaces(sight, view.lens(page), band, BIN_SIDE, room);
    if (!bins && canHalve) return undefined;
    if (!bins) throw new InterlumeError('limit', 'layers: more faces of cells lie on 64 rays than a texture holds');
    room -= bins.faces.length / 4;
    all.push(bins);
  }
  return upload(gpu, all);
}

/** First a texel for each bin of each mesh, with where its faces start and end. Then the faces. */
function upload({ device, scratch }: Gpu, all: readonly Bins[]): GPUTextureView {
  const count = all[0].starts.length - 1;
  const heads = new Uint32Array(4 * count * all.length);
  let texels = heads.length / 4;
  for (const [mesh, { starts }] of all.entries()) {
    for (let bin = 0; bin < count; bin++) {
      heads[4 * (mesh * count + bin)] = texels + starts[bin];
      heads[4 * (mesh * count + bin) + 1] = texels + starts[bin + 1];
    }
    texels += starts[count];
  }
  // Sizes change with every view, so the texture only grows, and by a good deal.
  const [width, rows] = rowsFor(texels);
  const held = scratch.held('cellBins')?.height ?? 0;
  const height = rows <= held ? held : Math.min(Math.ceil(1.5 * rows), device.limits.maxTextureDimension2D);
  const view = scratch.texture('cellBins', [width, height], 'rgba32uint', READABLE | TEXTURE.copyTarget);
  writeTexels(device, scratch.held('cellBins'), [heads, ...all.map(({ faces }) => faces)]);
  return view;
}
