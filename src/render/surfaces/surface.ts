import type { Range } from '../../data/arrays.ts';
import type { Lines, Mesh } from '../../data/geometry.ts';
import type { Resources } from '../../gpu/commands.ts';
import type { Modules } from '../../gpu/linker.ts';
import { Uniforms } from '../../gpu/uniforms.ts';
import { toRows } from '../../math/affine.ts';
import { centre, diagonal } from '../../math/box.ts';
import { length, type Vec3, vec3 } from '../../math/vec3.ts';
import { geometryBounds, phongFactors } from '../../scene/scene.ts';
import type { SurfaceLayer } from '../../scene/surface-layers.ts';
import { type Table, tableUniforms } from '../transfer/table.ts';
import type { Tables } from '../transfer/tables.ts';
import type { View } from '../view.ts';
import { baseColor, type Paint } from './paint.ts';

/** One draw call of a layer. */
export interface Batch {
  readonly root: string;
  readonly implementations?: Readonly<Record<string, string>>;
  readonly conditions: Readonly<Record<string, boolean>>;
  readonly generated: Modules;
  readonly buffers: GPUVertexBufferLayout[];
  readonly cullMode: GPUCullMode;
  readonly resources: Resources;
  /** The key of its first primitive, counted within the layer. */
  readonly firstKey: number;
  /** Of its tubes or spheres. */
  readonly radius?: number;
  /** How many it hands the rasteriser. A segment or a sphere takes two. */
  readonly triangles: number;
  draw(pass: GPURenderPassEncoder): void;
  /** The same segments, where `scan.ts` is the faster way to their fragments. */
  readonly scanned?: ScannedSegments;
}

export interface ScannedSegments {
  readonly indices: GPUBuffer;
  /** Counted in segments. */
  readonly ranges: readonly Range[];
  readonly mostRivals: number;
}

/** A layer's geometry on the device. */
export interface Shape {
  readonly batches: readonly Batch[];
  readonly keys: number;
  readonly paint: Omit<Paint, 'values'> | undefined;
  /** The mean factor on opacity, besides the paint's. */
  readonly meanFade?: number;
}

/** A batch, with the rest of what its shader needs. */
export interface Surface extends Batch {
  readonly layer: SurfaceLayer;
  /** The key of the layer's first primitive, and the number of them. */
  readonly keys: readonly [first: number, count: number];
  readonly table: Table | undefined;
  readonly opaque: boolean;
  /** Of a typical fragment. */
  readonly opacity: number;
  readonly clipPlanes: number;
  uniforms(view: View): Uniforms;
}

/**
 * The point that a geometry's float32 coordinates are relative to. It is rounded coarsely, so that layers in one
 * place tend to share it, and a vertex that two of them have gets the same depth in both.
 */
export function originOf(geometry: Mesh | Lines): Vec3 {
  const bounds = geometryBounds(geometry);
  const middle = centre(bounds);
  const spacing = 8 * 2 ** Math.ceil(Math.log2(diagonal(bounds) || length(middle) * 2 ** -40 || 1));
  return vec3((axis) => Math.round(middle[axis] / spacing) * spacing);
}

export function surfacesOf(
  layer: SurfaceLayer,
  { batches, keys, paint, meanFade = 1 }: Shape,
  firstKey: number,
  tables: Tables,
): Surface[] {
  const table = tableUniforms(paint?.table, paint?.table ? tables.add(paint.table.words) : 0);
  const opacity = layer.opacity * (paint?.meanOpacity ?? 1) * meanFade;
  return batches.map((batch) => ({
    ...batch,
    layer,
    keys: [firstKey, keys],
    table: paint?.table,
    conditions: { painted: Boolean(paint), mapped: Boolean(paint?.table), ...batch.conditions },
    opaque: opacity === 1,
    opacity,
    clipPlanes: layer.clip.length,
    uniforms: (view) =>
      new Uniforms()
        .floats(...toRows(view.viewFrom(originOf(layer.data))))
        .floats(...baseColor(layer), layer.opacity)
        .floats(...phongFactors(layer.shading), (batch.radius ?? 0) / view.unit)
        .append(table)
        .integers(firstKey + batch.firstKey)
        .floats(...view.clipRows(layer.clip)),
  }));
}
