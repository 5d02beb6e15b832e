import type { Box } from '../../math/box.ts';
import type { Camera } from '../../scene/camera.ts';
import { alongAxis, fitted, otherProjection, panned, rolled, turned, zoomed } from './moves.ts';

/** What gestures move. */
export interface Rig {
  move(change: (camera: Camera) => Camera): void;
  bounds(): Box;
  /** Hears whether a pointer is down. */
  hold?(held: boolean): void;
  /** A press that did not move, at shares of the width and height. */
  tap?(x: number, y: number): void;
}

type Spot = { readonly x: number; readonly y: number };

/** Radians for a drag across the picture's height. */
const TURN = 1.2 * Math.PI;
const [KEY_TURN, KEY_PAN, KEY_ZOOM] = [Math.PI / 24, 0.05, 1.2];
const TAP_PIXELS = 4;
/** Pixels of the wheel that double the size. A touchpad's pinch comes as a wheel with Ctrl, in smaller steps. */
const [WHEEL_PIXELS, PINCH_PIXELS, LINE_PIXELS] = [500, 100, 33];
const ARROWS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Orbit, pan and zoom by mouse, touch and keyboard, until the signal aborts. */
export function listenForGestures(element: HTMLElement, rig: Rig, signal: AbortSignal): void {
  const pointers = new Map<number, Spot>();
  let pressed: Spot | undefined;
  const on = <Name extends keyof HTMLElementEventMap>(
    name: Name,
    listener: (event: HTMLElementEventMap[Name]) => void,
  ): void => element.addEventListener(name, listener, { signal, passive: false });
  /** From the middle, in heights. */
  const spotOf = ({ clientX, clientY }: MouseEvent): Spot => {
    const { left, top, width, height } = element.getBoundingClientRect();
    return { x: (clientX - left - width / 2) / height, y: (clientY - top - height / 2) / height };
  };
  element.style.touchAction = 'none';

  on('pointerdown', (event) => {
    element.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, spotOf(event));
    pressed = pointers.size === 1 && event.button === 0 ? spotOf(event) : undefined;
    rig.hold?.(true);
  });
  on('pointermove', (event) => {
    const [from, to] = [pointers.get(event.pointerId), spotOf(event)];
    if (!from || (pressed && apart(pressed, to) * element.clientHeight < TAP_PIXELS)) return;
    pressed = undefined;
    pointers.set(event.pointerId, to);
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    rig.move((camera) => (other ? pinched(camera, other, from, to) : dragged(camera, event, from, to)));
  });
  for (const name of ['pointerup', 'pointercancel'] as const) {
    on(name, (event) => {
      if (!pointers.delete(event.pointerId)) return;
      if (!pointers.size) rig.hold?.(false);
      const aspect = element.clientWidth / element.clientHeight;
      if (pressed && name === 'pointerup') rig.tap?.(pressed.x / aspect + 0.5, pressed.y + 0.5);
      pressed = undefined;
    });
  }
  on('contextmenu', (event) => event.preventDefault());
  on('wheel', (event) => {
    event.preventDefault();
    const { x, y } = spotOf(event);
    rig.move((camera) => zoomed(camera, wheelFactor(event), x, y));
  });
  on('keydown', (event) => {
    const change = !event.ctrlKey && !event.metaKey && !event.altKey && keyed(event, element, rig);
    if (!change) return;
    event.preventDefault();
    rig.move(change);
  });
}

export function wheelFactor({ deltaY, deltaMode, ctrlKey }: WheelEvent): number {
  const doublings = (-deltaY * (deltaMode ? LINE_PIXELS : 1)) / (ctrlKey ? PINCH_PIXELS : WHEEL_PIXELS);
  return 2 ** Math.min(Math.max(doublings, -0.5), 0.5);
}

function dragged(
  camera: Camera,
  { buttons, shiftKey, ctrlKey, metaKey, altKey }: PointerEvent,
  from: Spot,
  to: Spot,
): Camera {
  const [right, down] = [to.x - from.x, to.y - from.y];
  if (buttons !== 1 || shiftKey) return panned(camera, right, down);
  if (ctrlKey || metaKey) return zoomed(camera, 2 ** (-4 * down));
  if (altKey) return rolled(camera, Math.atan2(to.y, to.x) - Math.atan2(from.y, from.x));
  return turned(camera, TURN * right, TURN * down);
}

/** One of two fingers has moved. */
function pinched(camera: Camera, other: Spot, from: Spot, to: Spot): Camera {
  const moved = panned(camera, (to.x - from.x) / 2, (to.y - from.y) / 2);
  const factor = apart(other, to) / apart(other, from);
  return factor > 0 && factor < Infinity ? zoomed(moved, factor, (other.x + to.x) / 2, (other.y + to.y) / 2) : moved;
}

function keyed(
  { key, shiftKey }: KeyboardEvent,
  element: HTMLElement,
  rig: Rig,
): ((camera: Camera) => Camera) | undefined {
  if (Object.hasOwn(ARROWS, key)) {
    const [right, down] = ARROWS[key];
    const [move, step] = shiftKey ? [panned, KEY_PAN] : [turned, KEY_TURN];
    return (camera) => move(camera, step * right, step * down);
  }
  const letter = key.toLowerCase();
  const axis = ['x', 'y', 'z'].indexOf(letter);
  if (axis >= 0) return (camera) => alongAxis(camera, axis, shiftKey ? -1 : 1);
  if (key === '+' || key === '=') return (camera) => zoomed(camera, KEY_ZOOM);
  if (key === '-') return (camera) => zoomed(camera, 1 / KEY_ZOOM);
  if (letter === 'f') return (camera) => fitted(camera, rig.bounds(), element.clientWidth / element.clientHeight);
  return letter === 'o' ? (camera) => otherProjection(camera, rig.bounds()) : undefined;
}

function apart(a: Spot, b: Spot): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}
