import { InterlumeError } from '../../../data/errors.ts';
import { SERVED_MARK, SESSION_ROUTE, type Served } from '../../../library/served.ts';
import { NO_WEBGPU } from '../../drawing/surface.ts';
import { engine, host, learn } from './engine.ts';
import { linkedScene } from './links.ts';
import { open, openDescription } from './opening.ts';
import { isOpening } from './scene.ts';
import { fail, unsupported } from './status.ts';

const INSECURE = 'Browsers offer WebGPU only to pages from https:// or from localhost, and this one is from neither.';

/** Finds a device, and opens what the page's address or its server names. */
export async function start(): Promise<void> {
  try {
    if (!navigator.gpu) throw new InterlumeError('device', NO_WEBGPU);
    host.value = await engine().start();
  } catch (error) {
    const lacksAdapter = error instanceof InterlumeError;
    unsupported.value = !isSecureContext ? `${INSECURE} ${NO_WEBGPU}` : lacksAdapter ? NO_WEBGPU : String(error);
    return;
  }
  const served = document.documentElement.hasAttribute(SERVED_MARK) ? await followServer() : undefined;
  addEventListener('hashchange', openLink);
  const urls = new URLSearchParams(location.search).getAll('url');
  if (await openLink()) return;
  if (urls.length) await openUrls(urls);
  else if (served?.inputs.length) await open(served.inputs, served);
  else isOpening.value = false;
}

/** They may be relative to the page. */
export async function openUrls(urls: readonly string[], adds = false): Promise<void> {
  const wrong = urls.find(
    (url) => !/^https?:$/.test(URL.canParse(url, location.href) ? new URL(url, location.href).protocol : ''),
  );
  if (wrong === undefined)
    return open(
      urls.map((url) => new URL(url, location.href).href),
      { adds },
    );
  fail(`${wrong}: is no http or https URL`);
  isOpening.value = false;
}

/** Tells whether the address has a link, sound or not. */
async function openLink(): Promise<boolean> {
  try {
    const scene = await linkedScene(location.hash);
    if (scene) await openDescription(scene, 'Linked scene');
    return Boolean(scene);
  } catch (error) {
    fail(error);
    isOpening.value = false;
    return true;
  }
}

/** Gives what `interlume view` was started with, and from then on opens its scene file again whenever that changes. */
function followServer(): Promise<Served | undefined> {
  return new Promise((resolve) => {
    let last: Served | undefined;
    const events = new EventSource(SESSION_ROUTE);
    events.onerror = () => resolve(undefined);
    events.onmessage = ({ data }) => {
      const [served, before]: [Served, Served | undefined] = [JSON.parse(data), last];
      last = served;
      learn(new Map(), served.folder);
      resolve(served);
      if (!before || before.revision === served.revision || !served.inputs.length) return;
      const changed = Object.keys(before.stamps).filter((path) => before.stamps[path] !== served.stamps[path]);
      open(served.inputs, { ...served, changed: [...changed, ...served.inputs] });
    };
  });
}
