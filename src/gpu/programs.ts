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

/** Links and compiles each shader once. */
export class Programs {
  private readonly device: GPUDevice;
  private readonly library: Modules;
  private readonly compiled = new Map<string, Program<GPUPipelineBase>>();

  constructor(device: GPUDevice, library: Modules) {
    this.device = device;
    this.library = library;
  }

  get count(): number {
    return this.compiled.size;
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
    if (!this.compiled.has(key)) {
      const { code, bindings } = await linkShader(this.library, spec);
      this.compiled.set(key, {
        bindings,
        pipeline: create(this.device.createShaderModule({ label: spec.root, code })),
      });
    }
    return this.compiled.get(key) as Program<Pipeline>;
  }
}
