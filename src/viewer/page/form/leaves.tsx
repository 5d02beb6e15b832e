import type { JSX } from 'preact';
import { useContext, useState } from 'preact/hooks';
import type { Range } from '../../../data/arrays.ts';
import type { Schema } from '../../../scene/json-schema.ts';
import { LOOKS } from '../../../scene/presets/looks.ts';
import type { Path } from '../../description.ts';
import { dropOf, withoutDrops } from '../../places.ts';
import { type Option, Select, Switch, TextInput } from '../controls/basics.tsx';
import { ColorInput } from '../controls/colors.tsx';
import { NumberInput, SizeSlider, Slider } from '../controls/numbers.tsx';
import { change, FormContext } from './context.ts';
import { literalsOf, shapeOf } from './schema.ts';

interface LeafProps {
  readonly schema: Schema;
  readonly path: Path;
  readonly label: string;
  readonly id?: string;
  /** As stated, or else as it actually is. */
  readonly value: unknown;
}

const FIELD_KEYS = ['field', 'opacityField', 'colorBy'];
/** The widest range that is worth sliding over. */
const MOST_SPAN = 180;
/** Keys whose limits lie far beyond the values in use. */
const USUAL_RANGES: Readonly<Record<string, Range>> = {
  ambient: [0, 1],
  diffuse: [0, 1],
  specular: [0, 1],
  exponent: [0, 8],
  lambda: [0.1, 8],
  fov: [5, 120],
  k: [1, 64],
};

/** Of values that are short forms. */
const MEANINGS: Readonly<Record<string, string>> = {
  dvr: 'direct volume',
  mip: 'maximum intensity',
  iso: 'isosurface',
  ffb: 'fixed buffer',
  dfb: 'dynamic buffer',
  ppll: 'linked lists',
  ppao: 'sized arrays',
  ppdp: 'depth peeling',
  havs: 'k-buffer',
};

function optionOf(value: string): Option {
  return Object.hasOwn(MEANINGS, value) ? [value, `${value}: ${MEANINGS[value]}`] : value;
}

/** The control of a value that has no keys of its own. */
export function Leaf(props: LeafProps): JSX.Element {
  const { schema, path, value, ...named } = props;
  const { fields = [] } = useContext(FormContext);
  const key = String(path.at(-1));
  const onChange = (next: unknown): unknown => change(path, next);
  const orNothing = (text: string): unknown => onChange(text || undefined);
  const shape = shapeOf(schema);
  if (shape === 'switch') return <Switch {...named} value={value === true} onChange={onChange} />;
  if (shape === 'color') return <ColorInput {...named} value={value} onChange={onChange} />;
  if (shape === 'number') return <NumberLeaf {...props} />;
  if (shape === 'numbers') return <NumbersLeaf {...props} />;
  if (shape === 'choice') {
    const literals = literalsOf(schema);
    const open = schema.default === undefined ? [['', 'automatic'] as const] : [];
    const take = (text: string): unknown => onChange(literals.find((own) => String(own) === text));
    return (
      <Select
        {...named}
        value={String(value ?? '')}
        options={[...open, ...literals.map((own) => optionOf(String(own)))]}
        onChange={take}
      />
    );
  }
  if (FIELD_KEYS.includes(key) && fields.length && !path.includes('labels') && typeof value !== 'object')
    return <Select {...named} value={String(value ?? '')} options={[['', 'none'], ...fields]} onChange={orNothing} />;
  const text = typeof value === 'string' ? (dropOf(value) ? withoutDrops(value) : value) : JSON.stringify(value);
  const placeholder = key === 'preset' ? [...LOOKS.keys()][0] : undefined;
  return (
    <TextInput
      {...named}
      value={text}
      placeholder={placeholder}
      onChange={shape === 'text' ? orNothing : (typed) => onChange(parsed(typed))}
    />
  );
}

/** As for `--set`: JSON if it can be, and otherwise text. */
function parsed(text: string): unknown {
  try {
    return JSON.parse(text) ?? undefined;
  } catch {
    return text.trim() || undefined;
  }
}

function NumberLeaf({ schema, path, value, ...named }: LeafProps): JSX.Element {
  const knowledge = useContext(FormContext);
  const key = String(path.at(-1));
  const number = typeof value === 'number' ? value : undefined;
  const props = {
    ...named,
    value: number,
    whole: schema.type === 'integer',
    placeholder: 'auto',
    onChange: (next: number) => change(path, next),
    onClear: () => change(path, undefined),
  };
  const { minimum, exclusiveMinimum, maximum = schema.exclusiveMaximum ?? Infinity } = schema;
  const least =
    minimum ?? (exclusiveMinimum === undefined ? -Infinity : exclusiveMinimum + (maximum - exclusiveMinimum) / 100);
  const own: Range | undefined = maximum - least <= MOST_SPAN ? [least, maximum] : undefined;
  const range = key === 'iso' ? knowledge.range : Object.hasOwn(USUAL_RANGES, key) ? USUAL_RANGES[key] : own;
  if (range && range[0] < range[1]) return <Slider {...props} range={range} value={number} />;
  return exclusiveMinimum === 0 && number && !props.whole ? (
    <SizeSlider {...props} value={number} />
  ) : (
    <NumberInput {...props} />
  );
}

/** A tuple that is not stated yet is sent once all of it has been typed. */
function NumbersLeaf({ schema, path, label, id, value }: LeafProps): JSX.Element {
  const items = schema.items as readonly Schema[];
  const [typed, setTyped] = useState<readonly (number | undefined)[]>([]);
  const numbers = Array.isArray(value) ? (value as number[]) : typed;
  const take = (at: number, number: number): void => {
    const next = items.map((_, own) => (own === at ? number : numbers[own]));
    const isWhole = !next.includes(undefined);
    setTyped(isWhole ? [] : next);
    if (isWhole) change(path, next);
  };
  return (
    <>
      {items.map(({ type }, at) => (
        <NumberInput
          key={at}
          id={at ? undefined : id}
          label={`${label} ${items.length === 3 ? 'xyz'[at] : at + 1}`}
          value={numbers[at]}
          digits={4}
          whole={type === 'integer'}
          onChange={(number) => take(at, number)}
          onClear={() => change(path, undefined)}
        />
      ))}
    </>
  );
}
