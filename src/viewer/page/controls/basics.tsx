import { ChevronRight, type LucideIcon } from 'lucide-preact';
import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';

interface ButtonProps {
  readonly label: string;
  readonly onClick: () => unknown;
  readonly icon?: LucideIcon;
  /** `icon` shows no text, and has its label as a tip. */
  readonly kind?: 'icon' | 'plain' | 'outlined' | 'primary';
  readonly tip?: string;
  readonly pressed?: boolean;
  readonly disabled?: boolean;
}

export function Button({
  label,
  onClick,
  icon: Icon,
  kind = 'outlined',
  tip,
  pressed,
  disabled,
}: ButtonProps): JSX.Element {
  const isIcon = kind === 'icon';
  return (
    <button
      type="button"
      class={`button ${kind}`}
      aria-label={isIcon ? label : undefined}
      title={tip ?? (isIcon ? label : undefined)}
      aria-pressed={pressed}
      disabled={disabled}
      onClick={() => onClick()}
    >
      {Icon && <Icon size={16} aria-hidden />}
      {!isIcon && label}
    </button>
  );
}

export interface Control<Value> {
  readonly label: string;
  readonly value: Value | undefined;
  readonly onChange: (value: Value) => unknown;
  readonly id?: string;
}

export function Switch({
  label,
  value = false,
  onChange,
  id,
  disabled,
}: Control<boolean> & { readonly disabled?: boolean }): JSX.Element {
  return (
    <input
      id={id}
      type="checkbox"
      class="switch"
      aria-label={label}
      checked={value}
      disabled={disabled}
      onChange={({ currentTarget }) => onChange(currentTarget.checked)}
    />
  );
}

/** A value, or a value and its text. */
export type Option = string | readonly [string, string];

export function Select({
  label,
  value = '',
  onChange,
  id,
  options,
}: Control<string> & { readonly options: readonly Option[] }): JSX.Element {
  const pairs = options.map((option) => (typeof option === 'string' ? [option, option] : option));
  if (!pairs.some(([own]) => own === value)) pairs.unshift([value, value]);
  // It goes on showing `value`, until that changes.
  const choose = (element: HTMLSelectElement): void => {
    const chosen = element.value;
    element.value = value;
    onChange(chosen);
  };
  return (
    <select id={id} aria-label={label} value={value} onChange={({ currentTarget }) => choose(currentTarget)}>
      {pairs.map(([own, text]) => (
        <option key={own} value={own}>
          {text}
        </option>
      ))}
    </select>
  );
}

interface TextProps extends Control<string> {
  readonly placeholder?: string;
  readonly numeric?: boolean;
  /** Hears of the arrow keys: 1 for up, and −1 for down. */
  readonly onStep?: (sign: number) => void;
}

/** It tells of a change on Enter or on leaving, and keeps what is being typed whatever else is drawn anew. */
export function TextInput({ label, value = '', onChange, id, placeholder, numeric, onStep }: TextProps): JSX.Element {
  const [typed, setTyped] = useState<string>();
  const commit = (text: string): void => {
    setTyped(undefined);
    if (text !== value) onChange(text);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Escape') setTyped(undefined);
    if (!onStep || (event.key !== 'ArrowUp' && event.key !== 'ArrowDown')) return;
    event.preventDefault();
    setTyped(undefined);
    onStep(event.key === 'ArrowUp' ? 1 : -1);
  };
  return (
    <input
      id={id}
      type="text"
      class={numeric ? 'number' : undefined}
      aria-label={label}
      value={typed ?? value}
      placeholder={placeholder}
      spellcheck={false}
      autocomplete="off"
      onInput={({ currentTarget }) => setTyped(currentTarget.value)}
      onChange={({ currentTarget }) => commit(currentTarget.value)}
      onKeyDown={onKeyDown}
    />
  );
}

interface RowProps {
  readonly label: string;
  readonly htmlFor?: string;
  readonly tip?: string;
  readonly after?: ComponentChildren;
  readonly children: ComponentChildren;
}

export function Row({ label, htmlFor, tip, after, children }: RowProps): JSX.Element {
  return (
    <div class="row">
      <label for={htmlFor} title={tip ?? label}>
        {label}
      </label>
      <div class="control">{children}</div>
      {after}
    </div>
  );
}

interface SectionProps {
  readonly title: string;
  readonly closed?: boolean;
  /** For a group of keys within a section. */
  readonly inner?: boolean;
  readonly tip?: string;
  readonly after?: ComponentChildren;
  readonly children: ComponentChildren;
}

/** What is folded away is not made. */
export function Section({ title, closed = false, inner, tip, after, children }: SectionProps): JSX.Element {
  const [isOpen, setOpen] = useState(!closed);
  return (
    <section class={inner ? 'group' : 'section'} aria-label={title}>
      <header>
        <button type="button" aria-expanded={isOpen} title={tip} onClick={() => setOpen(!isOpen)}>
          <ChevronRight size={14} aria-hidden />
          <span>{title}</span>
        </button>
        {after}
      </header>
      {isOpen && <div class="contents">{children}</div>}
    </section>
  );
}

export function Facts({ rows }: { readonly rows: readonly (readonly [string, string])[] }): JSX.Element {
  return (
    <dl class="facts">
      {rows.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
