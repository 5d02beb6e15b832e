import { isUrl } from '../../../formats/url-source.ts';
import { locationsIn, withLocations } from '../../../scene/locations.ts';
import { type Description, jsonText } from '../../description.ts';
import { isServed, nameOf, publishedPath, savedPath } from '../../places.ts';
import { droppedFile, engine } from './engine.ts';
import { linkTo } from './links.ts';
import { origin } from './opening.ts';
import { wholeScene } from './scene.ts';
import { fail, tell } from './status.ts';
import { attempt } from './tasks.ts';
import type { Size } from './view.ts';

/** The files of the examples, which exist nowhere but in the page. */
export const generated = new WeakSet<Blob>();

/** With `relative`, served files are named from the folder of what was opened. */
export function saveScene(name: string, relative: boolean): void {
  const scene = wholeScene();
  const saved = withLocations(scene, (place) => savedPath(place, origin.peek().folder, relative));
  download(name, new Blob([jsonText(saved), '\n'], { type: 'application/json' }));
  for (const place of locationsIn(scene)) {
    const file = droppedFile(place);
    if (file && generated.has(file)) download(nameOf(place), file);
  }
}

export function savePicture(name: string, size: Size, antialias: number): Promise<boolean> {
  const shown = wholeScene();
  const scene = { ...shown, size, render: { ...(shown.render as object), antialias } };
  const carried = withLocations(scene, (place) => publishedPath(place, origin.peek().folder));
  return attempt(`Drawing ${size.join(' × ')} pixels`, async (check) => {
    const png = await engine().png(scene, carried);
    check();
    download(name, png);
  });
}

/** A link cannot hold files that only this page has. */
export function canLink(scene: Description): boolean {
  return locationsIn(scene).every((place) => isUrl(place) || isServed(place));
}

export async function copyLink(): Promise<void> {
  const link = await linkTo(wholeScene()).catch(fail);
  if (!link) return;
  try {
    await navigator.clipboard.writeText(link);
    tell('A link to this view has been copied.');
  } catch {
    history.replaceState(null, '', link);
    tell('The address bar now holds a link to this view.');
  }
}

function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
