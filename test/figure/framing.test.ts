import { expect, test } from 'vitest';
import { dot, normalize, subtract } from '../../src/math/vec3.ts';
import { createCells, loadScene } from '../../src/node/index.ts';
import { basisOf } from '../../src/scene/camera.ts';
import { cubeGrid } from '../support/shapes.ts';
import { texts } from './reading.ts';

test('points that no cell uses move neither the camera nor the axes', async () => {
  const [alone, withStray] = await Promise.all(
    [[], [0, 0, 90]].map((stray) => {
      const positions = [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, ...stray];
      const fields = { value: [0, 1, 2, 3, 1].slice(0, positions.length / 3) };
      const source = createCells({ positions, tetrahedra: [0, 1, 2, 3], fields });
      return loadScene({ layers: [{ source }], overlay: { axes: true } });
    }),
  );
  expect([withStray.camera, texts(withStray)]).toEqual([alone.camera, texts(alone)]);
});

test.each([[[1, 0.4, 0.6]], [[0.2, -0.1, 1]]])('a sheet across %j is seen face on', async (normal) => {
  const { camera } = await loadScene({ layers: [{ type: 'slice', source: cubeGrid(5, ([x]) => x), normal }] });
  const view = normalize(subtract(camera.position, camera.target));
  expect(Math.abs(dot(view, normalize(normal)))).toBeCloseTo(1, 5);
  expect(Math.abs(dot(view, camera.up))).toBeLessThan(0.75);
});

test.each([
  ['a picture', 1, {}],
  ['a slice of a stack of pictures', 9, { type: 'slice' }],
])('%s is seen with its first row at the top and its first column at the left', async (_, depth, keys) => {
  const source = { ...cubeGrid([9, 9, depth], ([x]) => x), picture: 'positive' };
  const { right, up } = basisOf((await loadScene({ layers: [{ source, ...keys }] })).camera);
  expect([right[0], up[1]]).toEqual([expect.closeTo(1), expect.closeTo(-1)]);
});
