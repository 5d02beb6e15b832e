import type { JSX } from 'preact';
import type { Range } from '../../../data/arrays.ts';
import { tickChoices } from '../../../scene/overlay/numbers.ts';
import type { Histogram } from '../../engine/histograms.ts';
import { percent, shareOf } from '../numbers.ts';

// Plots are SVG over the unit square, stretched to their box, with whatever must stay round or legible laid over them.

const MOST_TICKS = 6;

/** On a logarithmic scale, or the background would dwarf all else. */
export function barsPath(
  { counts, span }: Pick<Histogram, 'span'> & { counts: ArrayLike<number> },
  domain: Range,
): string {
  const all = Array.from(counts);
  const top = Math.log1p(all.reduce((most, count) => Math.max(most, count), 1));
  const edge = (bin: number): number => shareOf(span[0] + (bin / all.length) * (span[1] - span[0]), domain);
  const steps = all.map((count, bin) => `V${1 - (0.84 * Math.log1p(count)) / top}H${edge(bin + 1)}`);
  return `M${edge(0)} 1${steps.join('')}V1Z`;
}

export function Axis({
  domain,
  unit,
  whole,
}: {
  readonly domain: Range;
  readonly unit?: string;
  readonly whole?: boolean;
}): JSX.Element {
  const ticks = (tickChoices(domain).find(({ length }) => length <= MOST_TICKS) ?? []).filter(
    ({ value }) => !whole || Number.isInteger(value),
  );
  return (
    <div class="axis" aria-hidden>
      {ticks.map(({ value, label }, at) => {
        const share = shareOf(value, domain);
        return (
          <span
            key={value}
            style={{
              left: percent(share),
              translate: percent(share < 0.03 ? 0 : share > (unit ? 0.9 : 0.96) ? -1 : -0.5),
            }}
          >
            {whole ? value : label}
            {unit && at === ticks.length - 1 && ` ${unit}`}
          </span>
        );
      })}
    </div>
  );
}
