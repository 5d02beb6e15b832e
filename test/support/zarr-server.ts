import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { onTestFinished } from 'vitest';
import type { Files } from './zarr.ts';

/** A status; no answer; half of the body and then silence or a closed connection; the whole file; or a web page. */
export type Fault = number | 'silent' | 'stalls' | 'drops' | 'ignores range' | 'page';

/**
 * Serves files on loopback for the current test. `faultFor` is asked at each request, with the count of earlier ones
 * for that key. The server runs on the test's thread, so a child process that uses it must not be awaited in sync.
 */
export async function serveFiles(
  files: Files,
  faultFor: (key: string, earlier: number) => Fault | undefined | false = () => false,
) {
  const log = { requests: [] as string[], queries: new Set<string>(), bytes: 0, mostAtOnce: 0 };
  let open = 0;
  const server = createServer((request, response) => {
    const { pathname, search } = new URL(request.url, 'http://127.0.0.1');
    const key = decodeURIComponent(pathname.slice(1));
    const fault = faultFor(key, log.requests.filter((other) => other === key).length);
    log.requests.push(key);
    log.queries.add(search);
    log.mostAtOnce = Math.max(log.mostAtOnce, ++open);
    response.on('close', () => open--);

    const file = files[key];
    if (fault === 'silent') return;
    if (fault === 'page') return response.end('<!DOCTYPE html><title>Index</title>');
    if (typeof fault === 'number' || !file) return response.writeHead(typeof fault === 'number' ? fault : 404).end();
    const [, from, to] = (fault !== 'ignores range' && /(\d*)-(\d+)/.exec(request.headers.range ?? '')) || [];
    const first = from === '' ? Math.max(0, file.length - Number(to)) : Number(from ?? 0);
    const body = file.subarray(first, from ? Number(to) + 1 : undefined);
    if (to) response.setHeader('Content-Range', `bytes ${first}-${first + body.length - 1}/${file.length}`);
    response.writeHead(to ? 206 : 200, { 'Content-Length': body.length });
    log.bytes += body.length;
    // The delay lets requests that are made together be seen together.
    if (fault !== 'stalls' && fault !== 'drops') return setTimeout(() => response.end(body), 2);
    return response.write(body.subarray(0, body.length / 2), () => fault === 'drops' && response.destroy());
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, log };
}
