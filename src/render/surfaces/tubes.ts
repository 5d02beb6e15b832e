import type { Colors, Lines } from '../../data/geometry.ts';
import { checkLimit } from '../../data/limits.ts';
import { uploadBuffer } from '../../gpu/buffers.ts';
import type { Gpu } from '../../gpu/gpu.ts';
import { maxTexels, readerModule, uploadTexels } from '../../gpu/texels.ts';
import { length, subtract, type Vec3 } from '../../math/vec3.ts';
import type { LinesLayer } from '../../scene/surface-layers.ts';
import { paintInputs, paintOf } from './paint.ts';
import type { Shape } from './surface.ts';
import { type TubePoints, tubeData, tubePoints } from './tube-data.ts';

const BATCH_INDICES = 6 * 2 ** 22;

export function drawnPoints({ uploads }: Gpu, lines: Lines): TubePoints {
  return uploads.get([lines], () => tubePoints(lines));
}

export function tubeShape(gpu: Gpu, layer: LinesLayer): Shape {
  const { device, uploads, tuning } = gpu;
  const { data: lines } = layer;
  checkLimit(layer.key, 'points', lines.positions.length / 3 + lines.offsets.length, maxTexels(device));
  const drawn = drawnPoints(gpu, lines);
  const count = drawn.positions.length / 3;
  const geometry = uploads.get([lines, layer.radius], (own) => {
    const data = tubeData(drawn, layer.radius, layer.key);
    const groups = [data.plain, data.tangled].flatMap((indices) =>
      Array.from({ length: Math.ceil(indices.length / BATCH_INDICES) }, (_, batch) => ({
        tangled: indices === data.tangled,
        indices: own(uploadBuffer(device, 'index', indices.subarray(batch * BATCH_INDICES).subarray(0, BATCH_INDICES))),
      })),
    );
    const [points, rivals] = [data.points, data.rivals].map((words) => own(uploadTexels(device, 'tubes', [words])));
    return { groups, points: points.createView(), rivals: rivals.createView() };
  });
  const inputs = paintInputs(layer);
  const paint =
    inputs &&
    uploads.get([lines, ...inputs], (own) => {
      const vertices = {
        count,
        points: (vertex: number): number => drawn.sourcePoints[vertex],
        elements: (vertex: number): number => drawn.sourceLines[vertex],
      };
      const { values, ...rest } = paintOf(layer, vertices, () => directionColors(lines));
      return { ...rest, texels: own(uploadTexels(device, 'paints', [new Uint32Array(values.buffer)])).createView() };
    });
  const readers = ['points', 'rivals', 'paints'].map((name) => [
    name,
    readerModule(name, 2, 'rgba32uint', tuning.readsImages),
  ]);
  const batches = geometry.groups.map(({ tangled, indices }) => ({
    root: 'surfaces/tube',
    conditions: { tangled },
    generated: Object.fromEntries(readers),
    buffers: [],
    cullMode: 'none' as const,
    resources: { points: geometry.points, rivals: geometry.rivals, paints: paint?.texels },
    firstKey: 0,
    draw: (pass: GPURenderPassEncoder): void => {
      pass.setIndexBuffer(indices, 'uint32');
      pass.drawIndexed(indices.size / 4);
    },
  }));
  return { batches, keys: count, paint };
}

/** The convention of tractography: red, green and blue for the share of x, y and z in the direction. */
function directionColors({ positions, offsets }: Lines): Colors {
  const values = new Float32Array((4 * positions.length) / 3).fill(1);
  const at = (point: number): Vec3 => [positions[3 * point], positions[3 * point + 1], positions[3 * point + 2]];
  for (let line = 0; line + 1 < offsets.length; line++) {
    const [first, last] = [offsets[line], offsets[line + 1] - 1];
    for (let point = first; point <= last; point++) {
      const direction = subtract(at(Math.min(point + 1, last)), at(Math.max(point - 1, first)));
      const size = length(direction);
      for (let axis = 0; axis < 3 && size; axis++) values[4 * point + axis] = Math.abs(direction[axis]) / size;
    }
  }
  return { on: 'points', values };
}
