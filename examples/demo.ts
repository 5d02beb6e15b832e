// `npm run demo`
import { mkdir } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { createRenderer, loadScene, writePng } from 'interlume';
import { starScene } from './star/scene.ts';

const output = resolve('out/demo.png');

console.log('Drawing a magnetised star with its disc and jets...');
const scene = await loadScene(starScene());
const renderer = await createRenderer();
try {
  const frame = await renderer.render(scene);
  await mkdir(dirname(output), { recursive: true });
  await writePng(output, frame);
  console.log(`The picture is in ${output}`);
} finally {
  renderer.destroy();
}
