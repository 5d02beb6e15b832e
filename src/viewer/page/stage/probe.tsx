import { PinOff, X } from 'lucide-preact';
import type { JSX } from 'preact';
import { diagonal } from '../../../math/box.ts';
import type { Vec3 } from '../../../math/vec3.ts';
import type { Hit } from '../../../render/pick.ts';
import { Lens } from '../../../scene/overlay/lens.ts';
import { Button } from '../controls/basics.tsx';
import { numberText, percent, rounded } from '../numbers.ts';
import { dataBounds } from '../state/bounds.ts';
import { layerName } from '../state/layers.ts';
import { hits, isPinned } from '../state/probe.ts';
import { crosshair, probing } from '../state/ui.ts';
import { shownCamera, size, summary } from '../state/view.ts';

const MOST_HITS = 50;
const ELEMENTS: Readonly<Record<string, string>> = {
  lines: 'line',
  streamlines: 'line',
  pathlines: 'line',
  cells: 'cell',
};

export function pointText(point: Vec3): string {
  return point.map((part) => numberText(rounded(part, diagonal(dataBounds.value) / 10), 9)).join(', ');
}

/** What was met, without the layer's name. */
export function hitText({ layer, object, element, value }: Omit<Hit, 'position'>): string {
  const type = summary.value?.layers[layer]?.type;
  return [
    object && (object.name ? `${object.name} (${object.id})` : `object ${object.id}`),
    element !== undefined && `${ELEMENTS[type ?? ''] ?? 'triangle'} ${element}`,
    value !== undefined && `value ${numberText(value, 4)}`,
  ]
    .filter(Boolean)
    .join(', ');
}

export function ProbeCard(): JSX.Element {
  const found = hits.value;
  const release = (): void => {
    isPinned.value = false;
  };
  const close = (): void => {
    isPinned.value = probing.value = false;
  };
  return (
    <section class="card probe" aria-label="Probe">
      <header>
        <h2>Probe</h2>
        {isPinned.value && <Button kind="icon" icon={PinOff} label="Follow the pointer again" onClick={release} />}
        <Button kind="icon" icon={X} label="Close the probe" onClick={close} />
      </header>
      <ol aria-live="polite">
        {found?.slice(0, MOST_HITS).map((hit, at) => (
          <li key={at}>
            <strong>{hitText(hit)}</strong>
            <span>
              {hit.layer < (summary.value?.layers.length ?? 0) && hit.layer >= 0 ? layerName(hit.layer) : 'Map'}
            </span>
            <span>{pointText(hit.position)}</span>
          </li>
        ))}
      </ol>
      {found && found.length > MOST_HITS && <p class="hint">{found.length - MOST_HITS} more lie behind these.</p>}
      {!found?.length && (
        <p class="hint">
          {found
            ? 'Nothing lies here.'
            : 'Point at the picture to list what lies there, nearest first. A click holds the list.'}
        </p>
      )}
    </section>
  );
}

/** Where the slices meet, in the picture. */
export function Crosshair(): JSX.Element | null {
  const spot = crosshair.value && shownCamera.value && new Lens(shownCamera.value, size.value).spotOf(crosshair.value);
  return spot ? (
    <div class="crosshair" style={{ left: percent(spot[0] / size.value[0]), top: percent(spot[1] / size.value[1]) }} />
  ) : null;
}
