import type { CellMesh } from '../data/cell-mesh.ts';
import type { LayerData, VolumeData } from '../data/dataset.ts';
import type { Field, Geometry } from '../data/geometry.ts';
import { gridBounds } from '../data/grid.ts';
import { cached } from '../data/memo.ts';
import { usedPositions } from '../data/used-points.ts';
import { type Box, boxOfPoints, grow, union } from '../math/box.ts';
import type { Rows } from '../math/curve.ts';
import type { Vec3 } from '../math/vec3.ts';
import type { Camera } from './camera.ts';
import type { Figure } from './figure.ts';
import type { Lighting } from './lighting.ts';
import type { LabelKeys, MODES, Tone } from './schema/volume.ts';
import type { ClipPlane, Phong, RenderSettings, Rgb } from './schema.ts';
import { type SurfaceLayer, widestRadius } from './surface-layers.ts';

/** A scene with its data loaded and every default filled in. A copy may have another `size` or `camera`. */
export interface Scene extends Figure {
  readonly size: readonly [number, number];
  readonly camera: Camera;
  /** @internal */
  readonly background: Rgb;
  /** @internal */
  readonly layers: readonly Layer[];
  /** @internal Undefined for one plain light along the view. */
  readonly lighting?: Lighting;
  /** @internal */
  readonly render: RenderSettings;
  /** @internal Set where it only stands in for the scene before, whose uploads a renderer then keeps. */
  readonly isDraft?: boolean;
}

export type Layer = VolumeLayer | CellsLayer | SurfaceLayer;

export interface AnyLayer {
  /** The layer's path in the scene, for messages. */
  readonly key: string;
  /** Its place in the description. The channels of one source, or overlapping labels, share one. */
  readonly index: number;
  readonly clip: readonly ClipPlane[];
}

export interface Transfer {
  readonly color: Rows;
  readonly opacity: Rows;
  readonly unit: number;
  readonly gradientOpacity?: Rows;
  readonly byGradient?: readonly { readonly gradient: number; readonly color: Rows; readonly opacity: Rows }[];
}

/** How a volume, or one of its objects, is drawn. */
export interface Look {
  readonly mode: (typeof MODES)[number];
  readonly iso: number;
  readonly transfer: Transfer;
  /** A factor on the transfer function's colour, so that objects that differ only in colour share a table. */
  readonly tint: Rgb;
  readonly shading: Phong | Tone | undefined;
  readonly clip: readonly ClipPlane[];
}

export interface Labels extends Pick<LabelKeys, 'filter' | 'combine'> {
  readonly data: VolumeData;
  /** False for a label map by itself, whose layer has a blank voxel for a scan. */
  readonly hasScan: boolean;
  /** Undefined for an id that is not drawn. It always has id 0. */
  readonly objects: ReadonlyMap<number, Look | undefined>;
  /** All other ids take these by turns, if there are any. They differ only in tint. */
  readonly others: readonly Look[];
  readonly names: ReadonlyMap<number, string>;
}

export interface VolumeLayer extends AnyLayer, Look {
  readonly type: 'volume';
  readonly data: VolumeData;
  /** Voxels by which the medium reaches past the outer voxel centres. */
  readonly margin: number;
  readonly gradients: 'central' | 'sobel';
  /** With labels, only their objects are drawn. */
  readonly labels?: Labels;
}

/** Undefined for an object that is not drawn. */
export function lookOf(layer: VolumeLayer, id: number): Look | undefined {
  const { labels } = layer;
  if (!labels) return layer;
  return labels.objects.has(id) ? labels.objects.get(id) : labels.others[id % labels.others.length];
}

/** A cell mesh as a medium. Its isosurfaces and its boundary are mesh layers. */
export interface CellsLayer extends AnyLayer {
  readonly type: 'cells';
  readonly data: CellMesh;
  readonly field: Field;
  readonly transfer: Transfer;
  readonly shading: Phong | undefined;
  readonly method: 'exact' | 'havs';
  readonly k: number;
  readonly order: 'centroid' | 'vertex';
}

const knownBounds = new WeakMap<Geometry, Box>();

export function geometryBounds(geometry: Geometry): Box {
  return cached(knownBounds, geometry, () => boxOfPoints(usedPositions(geometry)));
}

/** Of a grid, its voxel centres. */
export function dataBounds(data: LayerData): Box {
  return data.kind === 'volume' ? gridBounds(data) : geometryBounds(data);
}

/** Holds all that the layer can draw. */
export function layerBounds(layer: Layer): Box {
  if (layer.type === 'volume') return gridBounds(layer.data, layer.margin);
  return grow(geometryBounds(layer.data), layer.type === 'lines' ? widestRadius(layer) : 0);
}

export function sceneBounds(layers: readonly Layer[]): Box {
  return union(layers.map(layerBounds));
}

export function phongFactors(shading: Phong | undefined): Vec3 {
  return shading ? [shading.ambient, shading.diffuse, shading.specular] : [1, 0, 0];
}
