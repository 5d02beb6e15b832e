import type { Mesh } from '../../data/geometry.ts';
import { uploadBuffer } from '../../gpu/buffers.ts';
import type { Gpu } from '../../gpu/gpu.ts';
import { BUFFER } from '../../gpu/usage.ts';
import type { MeshLayer } from '../../scene/surface-layers.ts';
import { cornerNormals } from './normals.ts';
import { paintInputs, paintOf } from './paint.ts';
import { originOf, type Shape } from './surface.ts';

/** Small enough for `rasterize` to hand a software driver a few at a time. */
const BATCH_TRIANGLES = 2 ** 17;
const CORNER_WORDS = 5;

const CORNER_LAYOUT: GPUVertexBufferLayout = {
  arrayStride: 4 * CORNER_WORDS,
  attributes: [
    { shaderLocation: 0, offset: 0, format: 'float32x3' },
    { shaderLocation: 1, offset: 12, format: 'snorm16x4' },
  ],
};
const PAINT_LAYOUT: GPUVertexBufferLayout = {
  arrayStride: 16,
  attributes: [{ shaderLocation: 2, offset: 0, format: 'float32x4' }],
};

export function meshShape({ device, uploads }: Gpu, layer: MeshLayer): Shape {
  const { data: mesh } = layer;
  const total = mesh.triangles.length / 3;
  const spans = Array.from({ length: Math.ceil(total / BATCH_TRIANGLES) }, (_, batch) => {
    const first = batch * BATCH_TRIANGLES;
    return { first, end: Math.min(first + BATCH_TRIANGLES, total) };
  });
  const corners = uploads.get([mesh, layer.normals], (own) => {
    const normals = cornerNormals(mesh, layer.normals);
    return spans.map(({ first, end }) =>
      own(uploadBuffer(device, BUFFER.vertex, packCorners(mesh, normals, first, end))),
    );
  });
  const inputs = paintInputs(layer);
  const paint =
    inputs &&
    uploads.get([mesh, ...inputs], (own) => {
      const { values, ...rest } = paintOf(layer, {
        count: 3 * total,
        points: (corner) => mesh.triangles[corner],
        elements: (corner) => Math.floor(corner / 3),
      });
      const parts = spans.map(({ first, end }) => values.subarray(12 * first, 12 * end));
      return { ...rest, buffers: parts.map((part) => own(uploadBuffer(device, BUFFER.vertex, part))) };
    });
  const batches = spans.map(({ first, end }, batch) => ({
    root: 'surfaces/mesh',
    conditions: {},
    generated: {},
    buffers: paint ? [CORNER_LAYOUT, PAINT_LAYOUT] : [CORNER_LAYOUT],
    cullMode: layer.cull,
    resources: {},
    firstKey: first,
    triangles: end - first,
    draw: (pass: GPURenderPassEncoder): void => {
      pass.setVertexBuffer(0, corners[batch]);
      if (paint) pass.setVertexBuffer(1, paint.buffers[batch]);
      pass.draw(3 * (end - first));
    },
  }));
  return { batches, keys: total, paint };
}

function packCorners(
  mesh: Mesh,
  normalsOf: (triangle: number) => Float64Array,
  first: number,
  end: number,
): Float32Array<ArrayBuffer> {
  const origin = originOf(mesh);
  const floats = new Float32Array(3 * CORNER_WORDS * (end - first));
  const shorts = new Int16Array(floats.buffer);
  for (let triangle = first, at = 0; triangle < end; triangle++) {
    const normals = normalsOf(triangle);
    for (let corner = 0; corner < 3; corner++, at += CORNER_WORDS) {
      const point = 3 * mesh.triangles[3 * triangle + corner];
      for (let axis = 0; axis < 3; axis++) {
        floats[at + axis] = mesh.positions[point + axis] - origin[axis];
        shorts[2 * (at + 3) + axis] = Math.round(32_767 * normals[3 * corner + axis]);
      }
    }
  }
  return floats;
}
