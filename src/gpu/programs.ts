import { type LinkedShader, linkShader, type Modules, type ShaderSpec } from './linker.ts';

export interface Program<Pipeline extends GPUPipelineBase> extends Pick<LinkedShader, 'bindings'> {
  readonly pipeline: Pipeline;
}

export type ComputeProgram = Program<GPUComputePipeline>;
export type RenderProgram = Program<GPURenderPipeline>;

/** A render pipeline's fixed functions. */
export interface RenderState {
  readonly buffers: GPUVertexBufferLayout[];
  readonly targets: GPUColorTargetState[];
  readonly primitive: GPUPrimitiveState;
  readonly depthStencil: GPUDepthStencilState;
}

/** Compiling takes up to seconds, and a compiled shader some megabytes. A frame seldom needs a third of these. */
export const PROGRAMS_KEPT = 96;

/** Links and compiles each shader once, and keeps those that were used last. */
export class Programs {
  private readonly device: GPUDevice;
  private readonly library: Modules;
  /** The least recently used first. */
  private readonly compiled = new Map<string, Program<GPUPipelineBase>>();
  private readonly usedLately = new Set<string>();

  constructor(device: GPUDevice, library: Modules) {
    this.device = device;
    this.library = library;
  }

  /** Between frames. All that the last one used is kept, however much it is. */
  sweep(): void {
    for (const key of this.compiled.keys()) {
      if (this.compiled.size <= PROGRAMS_KEPT || this.usedLately.has(key)) break;
      this.compiled.delete(key);
    }
    this.usedLately.clear();
  }

  compute(spec: ShaderSpec): Promise<ComputeProgram> {
    return this.cached(spec, undefined, (module) =>
      this.device.createComputePipeline({ label: spec.root, layout: 'auto', compute: { module } }),
    );
  }

  render(spec: ShaderSpec, state: RenderState): Promise<RenderProgram> {
    const { buffers, targets, ...fixed } = state;
    return this.cached(spec, state, (module) =>
      this.device.createRenderPipeline({
        ...fixed,
        label: spec.root,
        layout: 'auto',
        vertex: { module, buffers },
        fragment: { module, targets },
      }),
    );
  }

  private async cached<Pipeline extends GPUPipelineBase>(
    spec: ShaderSpec,
    state: RenderState | undefined,
    create: (module: GPUShaderModule) => Pipeline,
  ): Promise<Program<Pipeline>> {
    const key = JSON.stringify([spec, state]);
    let program = this.compiled.get(key);
    if (!program) {
      const { code, bindings } = await linkShader(this.library, spec);
      program = { bindings, pipeline: create(this.device.createShaderModule({ label: spec.root, code })) };
    }
    this.compiled.delete(key);
    this.compiled.set(key, program);
    this.usedLately.add(key);
    return program as Program<Pipeline>;
  }
}
