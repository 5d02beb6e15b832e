import { fileError } from '../../data/errors.ts';
import { download } from '../../formats/http.ts';
import { Refusal } from '../../formats/store.ts';
import { FILES_ROUTE } from '../../library/served.ts';
import type { Tree } from './tree.ts';

/** The server is on this machine, and silent only while it finds out which files a header names. */
const TIMEOUT = 600_000;

function urlOf(place: string): string {
  return new URL(FILES_ROUTE + place.replace(/^\//, '').split('/').map(encodeURIComponent).join('/'), location.href)
    .href;
}

async function ask(place: string, method: 'GET' | 'HEAD'): Promise<Response | undefined> {
  const response = await fetch(urlOf(place), { method }).catch(() => {
    throw fileError(place, 'cannot be read, since `interlume view` is no longer running');
  });
  if (response.status === 404) return undefined;
  if (!response.ok) throw fileError(place, 'may not be read, or is a link that leads out of its folder');
  return response;
}

/** The files that `interlume view` gives out. */
export const servedTree: Tree = {
  lack: 'no such file, among those that `interlume view` was given',
  async stat(place) {
    const headers = (await ask(place, 'HEAD'))?.headers;
    if (!headers) return undefined;
    return headers.get('Content-Type')?.includes('json') ? 'folder' : Number(headers.get('Content-Length'));
  },
  list: async (place) => (await ask(place, 'GET'))?.json() ?? [],
  async read(place, extent) {
    const bounds = typeof extent === 'number' ? { mostBytes: extent } : { part: extent };
    try {
      return (await download({ url: urlOf(place), name: place, timeout: TIMEOUT, ...bounds })).body;
    } catch (error) {
      if (error instanceof Refusal && error.status === 404) return undefined;
      throw error;
    }
  },
};
