import { computed, effect, signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { centre } from '../../../math/box.ts';
import { type Vec3, vec3 } from '../../../math/vec3.ts';
import { showImage } from '../../drawing/surface.ts';
import type { Slice, SliceRequest } from '../../engine/slices.ts';
import { wheelFactor } from '../../moving/gestures.ts';
import { withoutDrops } from '../../places.ts';
import { hexOf } from '../controls/colors.tsx';
import { drag, sharesIn } from '../controls/dragging.ts';
import { clamped, numberText, percent } from '../numbers.ts';
import { dataBounds } from '../state/bounds.ts';
import { engine } from '../state/engine.ts';
import { layerName } from '../state/layers.ts';
import { origin } from '../state/opening.ts';
import { useAnswer } from '../state/queries.ts';
import { crosshair } from '../state/ui.ts';
import { summary } from '../state/view.ts';
import { endLetter } from './marker.tsx';
import { hitText, pointText } from './probe.tsx';

/** The axes that run to the right, upwards and across each view. */
const VIEWS: readonly Vec3[] = [
  [0, 1, 2],
  [0, 2, 1],
  [1, 2, 0],
];
const ANATOMICAL_NAMES = ['Sagittal', 'Coronal', 'Axial'];
const MOST_PIXELS = 512;
const STEPS_WITHOUT_VOXELS = 200;
const MOST_ZOOM = 1e4;
/** By key: which of a view's axes the crosshair moves along, and which way. */
const KEYS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  ArrowDown: [1, -1],
  ArrowUp: [1, 1],
  PageDown: [2, -1],
  PageUp: [2, 1],
};

const zoom = signal<{ readonly factor: number; readonly middle?: Vec3 }>({ factor: 1 });
const greys = signal<SliceRequest['window']>([0.5, 1]);
const point = computed(() => crosshair.value ?? centre(dataBounds.value));

function reset(): void {
  zoom.value = { factor: 1 };
  greys.value = [0.5, 1];
}
effect(() => {
  if (origin.value) reset();
});

/** Three slices through one point, and the values there. */
export function Slices(): JSX.Element {
  const [readings] = useAnswer(
    () => summary.value && engine().readings(point.value),
    [summary.value?.id, String(point.value)],
  );
  return (
    <section class="slices" aria-label="Slices">
      {VIEWS.map((axes) => (
        <SliceView key={axes[2]} axes={axes} />
      ))}
      <output aria-label="Values at the crosshair">
        <span>{pointText(point.value)}</span>
        {readings?.map((reading, at) => (
          <strong key={at} title={layerName(reading.layer)}>
            {hitText(reading)}
          </strong>
        ))}
      </output>
    </section>
  );
}

function SliceView({ axes }: { readonly axes: Vec3 }): JSX.Element {
  const [box, canvas] = [useRef<HTMLDivElement>(null), useRef<HTMLCanvasElement>(null)];
  const [size, setSize] = useState<readonly [number, number]>([1, 1]);
  useLayoutEffect(() => {
    const resizes = new ResizeObserver(([{ contentRect }]) => {
      const { width, height } = contentRect;
      const density = Math.min(devicePixelRatio, MOST_PIXELS / Math.max(width, height));
      setSize([Math.ceil(width * density) || 1, Math.ceil(height * density) || 1]);
    });
    resizes.observe(box.current as Element);
    return () => resizes.disconnect();
  }, []);

  const [right, up, across] = axes;
  const { min, max } = dataBounds.value;
  const { factor, middle = centre(dataBounds.value) } = zoom.value;
  const pitch = (1.04 * Math.max((max[right] - min[right]) / size[0], (max[up] - min[up]) / size[1])) / factor || 1;
  const request = {
    axes,
    size,
    pitch,
    window: greys.value,
    centre: vec3((axis) => (axis === across ? point.value : middle)[axis]),
  };
  const [slice, fault] = useAnswer(
    () => summary.value && engine().slice(request),
    [summary.value?.id, JSON.stringify(request)],
  );
  useEffect(() => slice && paint(canvas.current as HTMLCanvasElement, slice), [slice]);

  const put = (changes: Readonly<Record<number, number>>): void => {
    crosshair.value = vec3((axis) => clamped(changes[axis] ?? point.peek()[axis], [min[axis], max[axis]]));
  };
  const stepAlong = (axis: number, sign: number): void =>
    put({
      [axis]:
        point.peek()[axis] +
        sign * Math.max(summary.peek()?.voxel ?? (max[axis] - min[axis]) / STEPS_WITHOUT_VOXELS, pitch / 2),
    });
  const zoomBy = (by: number): void => {
    const next = clamped(factor * by, [1, MOST_ZOOM]);
    const kept = vec3((axis) => point.peek()[axis] + ((middle[axis] - point.peek()[axis]) * factor) / next);
    zoom.value = { factor: next, middle: next > 1 ? kept : undefined };
  };
  function press(start: PointerEvent): void {
    const [[x0, y0], [level, width]] = [sharesIn(box.current as Element, start), greys.peek()];
    const follow = (event: PointerEvent): void => {
      const [x, y] = sharesIn(box.current as Element, event);
      const from = (x1: number, y1: number): Record<number, number> => ({
        [right]: middle[right] + x1 * size[0] * pitch,
        [up]: middle[up] - y1 * size[1] * pitch,
      });
      if (start.button === 2) greys.value = [level + (y - y0) * width, width * 2 ** (4 * (x - x0))];
      else if (start.button || start.shiftKey)
        zoom.value = { factor, middle: vec3((axis) => from(x0 - x, y0 - y)[axis] ?? middle[axis]) };
      else put(from(x - 0.5, y - 0.5));
    };
    follow(start);
    drag(start, follow);
  }
  function roll(event: WheelEvent): void {
    event.preventDefault();
    if (event.ctrlKey || event.metaKey) zoomBy(wheelFactor(event));
    else stepAlong(across, -Math.sign(event.deltaY));
  }
  function type(event: KeyboardEvent): void {
    const by = { '+': 1.5, '=': 1.5, '-': 1 / 1.5 }[event.key];
    if (by) zoomBy(by);
    else if (KEYS[event.key]) stepAlong(axes[KEYS[event.key][0]], KEYS[event.key][1]);
    else return;
    event.preventDefault();
  }

  const name = summary.value?.anatomical ? ANATOMICAL_NAMES[across] : `Across ${'XYZ'[across]}`;
  const shareAlong = (axis: number, pixels: number): number => (point.value[axis] - middle[axis]) / (pitch * pixels);
  return (
    <div
      ref={box}
      class="slice"
      role="application"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: an application takes the keyboard.
      tabIndex={0}
      aria-label={`${name} slice`}
      onPointerDown={press}
      onWheel={roll}
      onKeyDown={type}
      onDblClick={reset}
      onContextMenu={(event) => event.preventDefault()}
    >
      <canvas ref={canvas} />
      <div class={`upright axis-${right}`} style={{ left: percent(0.5 + shareAlong(right, size[0])) }} />
      <div class={`lying axis-${up}`} style={{ top: percent(0.5 - shareAlong(up, size[1])) }} />
      <span class="caption">
        {fault ? withoutDrops(fault.message) : `${name} ${numberText(point.value[across], 4)}`}
      </span>
      <span class="east">{endLetter(right, 1)}</span>
      <span class="north">{endLetter(up, 1)}</span>
    </div>
  );
}

function paint(canvas: HTMLCanvasElement, slice: Slice): void {
  showImage(canvas, slice);
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  for (const { color, ends } of slice.outlines) {
    context.strokeStyle = hexOf(color);
    context.beginPath();
    for (let at = 0; at < ends.length; at += 4) {
      context.moveTo(ends[at], ends[at + 1]);
      context.lineTo(ends[at + 2], ends[at + 3]);
    }
    context.stroke();
  }
}
