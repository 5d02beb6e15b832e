import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { serveViewer, type ViewerServer } from '../node/viewer/server.ts';
import type { SceneOptions } from './options.ts';
import { USUAL_PORT } from './view-options.ts';

interface ViewFlags extends Pick<SceneOptions, 'field' | 'set'> {
  readonly port?: number;
  readonly open: boolean;
}

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer' };

export async function view(inputs: string[], { port, open, set, field }: ViewFlags): Promise<void> {
  const root = fileURLToPath(new URL('viewer', import.meta.url));
  const serve = (at: number): Promise<ViewerServer> => serveViewer(inputs, { root, port: at, set, field });
  const server = await serve(port ?? USUAL_PORT).catch((error) =>
    port === undefined && error.cause === 'EADDRINUSE' ? serve(0) : Promise.reject(error),
  );
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, server.close);
  process.stdout.write(`${server.url}\n`);
  if (process.stderr.isTTY) process.stderr.write('The viewer is served there until you press Ctrl+C.\n');
  if (!open) return;
  // Where there is no browser to start, the URL above is all that is needed.
  spawn(OPENERS[process.platform] ?? 'xdg-open', [server.url], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref();
}
