import { rgb } from 'd3-color';
import type { JSX } from 'preact';
import type { Range } from '../../../data/arrays.ts';
import type { Rows } from '../../../math/curve.ts';
import type { Control } from './basics.tsx';

/** Of `[r, g, b]` from 0 to 1, or of CSS text. */
export function hexOf(color: unknown): string {
  const [red, green, blue] = Array.isArray(color) ? color.map((part) => 255 * part) : [];
  return (Array.isArray(color) ? rgb(red, green, blue) : rgb(String(color))).formatHex();
}

export function channelsOf(hex: string): number[] {
  const { r, g, b } = rgb(hex);
  return [r, g, b].map((part) => Number((part / 255).toFixed(3)));
}

/** Colour rows as a background, from left to right. */
export function gradientCss(rows: Rows, [low, high]: Range = [rows[0][0], rows[rows.length - 1][0]]): string {
  const stops = rows.map(([value, ...color]) => `${hexOf(color)} ${(100 * (value - low)) / (high - low || 1)}%`);
  return `linear-gradient(to right, ${[stops[0], ...stops].join()})`;
}

export function ColorInput({
  label,
  value,
  onChange,
  id,
}: Omit<Control<string>, 'value'> & { readonly value: unknown }): JSX.Element {
  return (
    <input
      id={id}
      type="color"
      class={value === undefined ? 'unset' : undefined}
      aria-label={label}
      value={hexOf(value ?? 'gray')}
      onInput={({ currentTarget }) => onChange(currentTarget.value)}
    />
  );
}
