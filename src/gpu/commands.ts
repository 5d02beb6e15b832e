import type { ComputeProgram, Program } from './programs.ts';
import type { Scratch } from './scratch.ts';
import { Uniforms } from './uniforms.ts';
import { BUFFER, MAP_READ } from './usage.ts';

/** What a shader may ask for, by the names that it declares. Those it does not use are ignored. */
export type Resources = Readonly<Record<string, GPUBuffer | GPUTextureView | GPUSampler | Uniforms | undefined>>;

const UNIFORM_ALIGNMENT = 256;
const UNIFORM_BLOCK = 65_536;

/** Records work for the device's queue, and reads results back. */
export class Commands {
  /** Once it aborts, the work in hand ends at its next wait on the device. */
  signal?: AbortSignal;
  private readonly device: GPUDevice;
  private readonly scratch: Scratch;
  private open?: GPUCommandEncoder;
  private uniformBlock = 0;
  private uniformOffset = 0;

  constructor(device: GPUDevice, scratch: Scratch) {
    this.device = device;
    this.scratch = scratch;
  }

  get encoder(): GPUCommandEncoder {
    this.open ??= this.device.createCommandEncoder();
    return this.open;
  }

  /** The group holds until the next submit. */
  bind({ pipeline, bindings }: Program<GPUPipelineBase>, resources: Resources): GPUBindGroup {
    const entries = bindings.map((names, binding): GPUBindGroupEntry => {
      const resource = names.map((name) => resources[name]).find((found) => found);
      if (!resource) throw new Error(`shader resource ${names[0]} is not provided`);
      if (resource instanceof Uniforms) return { binding, resource: this.upload(resource) };
      return { binding, resource: 'mapAsync' in resource ? { buffer: resource } : resource };
    });
    return this.device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries });
  }

  dispatch(program: ComputeProgram, resources: Resources, groupsAcross: number, groupsDown = 1): void {
    const pass = this.encoder.beginComputePass();
    pass.setPipeline(program.pipeline);
    if (program.bindings.length) pass.setBindGroup(0, this.bind(program, resources));
    pass.dispatchWorkgroups(Math.ceil(groupsAcross), Math.ceil(groupsDown));
    pass.end();
  }

  submit(): void {
    if (this.open) this.device.queue.submit([this.open.finish()]);
    this.discard();
  }

  /** Drops what was recorded and not submitted. */
  discard(): void {
    this.open = undefined;
    this.uniformBlock = 0;
    this.uniformOffset = 0;
  }

  async finish(): Promise<void> {
    this.submit();
    await this.device.queue.onSubmittedWorkDone();
    this.signal?.throwIfAborted();
  }

  /** Runs all recorded work, and gives the first `count` words of the buffer. */
  read(buffer: GPUBuffer, count: number): Promise<Uint32Array> {
    return this.lend(buffer, count, (words) => words.slice());
  }

  /** The same without a copy. The words are gone once `use` returns. */
  async lend<Result>(buffer: GPUBuffer, count: number, use: (words: Uint32Array) => Result): Promise<Result> {
    const staging = this.scratch.buffer('staging', 4 * count, BUFFER.mapRead | BUFFER.copyTarget);
    this.encoder.copyBufferToBuffer(buffer, 0, staging, 0, 4 * count);
    this.submit();
    await staging.mapAsync(MAP_READ, 0, 4 * count);
    try {
      this.signal?.throwIfAborted();
      return use(new Uint32Array(staging.getMappedRange(0, 4 * count)));
    } finally {
      staging.unmap();
    }
  }

  private upload({ words }: Uniforms): GPUBufferBinding {
    const size = 4 * words.length;
    if (this.uniformOffset + size > UNIFORM_BLOCK) {
      this.uniformBlock++;
      this.uniformOffset = 0;
    }
    const offset = this.uniformOffset;
    this.uniformOffset += Math.ceil(size / UNIFORM_ALIGNMENT) * UNIFORM_ALIGNMENT;
    const usage = BUFFER.uniform | BUFFER.copyTarget;
    const buffer = this.scratch.buffer(`uniforms ${this.uniformBlock}`, UNIFORM_BLOCK, usage);
    this.device.queue.writeBuffer(buffer, offset, Uint32Array.from(words));
    return { buffer, offset, size };
  }
}
