import { createGrid, createMesh } from '../data/create.ts';
import { InterlumeError } from '../data/errors.ts';
import { RAISED_LIMITS } from '../gpu/device.ts';
import { tuningFor } from '../gpu/tuning.ts';
import { connect } from '../node/adapter.ts';
import { loadScene } from '../node/index.ts';
import { type Renderer, rendererOn } from '../render/renderer.ts';
import { printTable } from './terminal.ts';

export async function doctor({ verbose }: { verbose?: boolean }): Promise<void> {
  const { adapter, device, driverMessages, close } = await connect();
  const tuning = tuningFor(adapter.info);
  const renderer = rendererOn(device, tuning, close);
  try {
    printTable([
      ['adapter', [adapter.info.vendor, adapter.info.device].filter(Boolean).join(' ')],
      ['driver', adapter.info.description],
      ['kind', tuning.software ? 'software: it draws on the CPU' : 'hardware'],
      ...RAISED_LIMITS.map((name): [string, string] => [
        name,
        device.limits[name]?.toLocaleString('en') ?? 'not stated',
      ]),
    ]);
    if (verbose) process.stdout.write(driverMessages);
    await checkPicture(renderer);
    process.stdout.write('\nA test picture came out right.\n');
  } finally {
    renderer.destroy();
  }
}

/** A red sheet half-way through blue fog. Sheet and each half of the fog let half of the light through. */
async function checkPicture(renderer: Renderer): Promise<void> {
  const fog = createGrid({ values: [0], dims: [1, 1, 1], spacing: [2, 2, 2] });
  const sheet = createMesh({ positions: [-2, -2, 0, 2, -2, 0, 0, 2, 0], triangles: [0, 1, 2] });
  const scene = await loadScene({
    size: [1, 1],
    camera: { position: [0, 0, 5], target: [0, 0, 0], height: 1 },
    layers: [
      { source: fog, shading: 'none', transfer: { color: [[0, 0, 0, 1]], opacity: [[0, 0.5]], unit: 1 } },
      { source: sheet, shading: 'none', color: 'red', opacity: 0.5 },
    ],
  });
  const { pixels } = await renderer.render(scene);
  const expected = [0.25, 0, 0.625].map((share) => Math.round(255 * share));
  if (expected.some((level, channel) => Math.abs(level - pixels[channel]) > 1)) {
    throw new InterlumeError(
      'device',
      `this adapter draws wrongly: a test pixel is ${pixels.slice(0, 3)}, not ${expected}`,
    );
  }
}
