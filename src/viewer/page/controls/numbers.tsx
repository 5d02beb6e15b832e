import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Range } from '../../../data/arrays.ts';
import { clamped, numberText, rounded } from '../numbers.ts';
import { type Control, TextInput } from './basics.tsx';

const NOTCHES = 200;

interface NumberProps extends Control<number> {
  /** Without it, an empty field changes nothing. */
  readonly onClear?: () => unknown;
  readonly placeholder?: string;
  readonly whole?: boolean;
  readonly digits?: number;
}

export function NumberInput({ value, onChange, onClear, whole, digits, ...others }: NumberProps): JSX.Element {
  const take = (text: string): void => {
    // A decimal comma and a typeset minus are what people paste.
    const number = Number(text.replace('−', '-').replace(/^([^,.]*),(\d{1,2}|\d{4,})$|^(-?0),(\d+)$/, '$1$3.$2$4'));
    if (!text.trim()) onClear?.();
    else if (Number.isFinite(number)) onChange(number);
  };
  const step = (sign: number): void => {
    const size = whole || !value ? 1 : 10 ** (Math.floor(Math.log10(Math.abs(value))) - 1);
    onChange(Number(((value ?? 0) + sign * size).toPrecision(12)));
  };
  return (
    <TextInput
      {...others}
      numeric
      value={value === undefined ? '' : numberText(value, digits)}
      onChange={take}
      onStep={step}
    />
  );
}

interface SliderProps extends NumberProps {
  readonly range: Range;
  readonly logarithmic?: boolean;
}

export function Slider({ range, logarithmic, ...number }: SliderProps): JSX.Element {
  const { label, value = range[0], onChange, whole } = number;
  const [low, high] = logarithmic ? range.map(Math.log) : range;
  const notches = whole && !logarithmic ? Math.min(high - low, NOTCHES) : NOTCHES;
  const notch = clamped((notches * ((logarithmic ? Math.log(value) : value) - low)) / (high - low) || 0, [0, notches]);
  const slide = (to: number): void => {
    const place = low + (to / notches) * (high - low);
    const exact = logarithmic ? Math.exp(place) : place;
    onChange(clamped(whole ? Math.round(exact) : rounded(exact, logarithmic ? exact : (high - low) / 2), range));
  };
  return (
    <>
      <input
        type="range"
        aria-label={`${label} slider`}
        aria-valuetext={numberText(value)}
        max={notches}
        value={Math.round(notch)}
        style={{ '--filled': `${(100 * notch) / notches}%` }}
        onInput={({ currentTarget }) => slide(currentTarget.valueAsNumber)}
      />
      <NumberInput {...number} digits={4} />
    </>
  );
}

/** For a size at any scale: it slides around the value that it first had, and around any that is typed. */
export function SizeSlider(props: NumberProps & { readonly value: number }): JSX.Element {
  const reach = 16;
  const [middle, setMiddle] = useState(props.value);
  if (Math.abs(Math.log(props.value / middle)) > Math.log(1.01 * reach)) setMiddle(props.value);
  return <Slider {...props} range={[middle / reach, middle * reach]} logarithmic />;
}
