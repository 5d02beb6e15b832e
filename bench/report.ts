// Findings as Markdown.
import type { Timing } from './measure.ts';
import type { Table, Target } from './study.ts';

const INEXACT = '†';

export function count(value: number): string {
  return Math.round(value).toLocaleString('en');
}

export function milliseconds({ ms }: Pick<Timing, 'ms'>): string {
  return `${ms < 10 ? ms.toFixed(1) : count(ms)} ms`;
}

export function megabytes(bytes: number): string {
  return `${bytes < 1e7 ? (bytes / 1e6).toFixed(1) : count(bytes / 1e6)} MB`;
}

/** How many times as fast as the baseline, marked if the picture is not exact. */
export function speed(timing: Timing, baseline: Timing): string {
  return `${(baseline.ms / timing.ms).toFixed(2)}×${timing.frame.stats.exact ? '' : ` ${INEXACT}`}`;
}

export function tableText({ caption, header, rows }: Table): string {
  const lineOf = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  const rule = header.map((_, column) => (column ? '---:' : '---'));
  const note = rows.flat().some((cell) => cell.includes(INEXACT))
    ? ` ${INEXACT} Not exact: fragments were dropped.`
    : '';
  return `${caption}${note}\n\n${[header, rule, ...rows].map(lineOf).join('\n')}\n`;
}

export function targetsText(targets: readonly Target[]): string {
  return targets.map(({ claim, met }) => `- ${met ? 'Met' : '**Missed**'}: ${claim}\n`).join('');
}
