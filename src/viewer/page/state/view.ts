import { batch, computed, effect, signal } from '@preact/signals';
import type { Camera } from '../../../scene/camera.ts';
import { installFont } from '../../drawing/surface.ts';
import type { Shown } from '../../engine/frames.ts';
import type { Summary } from '../../engine/summary.ts';
import { zoomed } from '../../moving/moves.ts';
import { engine, onEngine } from './engine.ts';
import { fail, failed } from './status.ts';
import { tab } from './ui.ts';

export type Size = readonly [number, number];

/** Of the scene on screen. */
export const summary = signal<Summary>();
export const camera = signal<Camera>();
/** The pixels that the window has for the picture. */
export const room = signal<Size>([1024, 768]);
/** The scene's own size, where the picture keeps to that and does not fill the window. */
export const fixedSize = signal<Size>();
export const size = computed(() => fixedSize.value ?? room.value);
export const showsComplexity = signal(false);

export const frame = signal<Shown>();
/** That of the picture on screen, which marks over it must match. */
export const shownCamera = computed(() => frame.value?.camera);
/** The last frame that came with an analysis. */
export const measured = signal<Shown>();
const ticket = signal(0);
const measures = computed(() => tab.value === 'Analysis');
let held = false;

/** Whether the picture on screen is the last that will come. */
export const isSettled = computed(
  () => !summary.value || Boolean(frame.value?.final && frame.value.ticket === ticket.value),
);

export function move(change: (camera: Camera) => Camera): void {
  batch(() => {
    failed.value = false;
    camera.value &&= change(camera.value);
  });
}

/** The view keeps what its shorter side shows, so that a narrow window cuts nothing off. */
export function resize(next: Size): void {
  const [before, after] = [room.peek(), next].map(([width, height]) => Math.min(width / height, 1));
  if (String(next) === String(room.peek()) || Math.min(...next) < 2) return;
  batch(() => {
    room.value = next;
    if (before !== after && !fixedSize.peek()) camera.value &&= zoomed(camera.value, after / before);
  });
}

export function hold(isHeld: boolean): void {
  held = isHeld;
}

/** Waits until the present scene has been drawn, if only as a draft, and tells whether it could be. */
export function nextFrame(): Promise<boolean> {
  const wanted = ticket.peek();
  return new Promise((resolve) => {
    const stop = effect(() => {
      if (!failed.value && !(frame.value?.stats && frame.value.ticket >= wanted)) return;
      resolve(!failed.value);
      queueMicrotask(() => stop());
    });
  });
}

effect(() => {
  const [id, own] = [summary.value?.id, camera.value];
  const [measure, complexity] = [measures.value, measures.value && showsComplexity.value];
  if (id === undefined || !own) return;
  ticket.value = ticket.peek() + 1;
  engine()
    .look({ id, camera: own, size: size.value, ticket: ticket.peek(), held, measure, complexity })
    .catch(() => undefined);
});

onEngine('frame', (shown) => {
  batch(() => {
    frame.value = shown;
    if (shown.analysis) measured.value = shown;
  });
});
onEngine('fault', ({ ticket: own, message }) => own === ticket.peek() && fail(message));
onEngine('font', ({ bytes }) => installFont(bytes));
