import { fileError, InterlumeError, messageOf } from '../data/errors.ts';
import { checkLimit, LIMITS } from '../data/limits.ts';
import { concatenate, streamChunks } from './bytes/chunks.ts';
import { type Part, Refusal } from './store.ts';
import { printable } from './text.ts';

export interface Download {
  readonly url: string;
  /** What messages begin with. */
  readonly name: string;
  /** How long the server may stay silent, in milliseconds. */
  readonly timeout: number;
  readonly part?: Part;
  readonly mostBytes?: number;
  /** Ends the download early. */
  readonly signal?: AbortSignal;
}

export interface Answer {
  readonly body: Uint8Array;
  /** Whether the body is a range and not the whole file. */
  readonly partial: boolean;
  /** From `Content-Range`, which a server of another origin may hide from a browser. */
  readonly range?: { readonly offset: number; readonly fileSize: number };
}

export const DEFAULT_TIMEOUT = 30_000;
const PARTIAL_CONTENT = 206;
const RANGE_NOT_SATISFIABLE = 416;

/** One request, tried once. */
export async function download(request: Download): Promise<Answer> {
  const { url, name, timeout, part, signal } = request;
  const abort = new AbortController();
  const stop = (): void => abort.abort();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const restartTimer = (): void => {
    clearTimeout(timer);
    timer = setTimeout(stop, timeout);
  };
  signal?.addEventListener('abort', stop);
  try {
    restartTimer();
    const headers = part && { Range: `bytes=${rangeText(part)}` };
    return await answerOf(request, await fetch(url, { headers, signal: abort.signal }), restartTimer);
  } catch (error) {
    if (error instanceof InterlumeError) throw error;
    if (abort.signal.aborted) throw fileError(name, `the server was silent for ${timeout / 1000} s`);
    const reason = messageOf((error instanceof Error && error.cause) || error) || messageOf(error);
    throw fileError(name, `cannot be fetched (${printable(reason, 120)})`);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', stop);
    stop();
  }
}

export function wrongBytes(name: string): InterlumeError {
  return fileError(name, 'the server sent other bytes than were asked for; the file may have changed');
}

function rangeText({ offset, length }: Part): string {
  return offset < 0 ? String(offset) : `${offset}-${offset + length - 1}`;
}

async function answerOf(request: Download, response: Response, onProgress: () => void): Promise<Answer> {
  const { name, mostBytes = LIMITS.bytes } = request;
  const { status, statusText, headers } = response;
  // An empty file has no range to give.
  if (status === RANGE_NOT_SATISFIABLE) return { body: new Uint8Array(), partial: false };
  if (!response.ok) throw new Refusal(`${name}: the server answers ${status} ${printable(statusText)}`.trim(), status);
  checkLimit(name, 'bytes', Number(headers.get('Content-Length')) || 0, mostBytes);

  const chunks: Uint8Array[] = [];
  let received = 0;
  for await (const chunk of response.body ? streamChunks(response.body) : []) {
    received += chunk.length;
    checkLimit(name, 'bytes', received, mostBytes);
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
