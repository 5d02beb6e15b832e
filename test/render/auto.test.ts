import { describe, expect, test } from 'vitest';
import { LOOP_BUDGET } from '../../src/gpu/tuning.ts';
import { loadOf, STORES } from '../../src/render/abuffer/stores/stores.ts';
import { chooseResolver, chooseStore } from '../../src/render/abuffer/strategy.ts';
import { sceneOf } from '../support/rendering.ts';

describe('the store', () => {
  const storeFor = (counts, { fits = true, current = 'paged' } = {}) =>
    chooseStore(loadOf(counts), () => fits, STORES[current]).name;
  const oneIn = (rays) => Array.from({ length: 8 * rays }, (_, ray) => (ray % rays ? 0 : 64));

  test('is the fixed buffer where depth is even, and if it must be tiled only where it wastes little', () => {
    expect(storeFor(oneIn(2))).toBe('ffb');
    expect(storeFor(oneIn(2), { fits: false })).toBe('paged');
    expect(storeFor(oneIn(1), { fits: false })).toBe('ffb');
  });

  test('is paged lists where few rays are deep', () => {
    expect(storeFor(oneIn(100))).toBe('paged');
    expect(storeFor(oneIn(100), { current: 'ffb' })).toBe('paged');
  });

  test('stays as it is in between, to save a compilation', () => {
    for (const current of ['ffb', 'paged']) expect(storeFor(oneIn(6), { current })).toBe(current);
  });
});

describe('the resolve', async () => {
  const { render } = await sceneOf({});
  const resolverFor = (deepest, opacity, software = true) => {
    const tuning = { software, readsImages: software, workPerDispatch: LOOP_BUDGET };
    const { spec, steps } = chooseResolver(render, tuning, {
      bound: 2 ** Math.ceil(Math.log2(deepest)),
      deepest,
      opacity,
    });
    return { name: spec.implementations.resolver.split('/').at(-1), size: spec.constants.SIZE, steps };
  };

  test('peels short lists, with a smaller array on a GPU', () => {
    expect(resolverFor(20, 0.1)).toMatchObject({ name: 'peel', size: 32 });
    expect(resolverFor(20, 0.1, false)).toMatchObject({ name: 'peel', size: 8 });
  });

  test('peels long lists only where they soon turn opaque', () => {
    expect(resolverFor(1000, 0.5).name).toBe('peel');
    expect(resolverFor(1000, 0.001).name).toBe('deep');
  });

  test('never drops fragments, and always makes progress', () => {
    for (const deepest of [1, 33, 500, 2000, 70_000, 1e7]) {
      for (const opacity of [0, 1e-6, 0.3, 1]) {
        const { name, steps } = resolverFor(deepest, opacity);
        expect(['peel', 'deep']).toContain(name);
        expect(steps).toBeGreaterThanOrEqual(1);
      }
    }
  });
});
