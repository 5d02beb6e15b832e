// Scenes of a pyramid of which nothing has been read yet.
import { type LoadOptions, loadData, loadScene, type Renderer, type Scene } from 'interlume';
import { type Look, mandelbulbScene } from '../scenes/mandelbulb.ts';
import { atDistance } from '../variants.ts';

/** With this many pixels a side, the whole bulb is read at level 1, and a closer look needs level 0. */
export function pixelsFor(side: number): number {
  return side / 2;
}

/** The scenes share their bricks. The renderer has compiled their shader, but holds none of their data. */
export async function coldScenes(
  renderer: Renderer,
  folder: string,
  pixels: number,
  set: LoadOptions['set'] = {},
): Promise<Record<Look, Scene>> {
  const [spare, source] = [await loadData(folder), await loadData(folder)];
  // A driver may compile again for textures of another size, so the warm-up is made cheap by distance alone.
  await renderer.render(atDistance(await loadScene(mandelbulbScene(spare, pixels), { set }), 100));
  const sceneOf = (look: Look): Promise<Scene> => loadScene(mandelbulbScene(source, pixels, look), { set });
  return { solid: await sceneOf('solid'), veiled: await sceneOf('veiled') };
}
