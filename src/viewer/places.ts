// A place says where a file is, whichever scene names it. It is a URL; an absolute path, which `interlume view` serves;
// or `drop:3/folder/name`, for a file of the third drop on the page.

import { percentDecoded } from '../formats/text.ts';
import { isUrl, publicUrl, siblingUrl } from '../formats/url-source.ts';

const DROP = /^drop:\d+(?=\/|$)/;

export function isServed(place: string): boolean {
  return /^([a-z]:)?\//i.test(place);
}

/** The folder of the drop that a place lies in, if it does. */
export function dropOf(place: string): string | undefined {
  return DROP.exec(place)?.[0];
}

export function isPlace(location: string): boolean {
  return isUrl(location) || isServed(location) || DROP.test(location);
}

export function folderOf(place: string): string {
  return place.replace(/\/[^/]*$/, '');
}

export function nameOf(place: string): string {
  const path = (isUrl(place) ? percentDecoded(place.replace(/[?#].*/, '')) : place).replace(/\/+$/, '');
  return path === dropOf(path) ? 'Dropped files' : path.slice(path.lastIndexOf('/') + 1);
}

/** Where a path leads from the file that names it. As in the library, it never leaves that file's server. */
export function beside(place: string, path: string): string {
  if (isUrl(place)) return siblingUrl(place, path).href;
  const own = /^file:\/\//i.test(path) ? percentDecoded(new URL(path).pathname).replace(/^\/(?=[a-z]:)/i, '') : path;
  const slashed = /^[a-z]:/i.test(place) ? own.replaceAll('\\', '/') : own;
  const [root, ...steps] = (isServed(slashed) ? slashed : `${folderOf(place)}/${slashed}`).split('/');
  const parts: string[] = [];
  for (const step of steps) {
    if (step === '..') parts.pop();
    else if (step && step !== '.') parts.push(step);
  }
  return [root, ...parts].join('/');
}

/** The path from a folder to a place. Where they share no root, it is the place itself. */
function relativeTo(folder: string, place: string): string {
  const [from, to] = [folder.split('/'), place.split('/')];
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  return shared ? [...from.slice(shared).map(() => '..'), ...to.slice(shared)].join('/') || '.' : place;
}

/**
 * A place as a saved scene states it. `folder` is that of what was opened, if that was a file. A dropped file is named
 * from there or from its own drop, and a served one from there only with `relative`.
 */
export function savedPath(place: string, folder: string | undefined, relative: boolean): string {
  const drop = dropOf(place);
  if (drop) return relativeTo(folder !== undefined && dropOf(folder) === drop ? folder : drop, place);
  return relative && isServed(place) && folder !== undefined ? relativeTo(folder, place) : place;
}

/** A place as a picture carries it. A figure is published, so it gives away no full path, password or signed query. */
export function publishedPath(place: string, folder: string | undefined): string {
  if (isUrl(place)) return publicUrl(place);
  const path = savedPath(place, folder, true);
  // A way that leads through the root spells the whole path out.
  return isServed(place) && (isServed(path) || place.split('/')[1] !== folder?.split('/')[1]) ? nameOf(place) : path;
}

/** A message or a place as people should see it. */
export function withoutDrops(text: string): string {
  return text.replace(/\bdrop:\d+\//g, '').replace(/\bdrop:\d+/g, 'Dropped files');
}
