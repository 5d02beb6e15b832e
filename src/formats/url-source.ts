import { fileError } from '../data/errors.ts';
import { DEFAULT_TIMEOUT, download, wrongBytes } from './http.ts';
import { memorySource } from './memory-source.ts';
import type { ByteSource } from './source.ts';
import { holdsZarr, METADATA_FILE, Refusal, storeSource } from './store.ts';
import { decodeText, WEB_PAGE } from './text.ts';
import { type UrlOptions, urlStore } from './url-store.ts';

/** The first request finds out whether the server has ranges, and brings most headers with it. */
const HEAD_BYTES = 2 ** 16;

/** A file, or a Zarr store. Only the server's answers tell which; the name says what to try first. */
export async function openUrl(url: string | URL, options: UrlOptions = {}): Promise<ByteSource> {
  const name = String(url);
  if (!URL.canParse(name)) throw fileError(name, 'is not a complete URL');
  const sibling = (path: string): Promise<ByteSource> => openUrl(siblingUrl(name, path), options);
  const asFile = (): Promise<ByteSource> => openUrlFile(name, sibling, options);
  async function asStore(): Promise<ByteSource | undefined> {
    const store = urlStore(name, options);
    return (await holdsZarr(store)) ? storeSource(store, sibling) : undefined;
  }

  const { pathname } = new URL(name);
  if (/(\.zarr|\/)$/i.test(pathname) || METADATA_FILE.test(pathname)) return (await asStore()) ?? asFile();
  // For a folder, servers give an error, a listing or nothing.
  const file = await asFile().catch((error) => (error instanceof Refusal ? error : Promise.reject(error)));
  const unlikeData = file instanceof Refusal || !file.size || WEB_PAGE.test(decodeText(await file.read(0, 256)));
  const found = (unlikeData && (await asStore().catch(() => undefined))) || file;
  if (found instanceof Refusal) throw found;
  return found;
}

/** Reads by ranges where the server has them, and otherwise holds the whole file. */
async function openUrlFile(name: string, sibling: ByteSource['sibling'], options: UrlOptions): Promise<ByteSource> {
  const whole = { url: name, name, timeout: options.timeout ?? DEFAULT_TIMEOUT };
  const head = await download({ ...whole, part: { offset: 0, length: HEAD_BYTES } });
  if (!head.partial || head.range?.offset !== 0) {
    const { body } = head.partial ? await download(whole) : head;
    return { ...memorySource(name, body), sibling };
  }
  const size = head.range.fileSize;
  async function read(offset: number, length: number): Promise<Uint8Array> {
    const end = Math.min(offset + length, size);
    if (end <= Math.max(offset, head.body.length)) return head.body.subarray(offset, end);
    const { body, partial, range } = await download({ ...whole, part: { offset, length: end - offset } });
    if (!partial && body.length === size) return body.subarray(offset, end);
    if (range?.offset === offset && range.fileSize === size && body.length === end - offset) return body;
    throw wrongBytes(name);
  }
  return { name, size, read, sibling };
}

/** Whatever the path says, it stays on the same server. */
export function siblingUrl(base: string, path: string): URL {
  const escaped = path.split(/\/+/).map(encodeURIComponent).join('/');
  if (!URL.canParse(escaped, base)) throw fileError(path, 'cannot be found from this kind of URL');
  return new URL(escaped, base);
}

/** Without its password or signed query, which must not be published with a figure. */
export function publicUrl(url: string): string {
  const { origin, pathname } = new URL(url);
  return origin + pathname;
}

export function isUrl(location: string): boolean {
  return /^https?:\/\//i.test(location);
}
