// An interactive canvas for someone else's page. It runs on the page's thread, so a bundler has no workers to find.

import { loadScene } from '../browser/index.ts';
import { InterlumeError, messageOf } from '../data/errors.ts';
import type { Camera } from '../scene/camera.ts';
import type { LoadOptions, SceneInput } from '../scene/load.ts';
import { overlaySvg } from '../scene/overlay/svg.ts';
import { type Scene, sceneBounds } from '../scene/scene.ts';
import { checkView } from '../scene/validate.ts';
import { Painter } from './drawing/painter.ts';
import { installFont, NO_WEBGPU, pixelSizeOf, type State, showImage, showOverlay } from './drawing/surface.ts';
import { listenForGestures } from './moving/gestures.ts';

export interface Embedded {
  /** Its `data-state` is `loading`, `refining`, `done` or `error`. */
  readonly canvas: HTMLCanvasElement;
  /** Setting it moves the view. */
  camera: Camera;
  /** Shows another scene. If that fails, the present one stays. */
  load(input: SceneInput, options?: LoadOptions): Promise<void>;
  /** Frees the device, and takes the canvas off the page. */
  destroy(): void;
}

const FILL = 'position:absolute;inset:0;width:100%;height:100%';

/** Fills `parent` with a canvas that shows the input, and that the user can turn, pan and zoom. */
export async function embed(parent: HTMLElement, input: SceneInput, options?: LoadOptions): Promise<Embedded> {
  // A parent with no height of its own gets one from its width.
  const frame = added(
    parent,
    'div',
    `position:relative;width:100%;${parent.clientHeight ? 'height:100%' : 'aspect-ratio:4/3'}`,
  );
  const canvas = added(frame, 'canvas', FILL);
  const marks = added(frame, 'div', `${FILL};pointer-events:none`);
  const notice = added(
    frame,
    'div',
    'position:absolute;inset:auto 0 0;padding:1em;background:#222;color:#fff;display:none',
  );
  Object.assign(canvas, { tabIndex: 0, role: 'application', ariaLabel: 'Three-dimensional view. Arrow keys turn it.' });
  notice.role = 'alert';

  let scene: Scene | undefined;
  let [held, loads] = [false, 0];
  const setState = (state: State, message = ''): void => {
    canvas.dataset.state = state;
    notice.textContent = message;
    notice.style.display = message ? 'block' : 'none';
  };
  const painter = new Painter<{ scene: Scene; held: boolean }>({
    show(painting, job) {
      showImage(canvas, painting);
      showOverlay(marks, job.scene.overlay && overlaySvg(job.scene));
      if (painting.final && job.scene === scene && canvas.dataset.state === 'refining') setState('done');
    },
    fail: (error) => setState('error', messageOf(error)),
  });
  const update = (changes: Partial<Scene>): void => {
    if (!scene) return;
    checkView({ ...scene, ...changes });
    scene = { ...scene, ...changes };
    if (canvas.dataset.state !== 'loading') setState('refining');
    painter.paint({ scene, held });
  };

  async function load(next: SceneInput, given: LoadOptions = {}): Promise<void> {
    const own = ++loads;
    setState('loading');
    try {
      await painter.device.connected().catch(() => Promise.reject(new InterlumeError('device', NO_WEBGPU)));
      const loaded = await loadScene(next, { ...given, set: { ...given.set, size: pixelSizeOf(frame) } });
      if (own !== loads) return;
      if (loaded.overlay) installFont(loaded.overlay.font.bytes);
      scene = loaded;
      setState('refining');
      update({ size: pixelSizeOf(frame) });
    } catch (error) {
      if (own === loads) setState('error', messageOf(error));
      throw error;
    }
  }

  await load(input, options).catch((error) => {
    painter.destroy();
    throw error;
  });
  const life = new AbortController();
  const resizes = new ResizeObserver(() => {
    if (String(pixelSizeOf(frame)) !== String(scene?.size)) update({ size: pixelSizeOf(frame) });
  });
  resizes.observe(frame);
  const present = (): Scene => scene as Scene;
  listenForGestures(
    canvas,
    {
      move: (change) => update({ camera: change(present().camera) }),
      bounds: () => sceneBounds(present().layers),
      hold(isHeld) {
        held = isHeld;
      },
    },
    life.signal,
  );
  return {
    canvas,
    get camera() {
      return present().camera;
    },
    set camera(camera) {
      update({ camera });
    },
    load,
    destroy() {
      loads++;
      life.abort();
      resizes.disconnect();
      painter.destroy();
      frame.remove();
    },
  };
}

function added<Tag extends 'div' | 'canvas'>(parent: HTMLElement, tag: Tag, style: string): HTMLElementTagNameMap[Tag] {
  const element = parent.appendChild(document.createElement(tag));
  element.style.cssText = style;
  return element;
}
