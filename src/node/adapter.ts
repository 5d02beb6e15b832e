import { InterlumeError, messageOf } from '../data/errors.ts';
import { requestAdapter, requestDevice } from '../gpu/device.ts';
import { isSoftware } from '../gpu/tuning.ts';
import { quietly } from './quiet.ts';

const INSTALL_HINT =
  'install Mesa, whose llvmpipe needs no GPU: "apt-get install libegl1 libgles2 libgl1-mesa-dri" on Debian and Ubuntu, ' +
  'or "dnf install mesa-libEGL libglvnd-gles mesa-dri-drivers" on Fedora and Red Hat';

/** Dawn's own choice (Vulkan, Metal or Direct3D), then OpenGL ES, through which llvmpipe is fastest. */
const BACKENDS = [undefined, 'opengles'];

export interface Connection {
  readonly adapter: GPUAdapter;
  readonly device: GPUDevice;
  /** What the drivers printed as they started. */
  readonly driverMessages: string;
  /** Destroys the device. Node does not exit before this. */
  close(): void;
}

interface Candidate {
  /** Dawn shuts down when this is collected. */
  readonly instance: GPU;
  readonly adapter: GPUAdapter;
}

const inUse = new Set<Candidate>();
let connecting: Promise<unknown> = Promise.resolve();

/** Takes a hardware adapter if there is one, and otherwise a software one. `INTERLUME_BACKEND` names one of Dawn's. */
export function connect(): Promise<Connection> {
  // Standard error is the whole process's, so only one call may divert it at a time.
  const connection = connecting.then(async () => {
    const { result, said } = await quietly(open);
    return { ...result, driverMessages: said };
  });
  connecting = connection.catch(() => undefined);
  return connection;
}

async function open(): Promise<Omit<Connection, 'driverMessages'>> {
  const candidate = await bestCandidate();
  const device = await requestDevice(candidate.adapter).catch((error) => {
    throw new InterlumeError('device', `the graphics adapter gave no device: ${messageOf(error).split('\n')[0]}`);
  });
  inUse.add(candidate);
  const close = (): void => {
    device.destroy();
    device.lost.then(() => inUse.delete(candidate));
  };
  return { adapter: candidate.adapter, device, close };
}

async function bestCandidate(): Promise<Candidate> {
  const { create } = await import('webgpu').catch((error) => {
    throw new InterlumeError('device', `the webgpu package does not load here: ${messageOf(error).split('\n')[0]}`);
  });
  // Mesa would otherwise look for a display server.
  if (process.platform === 'linux') process.env.EGL_PLATFORM ??= 'surfaceless';
  const named = process.env.INTERLUME_BACKEND;
  let software: Candidate | undefined;
  for (const backend of named ? [named] : BACKENDS) {
    const candidate = await tryBackend(() => create(backend ? [`backend=${backend}`] : []));
    if (candidate && !isSoftware(candidate.adapter.info)) return candidate;
    software = candidate ?? software;
  }
  if (software) return software;
  const cause = named ? `INTERLUME_BACKEND: "${named}" has no adapter here` : 'no graphics driver was found';
  throw new InterlumeError('device', process.platform === 'linux' ? `${cause}; ${INSTALL_HINT}` : cause);
}

async function tryBackend(create: () => GPU): Promise<Candidate | undefined> {
  try {
    const instance = create();
    const adapter = await requestAdapter(instance);
    return adapter ? { instance, adapter } : undefined;
  } catch {
    return undefined;
  }
}
