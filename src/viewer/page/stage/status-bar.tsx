import { TriangleAlert } from 'lucide-preact';
import type { JSX } from 'preact';
import { useId } from 'preact/hooks';
import { counted } from '../../../formats/text.ts';
import type { FrameStats } from '../../../render/exposure.ts';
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
  const [look, text, tip] = qualityOf(stats);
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

function qualityOf(stats: FrameStats | undefined): [look: string, text: string, tip: string] {
  const isBusy = state.value === 'refining' || state.value === 'loading';
  if (stats && !isBusy && isSettled.value) {
    if (stats.exact) return ['exact', 'Exact', 'This is the picture that interlume render gives'];
    const wrong = counted(stats.truncatedRays + stats.misorderedRays, 'ray');
    return ['inexact', 'Approximate', `The chosen strategy drew ${wrong} wrongly`];
  }
  if (state.value === 'error') return ['inexact', 'Not drawn', 'The scene could not be drawn'];
  const text = state.value === 'loading' ? 'Loading' : 'Preview';
  return ['draft', text, 'A quick picture. The exact one follows when you rest'];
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
