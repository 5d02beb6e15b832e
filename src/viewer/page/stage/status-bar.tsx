import { TriangleAlert } from 'lucide-preact';
import type { JSX } from 'preact';
import { useId } from 'preact/hooks';
import { counted } from '../../../formats/text.ts';
import { withoutDrops } from '../../places.ts';
import { state } from '../state/scene.ts';
import { frame, isSettled, summary } from '../state/view.ts';
import { TimeSlider } from './time.tsx';

export function StatusBar(): JSX.Element {
  const times = summary.value?.times;
  return (
    <footer class="status">
      <Badge />
      {times && times.end > times.start ? <TimeSlider times={times} /> : <span class="spacer" />}
      <Warnings />
    </footer>
  );
}

/** Says whether the picture is the exact one. */
function Badge(): JSX.Element {
  const { stats, width, height } = frame.value ?? {};
  const wrong = stats && stats.truncatedRays + stats.misorderedRays;
  const isFinal = stats && state.value !== 'refining' && state.value !== 'loading' && isSettled.value;
  const [look, text, tip] = isFinal
    ? stats.exact
      ? ['exact', 'Exact', 'This is the picture that interlume render gives']
      : ['inexact', 'Approximate', `The chosen strategy drew ${wrong?.toLocaleString('en')} rays wrongly`]
    : state.value === 'error'
      ? ['inexact', 'Not drawn', 'The scene could not be drawn']
      : [
          'draft',
          state.value === 'loading' ? 'Loading' : 'Preview',
          'A quick picture. The exact one follows when you rest',
        ];
  const time = stats && (stats.ms < 1000 ? `${Math.round(stats.ms)} ms` : `${(stats.ms / 1000).toFixed(1)} s`);
  return (
    <>
      <output class={`badge ${look}`} aria-label="Quality" aria-live="off" title={tip}>
        {text}
      </output>
      <span class="figures" data-ms={stats?.ms}>
        {width && `${width} × ${height} · ${time ?? 'loading bricks'}`}
      </span>
    </>
  );
}

function Warnings(): JSX.Element | null {
  const id = useId();
  const warnings = summary.value?.warnings ?? [];
  if (!warnings.length) return null;
  return (
    <>
      <button type="button" class="button plain warning" popovertarget={id}>
        <TriangleAlert size={15} aria-hidden />
        {counted(warnings.length, 'warning')}
      </button>
      <ul id={id} popover="auto" class="warnings" aria-label="Warnings">
        {warnings.map((text) => (
          <li key={text}>{withoutDrops(text)}</li>
        ))}
      </ul>
    </>
  );
}
