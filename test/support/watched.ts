import { onTestFinished, vi } from 'vitest';
import { tuningFor } from '../../src/gpu/tuning.ts';
import { connect } from '../../src/node/adapter.ts';
import { rendererOn } from '../../src/render/renderer.ts';

const MAKERS = ['createBuffer', 'createTexture', 'createShaderModule'];

/** A renderer on a device of its own, with a record of all that is made on it and not destroyed. */
export async function watchedRenderer(tuning = {}) {
  const { adapter, device, close } = await connect();
  const [made, alive] = [[], new Set()];
  for (const maker of MAKERS) {
    const make = device[maker].bind(device);
    device[maker] = (descriptor) => {
      const resource = make(descriptor);
      made.push(maker === 'createShaderModule' ? 'shader' : descriptor.label);
      if (!resource.destroy) return resource;
      const destroy = resource.destroy.bind(resource);
      alive.add(resource);
      resource.destroy = () => {
        alive.delete(resource);
        destroy();
      };
      return resource;
    };
  }
  const release = vi.fn(close);
  const renderer = rendererOn(device, { ...tuningFor(adapter.info), ...tuning }, release);
  onTestFinished(() => renderer.destroy());
  return { renderer, device, made, alive, release };
}
