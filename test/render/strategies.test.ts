import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { RESOLVE_NAMES, SORT_NAMES, STORE_NAMES } from '../../src/scene/schema.ts';
import { colorOfList, fragment, frontToBack, sceneOfLists } from '../support/lists.ts';
import { BLUE, expectColor, expectPixels, GREEN, over, RED } from '../support/pictures.ts';
import { forAll, listOf, sample } from '../support/random.ts';
import { useRenderer } from '../support/rendering.ts';
import { cubeGrid, fog, opacityOf, sheet } from '../support/shapes.ts';
import { ramp } from '../support/writers.ts';

const { draw } = useRenderer();

/** Each class of length costs a shader for ppAO, so there are two: up to 4, and up to 32. */
const someLists = (longer) => listOf(fc.oneof(fc.constant([]), listOf(fragment(0.2, 0.99), 3, 4), longer, longer), 35);
const LISTS = someLists(listOf(fragment(0.05, 0.3), 17, 32));
/** `static` and `ppao` need room for the longest list. The others get too little, and must take further passes. */
const arrayFor = (resolve) => (['static', 'ppao'].includes(resolve) ? 32 : 4);

async function expectSorted(lists, render, width = 7) {
  const frame = await draw({ ...sceneOfLists(lists, width), render });
  expectPixels(frame, (x, y) => colorOfList(lists[y * width + x]));
  const deepest = Math.max(...lists.map((list) => list.length));
  expect(frame.stats).toMatchObject({ exact: true, fragments: lists.flat().length, maxDepthComplexity: deepest });
  if (render.store && render.store !== 'auto') expect(frame.stats.store).toBe(render.store);
}

describe('random lists with ties come out as a sort on the CPU has them', () => {
  const agrees = (render) => forAll(LISTS, 4, (lists) => expectSorted(lists, render));

  describe.each(['auto', ...STORE_NAMES])('store %s', (store) => {
    test.each(['auto', ...RESOLVE_NAMES])('resolve %s', (resolve) =>
      agrees({ store, resolve, localArray: arrayFor(resolve) }),
    );
  });

  test.each(SORT_NAMES)('%s sort', (sort) => agrees({ resolve: 'static', localArray: 32, sort }));

  test.each([2, 3, 4, 5])('heaps of width %i: the sort, the queue, and the queue in the pool', async (heapWidth) => {
    await agrees({ resolve: 'static', localArray: 32, heapWidth });
    await agrees({ resolve: 'heap', localArray: 24, heapWidth });
  });

  test('with no setting at all, on lists of any length', () =>
    forAll(someLists(listOf(fragment(0.005, 0.05, 40), 1, 300)), 3, (lists) => expectSorted(lists, {})));

  test.each(RESOLVE_NAMES)('resolve %s, with a medium between them', (resolve) =>
    forAll(LISTS, 2, async (lists) => {
      const scene = sceneOfLists(lists, 7);
      const slab = cubeGrid(1, () => 0);
      const source = {
        ...slab,
        worldFromIndex: {
          origin: [0, 0, 0],
          axes: [
            [9, 0, 0],
            [0, 9, 0],
            [0, 0, 1],
          ],
        },
      };
      const layers = [...scene.layers, fog({ source, color: GREEN })];
      const frame = await draw({ ...scene, layers, render: { resolve, localArray: arrayFor(resolve), step: 0.3 } });
      expectPixels(frame, (x, y) => {
        const events = [...frontToBack(lists[y * 7 + x]), { z: -0.5, color: GREEN, opacity: 0 }];
        const mistBefore = (at) => [GREEN, opacityOf((events[at - 1]?.z ?? 0.5) - events[at].z)];
        return over(events.flatMap(({ color, opacity }, at) => [mistBefore(at), [color, opacity]]));
      });
    }),
  );
});

describe("a list longer than a driver's loop limit is exact", () => {
  // Shuffled; red in front and blue behind; and so faint that the last fragment still counts.
  const deep = ramp(70_001).map((at) => {
    const depth = ((at * 7919) % 70_001) / 70_001;
    return { z: 0.5 - depth, color: depth < 0.5 ? RED : BLUE, opacity: 3e-5 };
  });
  const [short] = sample(listOf(fragment(0.2, 0.6), 4), 1);

  test.each([
    ['auto', 'auto'],
    ['ffb', 'heap'],
    ['dfb', 'ppao+ppdp'],
    ['ppll', 'ppdp'],
  ])('store %s, resolve %s', (store, resolve) => expectSorted([deep, short], { store, resolve, localArray: 4 }, 2));
});

test.each(['static', 'ppao'])('%s reports the rays whose lists outgrow its array', async (resolve) => {
  const lists = [4, 5, 3, 20, 0].map((length) => sample(fragment(0.1, 0.2), 20).slice(0, length));
  const frame = await draw({ ...sceneOfLists(lists), render: { resolve, localArray: 4 } });
  expect(frame.stats).toMatchObject({ exact: false, truncatedRays: 2, maxDepthComplexity: 20 });
  expectPixels(frame, (x) => (lists[x].length > 4 ? undefined : colorOfList(lists[x])));
});

test.each([
  ['bubble', 512, /^render\.localArray: bubble sort of 512 entries could pass .* loop iterations; the most is \d+$/],
  ['insertion', 400, /^render\.localArray: insertion sort of 400 entries could pass/],
  ['shell', 4096, /^render\.localArray: shell sort of 4096 entries could pass/],
  ['heap', 600, /^render\.localArray: heap sort of 600 entries is more than a shader's memory holds/],
])('%s sort of %i entries is refused by name, even with nothing to sort', async (sort, localArray, message) => {
  await expect(draw({ render: { resolve: 'ppao', sort, localArray } })).rejects.toThrow(message);
});

test.each(STORE_NAMES)('%s stores no fragment of opacity 0', async (store) => {
  const list = [0, 0.5, 0, 0].map((opacity, at) => ({ z: at / 4, color: RED, opacity }));
  const scene = sceneOfLists([list]);
  const frame = await draw({
    ...scene,
    layers: [...scene.layers, sheet(2, BLUE, 0)],
    render: { store, localArray: 4 },
  });
  expectColor(frame, [0.5, 0, 0]);
  expect(frame.stats).toMatchObject({ fragments: 1, maxDepthComplexity: 1 });
});
