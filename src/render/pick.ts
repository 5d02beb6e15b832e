import { sceneError } from '../data/errors.ts';
import type { Gpu } from '../gpu/gpu.ts';
import { ROW } from '../gpu/texels.ts';
import { mapPoint } from '../math/affine.ts';
import { subtract, type Vec3 } from '../math/vec3.ts';
import { type Look, lookOf, type Scene, type VolumeLayer } from '../scene/scene.ts';
import type { SurfaceLayer } from '../scene/surface-layers.ts';
import type { FragmentPool, Lists } from './abuffer/fill.ts';
import { pickCells } from './cells/pick.ts';
import { mapLines, optimizeLines } from './lines/survey.ts';
import { type Prepared, prepare } from './prepare.ts';
import { surfaceDetails } from './surfaces/details.ts';
import { View } from './view.ts';

/** Something that a pixel's ray meets. */
export interface Hit {
  /** The layer's place in the scene's description. */
  readonly layer: number;
  /** In world space. */
  readonly position: Vec3;
  /** Of a labelled volume. */
  readonly object?: { readonly id: number; readonly name?: string };
  /** The number of the triangle, the line or the cell. */
  readonly element?: number;
  /** The volume's value there, or that of the field that colours a surface. */
  readonly value?: number;
}

type Found = Omit<Hit, 'position'> & { readonly depth: number; readonly opaque: boolean };

/**
 * Fills the list of one ray, with every layer giving fragments, and reads it. So picking meets just what drawing does.
 * The hits come nearest first, and end with the first opaque surface.
 */
export async function pick(gpu: Gpu, pool: FragmentPool, original: Scene, x: number, y: number): Promise<Hit[]> {
  const [width, height] = original.size;
  if (!(x >= 0 && x < width && y >= 0 && y < height))
    throw sceneError('size', `pixel (${x}, ${y}) is outside the image`);
  // One ray's linked list takes the pool's slots in a row.
  const scene: Scene = { ...original, render: { ...original.render, antialias: 1, store: 'ppll' } };
  const view = new View(scene);
  const prepared = await optimizeLines(gpu, pool, original, prepare(gpu, scene, true));
  prepared.streamer?.beginFrame();
  const page = { x: Math.floor(x), y: Math.floor(y), width: 1, height: 1, targetSize: [1, 1] } as const;
  const pointAt = (depth: number): Vec3 =>
    mapPoint(view.worldFromView, view.pointAt(page.x + 0.5, page.y + 0.5, depth));
  const found = cellHits(scene, pointAt);
  const canvas = { gpu, settings: scene.render, prepared, view, page };
  for await (const { lists } of pool.fill({ ...canvas, prepared: await mapLines(canvas) })) {
    for (const words of lists ? await readFragments(gpu, lists) : []) {
      const depth = floatOf(words[0]);
      const details = detailsOf(gpu, scene, prepared, words, pointAt(depth));
      found.push({ ...details, depth });
      if (details.opaque) break;
    }
  }
  found.sort((a, b) => a.depth - b.depth);
  const shown = found.slice(0, found.findIndex(({ opaque }) => opaque) + 1 || undefined);
  return shown.map(({ depth, opaque: _, ...details }) => ({ ...details, position: pointAt(depth) }));
}

function cellHits({ layers }: Scene, pointAt: (depth: number) => Vec3): Found[] {
  return layers.flatMap((layer) => {
    const hit = layer.type === 'cells' && pickCells(layer, pointAt(0), subtract(pointAt(1), pointAt(0)));
    return hit ? [{ layer: layer.index, element: hit.element, value: hit.value, depth: hit.along, opaque: false }] : [];
  });
}

/** The four words of each, in order. */
async function readFragments({ commands, scratch }: Gpu, { load }: Lists): Promise<Uint32Array[]> {
  if (!load.fragments) return [];
  const rows = Math.ceil(load.fragments / ROW);
  const buffer = scratch.buffer('picked', 16 * ROW * rows);
  commands.encoder.copyTextureToBuffer({ texture: scratch.held('pool') }, { buffer, bytesPerRow: 16 * ROW }, [
    ROW,
    rows,
  ]);
  const words = await commands.read(buffer, 4 * load.fragments);
  const fragments = Array.from({ length: load.fragments }, (_, at) => words.subarray(4 * at, 4 * at + 4));
  return fragments.sort((a, b) => floatOf(a[0]) - floatOf(b[0]) || a[1] - b[1]);
}

/** A volume's fragment holds an id and a position in a table where a surface's holds its colour and opacity. */
function detailsOf(
  gpu: Gpu,
  { layers }: Scene,
  { firstKeys, tracers }: Prepared,
  [, key, id, last]: Uint32Array,
  position: Vec3,
): Omit<Found, 'depth'> {
  const index = firstKeys.findLastIndex((first) => first <= key);
  const layer = layers[index] as SurfaceLayer | VolumeLayer;
  const own = key - firstKeys[index];
  if (layer.type !== 'volume') {
    const cell = layer.type === 'mesh' && layer.data.cells && { element: layer.data.cells[own] };
    return { layer: layer.index, ...surfaceDetails(gpu, layer, own, position), ...cell, opaque: floatOf(last) === 1 };
  }
  const { labels } = layer;
  const [{ plan }] = tracers.filter((tracer) => tracer.plan.layer === layer);
  const table = plan.records.mainTables[plan.looks.indexOf(lookOf(layer, id) as Look)];
  const name = labels?.names.get(id);
  return {
    layer: layer.index,
    ...(labels && { object: name === undefined ? { id } : { id, name } }),
    ...((labels?.hasScan ?? true) && { value: table.pivot + floatOf(last) / table.scale }),
    opaque: own % 2 === 1,
  };
}

function floatOf(word: number): number {
  return new Float32Array(Uint32Array.of(word).buffer)[0];
}
