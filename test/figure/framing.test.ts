import { expect, test } from 'vitest';
import { dot, normalize, subtract } from '../../src/math/vec3.ts';
import { createCells, loadScene } from '../../src/node/index.ts';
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
