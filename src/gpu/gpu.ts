import { Commands } from './commands.ts';
import type { Modules } from './linker.ts';
import { Programs } from './programs.ts';
import { Scratch } from './scratch.ts';
import type { Tuning } from './tuning.ts';
import { Uploads } from './uploads.ts';

/** A device, with all that one renderer keeps on it. */
export interface Gpu {
  readonly device: GPUDevice;
  readonly tuning: Tuning;
  readonly programs: Programs;
  readonly commands: Commands;
  readonly scratch: Scratch;
  readonly uploads: Uploads;
}

export function createGpu(device: GPUDevice, tuning: Tuning, library: Modules): Gpu {
  const scratch = new Scratch(device);
  return {
    device,
    tuning,
    scratch,
    programs: new Programs(device, library),
    commands: new Commands(device, scratch),
    uploads: new Uploads(),
  };
}
