import { fileError, InterlumeError, messageOf } from '../data/errors.ts';
import { checkLimit, LIMITS } from '../data/limits.ts';
import { concatenate, streamChunks } from './bytes/chunks.ts';
import { memorySource } from './memory-source.ts';
import type { ByteSource } from './source.ts';
import { printable } from './text.ts';

export interface UrlOptions {
  /** How long a server may stay silent, in milliseconds. A slow but steady download never times out. */
  readonly timeout?: number;
}

interface Answer {
  readonly body: Uint8Array;
  /** Whether the body is a range and not the whole file. */
  readonly partial: boolean;
  /** From `Content-Range`, which a server of another origin may hide from a browser. */
  readonly range?: { readonly offset: number; readonly fileSize: number };
}

const DEFAULT_TIMEOUT = 30_000;
/** The first request finds out whether the server has ranges, and brings most headers with it. */
const HEAD_BYTES = 2 ** 16;
const PARTIAL_CONTENT = 206;
const RANGE_NOT_SATISFIABLE = 416;

/** Reads by ranges where the server has them, and otherwise holds the whole file. */
export async function openUrl(url: string | URL, { timeout = DEFAULT_TIMEOUT }: UrlOptions = {}): Promise<ByteSource> {
  const name = String(url);
  if (!URL.canParse(name)) throw fileError(name, 'is not a complete URL');
  const sibling = (path: string): Promise<ByteSource> => openUrl(siblingUrl(name, path), { timeout });

  const head = await download(name, timeout, rangeHeader(0, HEAD_BYTES));
  if (!head.partial || head.range?.offset !== 0) {
    const { body } = head.partial ? await download(name, timeout, {}) : head;
    return { ...memorySource(name, body), sibling };
  }
  const size = head.range.fileSize;
  async function read(offset: number, length: number): Promise<Uint8Array> {
    const end = Math.min(offset + length, size);
    if (end <= Math.max(offset, head.body.length)) return head.body.subarray(offset, end);
    const { body, partial, range } = await download(name, timeout, rangeHeader(offset, end));
    if (!partial && body.length === size) return body.subarray(offset, end);
    if (range?.offset === offset && range.fileSize === size && body.length === end - offset) return body;
    throw fileError(name, 'the server sent other bytes than were asked for; the file may have changed');
  }
  return { name, size, read, sibling };
}

/** Whatever the path says, it stays on the same server. */
function siblingUrl(base: string, path: string): URL {
  const escaped = path.split(/\/+/).map(encodeURIComponent).join('/');
  if (!URL.canParse(escaped, base)) throw fileError(path, 'cannot be found from this kind of URL');
  return new URL(escaped, base);
}

function rangeHeader(offset: number, end: number): Record<string, string> {
  return { Range: `bytes=${offset}-${end - 1}` };
}

async function download(url: string, timeout: number, headers: Record<string, string>): Promise<Answer> {
  const abort = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const restartTimer = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => abort.abort(), timeout);
  };
  try {
    restartTimer();
    return await answerOf(url, await fetch(url, { headers, signal: abort.signal }), restartTimer);
  } catch (error) {
    if (error instanceof InterlumeError) throw error;
    if (abort.signal.aborted) throw fileError(url, `the server was silent for ${timeout / 1000} s`);
    const reason = messageOf((error instanceof Error && error.cause) || error) || messageOf(error);
    throw fileError(url, `cannot be fetched (${printable(reason, 120)})`);
  } finally {
    clearTimeout(timer);
    abort.abort();
  }
}

async function answerOf(url: string, response: Response, onProgress: () => void): Promise<Answer> {
  const { status, statusText, headers } = response;
  // An empty file has no range to give.
  if (status === RANGE_NOT_SATISFIABLE) return { body: new Uint8Array(), partial: false };
  if (!response.ok) throw fileError(url, `the server answers ${status} ${printable(statusText)}`.trim());
  checkLimit(url, 'bytes', Number(headers.get('Content-Length')) || 0, LIMITS.bytes);

  const chunks: Uint8Array[] = [];
  let received = 0;
  for await (const chunk of response.body ? streamChunks(response.body) : []) {
    received += chunk.length;
    checkLimit(url, 'bytes', received, LIMITS.bytes);
    chunks.push(chunk);
    onProgress();
  }
  const range = /^bytes (\d+)-\d+\/(\d+)$/.exec(headers.get('Content-Range') ?? '');
  return {
    body: concatenate(chunks),
    partial: status === PARTIAL_CONTENT,
    range: range ? { offset: Number(range[1]), fileSize: Number(range[2]) } : undefined,
  };
}

export function isUrl(location: string): boolean {
  return /^https?:\/\//i.test(location);
}
