import { hold } from '../state/view.ts';

/** Follows the pointer that this event put down, wherever it goes, until it is lifted. */
export function drag(start: PointerEvent, onMove: (event: PointerEvent) => void, onEnd?: () => void): void {
  const life = new AbortController();
  const options = { signal: life.signal };
  const end = ({ pointerId }: PointerEvent): void => {
    if (pointerId !== start.pointerId) return;
    life.abort();
    hold(false);
    onEnd?.();
  };
  start.stopPropagation();
  hold(true);
  addEventListener('pointermove', (event) => event.pointerId === start.pointerId && onMove(event), options);
  addEventListener('pointerup', end, options);
  addEventListener('pointercancel', end, options);
}

/** From an element's top left, as shares of its width and height. */
export function sharesIn(element: Element, { clientX, clientY }: MouseEvent): [number, number] {
  const { left, top, width, height } = element.getBoundingClientRect();
  return [(clientX - left) / width, (clientY - top) / height];
}
