import { batch, signal } from '@preact/signals';
import { type Description, isSame, type Keys } from '../../description.ts';
import type { Opened } from '../../engine/opening.ts';
import { folderOf, nameOf } from '../../places.ts';
import { engine, host, learn } from './engine.ts';
import { description, isOpening, replace } from './scene.ts';
import { dismiss } from './status.ts';
import { attempt } from './tasks.ts';
import { crosshair, selectedLayer } from './ui.ts';
import { room } from './view.ts';

export interface OpenOptions {
  /** Whether data joins the present scene. A scene file always takes its place. */
  readonly adds?: boolean;
  readonly set?: Keys;
  readonly field?: string;
  /** For a scene file that has changed: the files to read anew. The view stays, unless the file's camera is another. */
  readonly changed?: readonly string[];
}

/** What was last opened as a new scene: a name for files that are saved, its folder, and the camera that it states. */
export const origin = signal<{ readonly name: string; readonly folder?: string; readonly camera: Keys }>({
  name: 'scene',
  camera: {},
});

let drops = 0;
let openings = 0;

/** `files` are by their paths within what was dropped. Gives the place of that drop. */
export function keepFiles(files: ReadonlyMap<string, Blob>): string {
  const drop = `drop:${++drops}`;
  learn(new Map([...files].map(([path, file]) => [`${drop}/${path}`, file])));
  return drop;
}

export async function openFiles(files: ReadonlyMap<string, Blob>, options?: OpenOptions): Promise<void> {
  if (files.size) await open([keepFiles(files)], options);
}

export function open(places: readonly string[], { adds, set, field, changed }: OpenOptions = {}): Promise<void> {
  return whileOpening(async () => {
    let opened: Opened | undefined;
    await attempt('Opening', async (check) => {
      const result = await engine().describe(places, { set, field, changed, size: room.peek() });
      check();
      opened = result;
    });
    if (!opened) return;
    const present = description.peek();
    if (adds && opened.isData && present.layers.length) {
      const layers = [...present.layers, ...opened.description.layers];
      if (await replace({ ...present, layers })) selectedLayer.value = present.layers.length;
    } else {
      const [first] = opened.inputs;
      const name = nameOf(first).replace(/(\.(ome|seg))?\.\w+(\.gz)?$/i, '');
      await show(
        opened.isData && !set?.['render.antialias'] ? suited(opened.description) : opened.description,
        name,
        folderOf(first),
        Boolean(changed),
      );
    }
  });
}

/** A whole description, such as that of a link. */
export function openDescription(scene: Description, name: string): Promise<void> {
  return whileOpening(() => show(scene, name));
}

async function show(
  { camera = {}, ...scene }: Description,
  name: string,
  folder?: string,
  again = false,
): Promise<void> {
  const staysPut = again && isSame(camera, origin.peek().camera) && description.peek().layers.length > 0;
  if (!(await replace(scene, staysPut ? undefined : (camera as Keys)))) return;
  batch(() => {
    origin.value = { name, folder, camera: camera as Keys };
    if (!again) [selectedLayer.value, crosshair.value] = [0, undefined];
  });
  document.title = `${name} – Interlume`;
}

/** Data gets four rays a pixel, which a dense screen does not need and a software adapter cannot afford. */
function suited(scene: Description): Description {
  const isPlain = host.peek()?.software || devicePixelRatio >= 1.5;
  return isPlain ? { ...scene, render: { ...(scene.render as Keys), antialias: 1 } } : scene;
}

async function whileOpening(work: () => Promise<void>): Promise<void> {
  openings++;
  batch(() => {
    isOpening.value = true;
    dismiss();
  });
  try {
    await work();
  } finally {
    isOpening.value = --openings > 0;
  }
}
