import { batch, computed, effect, signal } from '@preact/signals';
import { type Description, isSame, type Keys, type Path, valueAt, withValueAt } from '../../description.ts';
import type { State } from '../../drawing/surface.ts';
import { engine } from './engine.ts';
import { type History, recorded, travelled } from './history.ts';
import { dismiss, failed, unsupported } from './status.ts';
import { attempt, cancelTask } from './tasks.ts';
import { camera, fixedSize, isSettled, room, type Size, size, summary } from './view.ts';

// The description, and its way to the engine. An edit shows in the controls at once, and is taken back if it fails.

export type Change = readonly [Path, unknown];

const EMPTY: Description = { version: 1, layers: [] };
const USUAL_SIZE: Size = [1024, 768];
const RESIZE_MS = 200;

export const history = signal<History>({ past: [], present: EMPTY, future: [] });
export const description = computed(() => history.value.present);
/** The description that `summary` is of. */
export const loaded = signal(EMPTY);
export const isBlank = computed(() => !loaded.value.layers.length && !loaded.value.geography);
/** Whether the picture has the scene's `size`, and not the window's. */
export const keepsSize = signal(false);
/** Set from the start, until it is known whether there is anything to open. */
export const isOpening = signal(true);
const isLoading = signal(false);

export const state = computed((): State => {
  if (failed.value || unsupported.value) return 'error';
  if (isOpening.value) return 'loading';
  return isLoading.value || !isSettled.value ? 'refining' : 'done';
});

let lastGood = history.peek();
/** Camera keys that the next load should complete and take up. */
let nextCamera: Keys | undefined;
let isStale = false;
let settling: Promise<boolean> | undefined;
/** Counts presses of a pointer or a key. */
let presses = 0;
for (const name of ['pointerdown', 'keydown'])
  addEventListener(name, (event) => (presses += (event as KeyboardEvent).repeat ? 0 : 1), { capture: true });

/** The scene as it is on screen. */
export function wholeScene(): Description {
  const { layers, ...others } = description.peek();
  return { ...others, size: size.peek(), camera: camera.peek(), layers };
}

/** Changes of the same keys within one press or drag are one step of undo. */
export function edit(...changes: readonly Change[]): Promise<boolean> {
  const before = { ...description.peek(), camera: nextCamera ?? camera.peek() };
  const { camera: keys, ...after } = changes.reduce(
    (scene, [path, value]) => withValueAt(scene, path, asInFile(value)),
    before,
  );
  const gesture = JSON.stringify([presses, changes.map(([path]) => path)]);
  return batch(() => {
    if (keys !== before.camera) nextCamera = (keys as Keys) ?? {};
    if (!isSame(after, description.peek())) history.value = recorded(history.peek(), after, gesture);
    if (changes.some(([path, value]) => path[0] === 'size' && value)) keepsSize.value = true;
    dismiss();
    return settle();
  });
}

/** Without the keys that are undefined, which a schema may not know. */
function asInFile(value: unknown): unknown {
  return value === undefined ? value : JSON.parse(JSON.stringify(value));
}

export function set(path: Path, value: unknown): Promise<boolean> {
  return edit([path, value]);
}

/** What the description says, which for the camera is where it now is. */
export function stated(path: Path): unknown {
  return path[0] === 'camera' ? valueAt(camera.value, path.slice(1)) : valueAt(description.value, path);
}

/** Puts another scene in the present one's place, as a step of undo. With no camera given, the view stays. */
export function replace(next: Description, keys?: Keys): Promise<boolean> {
  history.value = recorded(history.peek(), next, undefined, keys && (camera.peek() ?? {}));
  nextCamera = keys;
  return settle();
}

export function travel(to: 'past' | 'future'): void {
  batch(() => {
    const [next, keys] = travelled(history.peek(), to, camera.peek());
    history.value = next;
    nextCamera = keys ?? nextCamera;
    dismiss();
    settle();
  });
}

/** Cancels the task under way. If that costs the engine, a new one loads the scene again. */
export function cancel(): void {
  cancelTask(() => summary.peek() && settle());
}

/** Has the engine load the newest description, one load at a time. Tells whether the last was sound. */
function settle(): Promise<boolean> {
  isStale = true;
  isLoading.value = true;
  settling ??= (async () => {
    let isSound = true;
    while (isStale) {
      isSound = await attempt('Updating the scene', loadPresent);
      if (isSound) continue;
      history.value = lastGood;
      nextCamera = undefined;
    }
    settling = undefined;
    isLoading.value = false;
    return isSound;
  })();
  return settling;
}

async function loadPresent(check: () => void): Promise<void> {
  const [asked, keys] = [history.peek(), nextCamera];
  [isStale, nextCamera] = [false, undefined];
  const { present } = asked;
  const own = keepsSize.peek() ? ((present.size as Size) ?? USUAL_SIZE) : undefined;
  const result = await engine().load({ ...present, size: own ?? room.peek(), camera: keys ?? camera.peek() });
  check();
  lastGood = asked;
  batch(() => {
    if (keys || !camera.peek()) camera.value = result.camera;
    if (!isSame(own, fixedSize.peek())) fixedSize.value = own;
    summary.value = result;
    loaded.value = present;
  });
}

// A map's lines are as wide as suits the picture's size, so a new size needs a new load.
effect(() => {
  const [, hasMap] = [room.value, loaded.peek().geography];
  if (!hasMap) return undefined;
  const timer = setTimeout(settle, RESIZE_MS);
  return () => clearTimeout(timer);
});

export function keepSize(keeps: boolean): void {
  keepsSize.value = keeps;
  settle();
}
