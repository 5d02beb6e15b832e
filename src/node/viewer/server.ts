import { once } from 'node:events';
import { unwatchFile, watchFile } from 'node:fs';
import { lstat, readdir, readFile, stat } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, resolve, sep } from 'node:path';
import { InterlumeError } from '../../data/errors.ts';
import { percentDecoded } from '../../formats/text.ts';
import { FILES_ROUTE, SERVED_MARK, SESSION_ROUTE, type Served } from '../../library/served.ts';
import { spelledAsOnDisk } from '../file-source.ts';
import { sendFile, sendText } from './responses.ts';
import { SceneFiles } from './scene-files.ts';

export interface ServerOptions extends Pick<Served, 'set' | 'field'> {
  /** The built viewer. */
  readonly root: string;
  /** 0 takes any that is free. */
  readonly port: number;
}

export interface ViewerServer {
  readonly url: string;
  close(): void;
}

const LOOPBACK = '127.0.0.1';
/** Any port will do, since a tunnel may change it. A page that reaches us by another name has rebound its own. */
const OWN_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;
const WATCH_MS = 250;
const TYPES: Readonly<Record<string, string>> = {
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
  '.txt': 'text/plain; charset=utf-8',
};
const HEADERS = new Map([
  ['Cache-Control', 'no-store'],
  ['X-Content-Type-Options', 'nosniff'],
  ['Cross-Origin-Resource-Policy', 'same-origin'],
  ['Content-Security-Policy', "frame-ancestors 'none'"],
]);

/** Serves the viewer and the inputs' own files on loopback. */
export async function serveViewer(given: readonly string[], options: ServerOptions): Promise<ViewerServer> {
  const { root, port, set, field } = options;
  const page = await readFile(join(root, 'index.html'), 'utf8').catch(() => {
    throw new InterlumeError('file', `${root}: the viewer is not built; run npm run build`);
  });
  const assets = new Set(await readdir(root));
  const files = new SceneFiles(set);
  const inputs: string[] = [];
  for (const input of given) inputs.push(slashed(await files.add(input)));
  const listeners = new Set<ServerResponse>();
  let revision = Date.now();

  async function announce(to: Iterable<ServerResponse>): Promise<void> {
    const stamps = Object.fromEntries(Object.entries(await files.stamps()).map(([path, at]) => [slashed(path), at]));
    const served: Served = { inputs, set, field, folder: slashed(resolve()), stamps, revision };
    for (const listener of to) listener.write(`data: ${JSON.stringify(served)}\n\n`);
  }

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    response.setHeaders(HEADERS);
    if (!OWN_HOST.test(request.headers.host ?? '')) return sendText(response, 403, 'This server is for localhost.');
    if (request.method !== 'GET' && request.method !== 'HEAD') return sendText(response, 405, 'Only GET and HEAD.');
    const route = percentDecoded((request.url ?? '').replace(/\?.*/s, '')).slice(1);
    if (route === '' || route === 'index.html')
      return sendText(response, 200, page.replace('<html', `<html ${SERVED_MARK}`), 'text/html');
    if (route === SESSION_ROUTE) {
      listeners.add(response.writeHead(200, { 'Content-Type': 'text/event-stream' }));
      response.on('close', () => listeners.delete(response));
      return announce([response]);
    }
    if (route.startsWith(FILES_ROUTE))
      return sendData(request, response, files, pathOf(route.slice(FILES_ROUTE.length)));
    if (!assets.has(route)) return sendText(response, 404, 'Not found.');
    const path = join(root, route);
    return sendFile(request, response, { path, size: (await stat(path)).size, type: TYPES[extname(route)] });
  }

  const server = createServer((request, response) =>
    answer(request, response).catch(({ code }) => {
      if (response.headersSent) response.destroy();
      else sendText(response, code === 'EACCES' ? 403 : 500, 'It cannot be read.');
    }),
  );
  await once(server.listen(port, LOOPBACK), 'listening').catch(({ code }) => {
    const cause = code === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${code})`;
    throw new InterlumeError('file', `port ${port} ${cause}; give another with --port, or 0 for any`, { cause: code });
  });
  // Editors save by renaming a new file over the old one, which polling follows and `watch` does not.
  for (const scene of files.scenes) {
    watchFile(scene, { interval: WATCH_MS }, async ({ mtimeMs }) => {
      if (!mtimeMs) return;
      await files.add(scene).catch(() => undefined);
      revision++;
      await announce(listeners);
    });
  }
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`,
    close() {
      for (const scene of files.scenes) unwatchFile(scene);
      server.closeAllConnections();
      server.close();
    },
  };
}

/** A file's bytes, or a folder's names as JSON. What is not the scene's is told apart in no way from what is not there. */
async function sendData(
  request: IncomingMessage,
  response: ServerResponse,
  files: SceneFiles,
  wanted: string,
): Promise<void> {
  const path = (await files.holds(wanted)) && (await spelledAsOnDisk(wanted));
  if (!path || !(await lstat(path).catch(() => undefined))) return sendText(response, 404, 'Not found.');
  // A link to nothing is no chunk that was left out.
  const stats = await stat(path).catch(() => undefined);
  if (!stats || (await files.leadsAway(path)) || !(stats.isFile() || stats.isDirectory()))
    return sendText(response, 403, 'It is no file of the scene.');
  if (stats.isFile()) return sendFile(request, response, { path, size: stats.size, type: 'application/octet-stream' });
  const names = (await readdir(path)).filter((name) => files.knows(join(path, name)));
  return sendText(response, 200, JSON.stringify(names), 'application/json');
}

function pathOf(route: string): string {
  return resolve(sep === '/' ? `/${route}` : route);
}

function slashed(path: string): string {
  return path.replaceAll(sep, '/');
}
