import { effect } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { pixelSizeOf, showImage, showOverlay } from '../../drawing/surface.ts';
import { listenForGestures } from '../../moving/gestures.ts';
import { sharesIn } from '../controls/dragging.ts';
import { drawnBounds } from '../state/bounds.ts';
import { centreOn, hover, pin } from '../state/probe.ts';
import { state } from '../state/scene.ts';
import { probing, showsSlices, tab } from '../state/ui.ts';
import { fixedSize, frame, hold, move, resize } from '../state/view.ts';
import { ClipHandles } from './clip-handles.tsx';
import { Marker } from './marker.tsx';
import { Crosshair, ProbeCard } from './probe.tsx';

const LABEL =
  'Three-dimensional view. Arrow keys turn it, with Shift they pan, and plus and minus zoom. Enter probes its middle.';

/** The picture, and what lies over it. */
export function Stage(): JSX.Element {
  const [area, canvas, marks] = [
    useRef<HTMLDivElement>(null),
    useRef<HTMLCanvasElement>(null),
    useRef<HTMLDivElement>(null),
  ];
  useLayoutEffect(
    () => connect(area.current as HTMLElement, canvas.current as HTMLCanvasElement, marks.current as HTMLElement),
    [],
  );
  const [width, height] = fixedSize.value ?? [];
  return (
    <div ref={area} class="stage">
      <div class={`picture ${width ? 'fixed' : ''}`} style={{ '--aspect': width && height && width / height }}>
        {/* biome-ignore lint/a11y/noInteractiveElementToNoninteractiveRole: it takes the arrow keys for itself. */}
        <canvas
          ref={canvas}
          role="application"
          tabIndex={0}
          aria-label={LABEL}
          class={probing.value ? 'probing' : undefined}
          onPointerMove={(event) => event.buttons || hover(...sharesIn(event.currentTarget, event))}
          onDblClick={(event) => centreOn(...sharesIn(event.currentTarget, event))}
          onKeyDown={({ key }) => key === 'Enter' && pin(0.5, 0.5)}
        />
        <div ref={marks} class="marks" />
        {showsSlices.value && <Crosshair />}
        {tab.value === 'Clipping' && <ClipHandles />}
      </div>
      <Marker />
      {probing.value && <ProbeCard />}
    </div>
  );
}

/** Frames and the state go to the canvas at once, and not when the page is next drawn. */
function connect(area: HTMLElement, canvas: HTMLCanvasElement, marks: HTMLElement): () => void {
  const life = new AbortController();
  const measure = (): void => resize(pixelSizeOf(area));
  const resizes = new ResizeObserver(measure);
  resizes.observe(area);
  measure();
  const tap = (x: number, y: number): unknown => (probing.peek() || showsSlices.peek()) && pin(x, y);
  listenForGestures(canvas, { move, hold, tap, bounds: () => drawnBounds.peek() }, life.signal);
  let overlay: string | undefined;
  const stops = [
    effect(() => {
      if (!frame.value) return;
      showImage(canvas, frame.value);
      if (frame.value.overlay !== overlay) showOverlay(marks, frame.value.overlay);
      overlay = frame.value.overlay;
    }),
    effect(() => {
      canvas.dataset.state = state.value;
    }),
  ];
  return () => {
    life.abort();
    resizes.disconnect();
    for (const stop of stops) stop();
  };
}
