import { BUFFER } from './usage.ts';

export function uploadBuffer(
  device: GPUDevice,
  usage: GPUBufferUsageFlags,
  data: Float32Array<ArrayBuffer> | Uint32Array<ArrayBuffer>,
): GPUBuffer {
  const buffer = device.createBuffer({ label: 'geometry', size: data.byteLength, usage: usage | BUFFER.copyTarget });
  device.queue.writeBuffer(buffer, 0, data);
  return buffer;
}
