import { BUFFER } from './usage.ts';

export function uploadBuffer(
  device: GPUDevice,
  use: 'vertex' | 'index',
  data: Float32Array<ArrayBuffer> | Uint32Array<ArrayBuffer>,
): GPUBuffer {
  const buffer = device.createBuffer({ label: use, size: data.byteLength, usage: BUFFER[use] | BUFFER.copyTarget });
  device.queue.writeBuffer(buffer, 0, data);
  return buffer;
}
