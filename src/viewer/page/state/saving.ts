import { locationsIn, withLocations } from '../../../scene/locations.ts';
import { type Description, jsonText } from '../../description.ts';
import { dropOf, isServed, isWeb, nameOf, relativeTo, withoutDrops } from '../../places.ts';
import { droppedFile, engine } from './engine.ts';
import { linkTo } from './links.ts';
import { origin } from './opening.ts';
import { attempt, wholeScene } from './scene.ts';
import { fail, tell } from './status.ts';
import type { Size } from './view.ts';

/** The files of the examples, which exist nowhere but in the page. */
export const generated = new WeakSet<Blob>();

/** With `relative`, served files are named from the folder of what was opened. Dropped ones always are. */
export function portable(scene: Description, relative: boolean): Description {
  const { folder = '' } = origin.peek();
  return withLocations(scene, (place) => {
    if (dropOf(place) === undefined)
      return relative && isServed(place) && isServed(`${folder}/`) ? relativeTo(folder, place) : place;
    return dropOf(place) === dropOf(folder) ? relativeTo(folder, place) : withoutDrops(place);
  });
}

export function saveScene(name: string, relative: boolean): void {
  const scene = wholeScene();
  download(name, new Blob([jsonText(portable(scene, relative)), '\n'], { type: 'application/json' }));
  for (const place of locationsIn(scene)) {
    const file = droppedFile(place);
    if (file && generated.has(file)) download(nameOf(place), file);
  }
}

export function savePicture(name: string, size: Size, antialias: number): Promise<boolean> {
  const shown = wholeScene();
  const scene = { ...shown, size, render: { ...(shown.render as object), antialias } };
  // A figure is published, so it gives away no folder, password or signed query.
  const carried = withLocations(portable(scene, true), (place) =>
    isWeb(place) ? new URL(place).origin + new URL(place).pathname : isServed(place) ? nameOf(place) : place,
  );
  return attempt(`Drawing ${size.join(' × ')} pixels`, async (check) => {
    const png = await engine().png(scene, carried);
    check();
    download(name, png);
  });
}

/** A link cannot hold files that only this page has. */
export function canLink(scene: Description): boolean {
  return locationsIn(scene).every((place) => isWeb(place) || isServed(place));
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
