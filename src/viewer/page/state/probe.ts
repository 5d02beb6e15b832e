import { effect, signal } from '@preact/signals';
import type { Hit } from '../../../render/pick.ts';
import { centredOn } from '../../moving/moves.ts';
import { engine } from './engine.ts';
import { loaded } from './scene.ts';
import { fail } from './status.ts';
import { crosshair, probing } from './ui.ts';
import { isSettled, move, summary } from './view.ts';

/** What the probe last met. Once it is pinned by a click, it no longer follows the pointer. */
export const hits = signal<readonly Hit[]>();
export const isPinned = signal(false);

let wanted: readonly [number, number] | undefined;
let isAsking = false;

// All take shares of the picture's width and height.

export async function hover(x: number, y: number): Promise<void> {
  if (!probing.peek() || isPinned.peek() || !isSettled.peek()) return;
  wanted = [x, y];
  if (isAsking) return;
  isAsking = true;
  for (let spot: typeof wanted | undefined = wanted; spot; spot = wanted) {
    wanted = undefined;
    const found = await pickAt(...spot, false);
    if (!isPinned.peek()) hits.value = found;
  }
  isAsking = false;
}

export async function pin(x: number, y: number): Promise<void> {
  isPinned.value = probing.value = true;
  hits.value = await pickAt(x, y, true);
  crosshair.value = aimedAt(hits.value)?.position ?? crosshair.value;
}

export async function centreOn(x: number, y: number): Promise<void> {
  const nearest = aimedAt(await pickAt(x, y, true));
  if (nearest) move((camera) => centredOn(camera, nearest.position));
}

/** The eye goes to a surface or an object, and not to the haze in front of it. */
function aimedAt(found: readonly Hit[]): Hit | undefined {
  return found.find(({ object, element }) => object || element !== undefined) ?? found[0];
}

async function pickAt(x: number, y: number, urgent: boolean): Promise<Hit[]> {
  if (!summary.peek() || !(x >= 0 && x < 1 && y >= 0 && y < 1)) return [];
  return (await engine().pick(x, y, urgent).catch(fail)) ?? [];
}

// Hits name layers by their numbers, in the scene that they were found in.
effect(() => {
  if (!loaded.value) return;
  hits.value = undefined;
  isPinned.value = false;
});
