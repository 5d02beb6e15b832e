// Tables 1 and 2 of Callahan and others, for a scene's cell meshes.
import { centre, diagonal } from '../../math/box.ts';
import { add, normalize, scale, type Vec3, vec3 } from '../../math/vec3.ts';
import type { Image, Renderer } from '../../node/index.ts';
import { disorderOf } from '../../render/cells/disorder.ts';
import { pagesOf, wholeOf } from '../../render/pages.ts';
import { View } from '../../render/view.ts';
import type { Camera } from '../../scene/camera.ts';
import { type CellsLayer, geometryBounds, type Scene } from '../../scene/scene.ts';
import { greatest } from './numbers.ts';

const FOV = 30;
/** Along the axes and the diagonals. */
const DIRECTIONS: readonly Vec3[] = [
  ...[0, 1, 2].flatMap((along) => [1, -1].map((sign) => vec3((axis) => (axis === along ? sign : 0)))),
  ...Array.from({ length: 8 }, (_, corner) => vec3((axis) => ((corner >> axis) & 1 ? 1 : -1))),
];

/** What `havs` meets in one view, at a ray to each pixel. */
interface Sorting {
  readonly fragments: number;
  readonly longestList: number;
  readonly kNeeded: number;
  /** The pixels that need a `k` above 2, and above 6. */
  readonly pixelsPast2: number;
  readonly pixelsPast6: number;
}

/** Each figure of `Sorting` is the greatest of all views. */
export interface MeshFigures extends Sorting, Pick<CellsLayer, 'method' | 'k' | 'order'> {
  readonly layer: string;
  readonly tetrahedra: number;
  readonly views: number;
  /** Tetrahedra, by the layer's own method. */
  readonly cellsPerSecond: number;
}

export async function measureMeshes(renderer: Renderer, scene: Scene): Promise<MeshFigures[]> {
  const figures: MeshFigures[] = [];
  for (const layer of scene.layers) if (layer.type === 'cells') figures.push(await measure(renderer, scene, layer));
  return figures;
}

export function needMapOf(renderer: Renderer, scene: Scene): Promise<Image> {
  const layers = scene.layers.filter(({ type }) => type === 'cells');
  return renderer.render(
    { ...scene, layers, render: { ...scene.render, view: 'k', antialias: 1 } },
    { overlay: false },
  );
}

async function measure(renderer: Renderer, scene: Scene, layer: CellsLayer): Promise<MeshFigures> {
  const alone: Scene = { ...scene, layers: [layer], render: { ...scene.render, view: 'image', antialias: 1 } };
  const views = DIRECTIONS.map((direction) => ({ ...alone, camera: cameraFrom(direction, layer, scene.size) }));
  const timeOf = async (view: Scene): Promise<number> => (await renderer.render(view, { overlay: false })).stats.ms;
  // The first drawing uploads and compiles.
  await timeOf(views[0]);
  let ms = 0;
  for (const view of views) ms += await timeOf(view);

  const sortings = views.map((view) => sortingOf(view, layer));
  const most = (figure: keyof Sorting): number => greatest(sortings.map((sorting) => sorting[figure]));
  const { key, method, k, order, data } = layer;
  const tetrahedra = data.tetrahedra.length / 4;
  return {
    layer: key,
    tetrahedra,
    views: views.length,
    method,
    k,
    order,
    fragments: most('fragments'),
    longestList: most('longestList'),
    kNeeded: most('kNeeded'),
    pixelsPast2: most('pixelsPast2'),
    pixelsPast6: most('pixelsPast6'),
    cellsPerSecond: Math.round((1000 * tetrahedra * views.length) / ms),
  };
}

/** The sphere around the mesh just fits the picture. */
function cameraFrom(direction: Vec3, { data }: CellsLayer, [width, height]: Scene['size']): Camera {
  const bounds = geometryBounds(data);
  const halfAngle = Math.atan(Math.tan((FOV * Math.PI) / 360) * Math.min(1, width / height));
  const distance = (diagonal(bounds) || 1) / 2 / Math.sin(halfAngle);
  const target = centre(bounds);
  const up: Vec3 = direction[0] || direction[1] ? [0, 0, 1] : [0, 1, 0];
  return { position: add(target, scale(normalize(direction), distance)), target, up, fov: FOV };
}

function sortingOf(scene: Scene, layer: CellsLayer): Sorting {
  const sorting = { fragments: 0, longestList: 0, kNeeded: 0, pixelsPast2: 0, pixelsPast6: 0 };
  for (const page of pagesOf(scene.size, 1)) {
    const { lengths, needs } = disorderOf(layer, new View(scene), page, wholeOf(page));
    for (let ray = 0; ray < needs.length; ray++) {
      sorting.fragments += lengths[ray];
      sorting.longestList = Math.max(sorting.longestList, lengths[ray]);
      sorting.kNeeded = Math.max(sorting.kNeeded, needs[ray]);
      sorting.pixelsPast2 += Number(needs[ray] > 2);
      sorting.pixelsPast6 += Number(needs[ray] > 6);
    }
  }
  return sorting;
}
