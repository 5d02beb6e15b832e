import type { ScaleContinuousNumeric } from 'd3-scale';
import { count } from './numbers.ts';
import { line, type Markup, text } from './svg.ts';

export type Scale = ScaleContinuousNumeric<number, number>;

const CENTRED = { 'text-anchor': 'middle' };

/** An axis along `x` at the height `top`, with its numbers and label below. */
export function bottomAxis(x: Scale, top: number, ticks: readonly number[], label: string): Markup[] {
  const [left, right] = x.range();
  return [
    line(left, top, right, top),
    ...ticks.flatMap((tick) => [line(x(tick), top, x(tick), top + 5), text(x(tick), top + 18, count(tick), CENTRED)]),
    text((left + right) / 2, top + 38, label, CENTRED),
  ];
}

/** Numbers and a label to the left of the panel, and a grid line across it for each. */
export function leftAxis(x: Scale, y: Scale, ticks: readonly number[], label: string): Markup[] {
  const [left, right] = x.range();
  const [bottom, top] = y.range();
  return [
    ...ticks.flatMap((tick) => [
      line(left, y(tick), right, y(tick), { stroke: '#e2e2e2' }),
      text(left - 8, y(tick) + 4, count(tick), { 'text-anchor': 'end' }),
    ]),
    text(0, 0, label, { ...CENTRED, transform: `translate(28 ${(top + bottom) / 2}) rotate(-90)` }),
  ];
}
