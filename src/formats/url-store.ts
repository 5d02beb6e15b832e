import { InterlumeError } from '../data/errors.ts';
import { type Answer, DEFAULT_TIMEOUT, type Download, download, wrongBytes } from './http.ts';
import { Recent } from './recent.ts';
import { METADATA_FILE, type Part, Refusal, type Store } from './store.ts';

export interface UrlOptions extends Pick<Store, 'decode'> {
  /** How long a server may stay silent, in milliseconds. A slow but steady download never times out. */
  readonly timeout?: number;
}

/** Each try's share of the timeout. Early tries give up sooner, since a stalled connection seldom recovers. */
const PATIENCE = [1 / 8, 1 / 4, 1 / 2, 1];
/** The pause before a retry, as a share of that try's timeout. */
const PAUSE = 1 / 30;
/** After a file is given up on, other reads fail with it for this long, and do not each wait out a dead server. */
const OUTAGE_MS = 500;
const WHOLE_FILE_BYTES = 256 * 2 ** 20;

/** The store at a URL, or around the metadata file that it names. A query, such as a token, goes with every key. */
export function urlStore(location: string, { timeout = DEFAULT_TIMEOUT, decode }: UrlOptions): Store {
  const root = new URL(location);
  const folder = root.pathname.replace(METADATA_FILE, '').replace(/\/*$/, '/');
  const name = location.replace(/\/[^/?#]*(?=$|[?#])/, (last) => (METADATA_FILE.test(last) ? '' : last));
  const persistently = retrying(timeout);
  /** What a server that ignores `Range` has sent, so that a shard is not fetched again for each of its chunks. */
  const wholeFiles = new Recent<Uint8Array>(WHOLE_FILE_BYTES);

  async function read(key: string, extent: Part | number): Promise<Uint8Array | undefined> {
    const url = new URL(root);
    url.pathname = folder + key.split('/').map(encodeURIComponent).join('/');
    const file = { url: url.href, name: `${name}: ${key}` };
    if (typeof extent === 'number') return (await persistently({ ...file, mostBytes: extent }))?.body;

    let whole = wholeFiles.get(key);
    if (!whole) {
      const answer = await persistently({ ...file, part: extent });
      if (!answer || answer.partial) return answer && checkedPart(file.name, answer, extent);
      whole = answer.body;
      if (whole.length) wholeFiles.set(key, whole, whole.length);
    }
    return whole.subarray(extent.offset).subarray(0, extent.length);
  }
  return { name, read, decode };
}

function checkedPart(name: string, { body, range }: Answer, { offset, length }: Part): Uint8Array {
  const misplaced = range && range.offset !== (offset < 0 ? Math.max(0, range.fileSize + offset) : offset);
  if (misplaced || body.length > length) throw wrongBytes(name);
  return body;
}

/** Makes a download that tries again after a passing fault, and gives undefined for a 404. */
function retrying(longest: number): (request: Omit<Download, 'timeout'>) => Promise<Answer | undefined> {
  const underWay = new Set<AbortController>();
  let outage: { readonly error: InterlumeError; readonly until: number } | undefined;

  function giveUp({ message }: InterlumeError): void {
    const error = new InterlumeError('file', `${message}, after ${PATIENCE.length} tries`);
    outage = { error, until: performance.now() + OUTAGE_MS };
    for (const other of underWay) other.abort(error);
  }

  async function tryInTurn(request: Omit<Download, 'timeout'>, signal: AbortSignal): Promise<Answer | undefined> {
    for (let tries = 0; ; tries++) {
      signal.throwIfAborted();
      try {
        return await download({ ...request, timeout: longest * PATIENCE[tries], signal });
      } catch (error) {
        signal.throwIfAborted();
        if (error instanceof Refusal && error.status === 404) return undefined;
        if (!mayPass(error)) throw error;
        if (tries + 1 === PATIENCE.length) giveUp(error);
        else await new Promise((resume) => setTimeout(resume, longest * PATIENCE[tries + 1] * PAUSE));
      }
    }
  }

  return async (request) => {
    if (outage && performance.now() < outage.until) throw outage.error;
    const own = new AbortController();
    underWay.add(own);
    return tryInTurn(request, own.signal).finally(() => underWay.delete(own));
  };
}

/** A stall, a dropped connection, a fault of the server's own, or its plea to slow down. */
function mayPass(error: unknown): error is InterlumeError {
  if (error instanceof Refusal) return error.status >= 500 || error.status === 408 || error.status === 429;
  return error instanceof InterlumeError && error.kind === 'file';
}
