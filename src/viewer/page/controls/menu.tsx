import { ChevronDown, type LucideIcon } from 'lucide-preact';
import type { JSX } from 'preact';
import { useId, useRef } from 'preact/hooks';

export interface MenuItem {
  readonly label: string;
  readonly icon?: LucideIcon;
  readonly onClick: () => unknown;
  /** Why it cannot be chosen. */
  readonly barred?: string | false;
}

interface MenuProps {
  readonly label: string;
  readonly icon: LucideIcon;
  readonly items: readonly MenuItem[];
  readonly disabled?: boolean;
}

const WIDTH = 240;

export function Menu({ label, icon: Icon, items, disabled }: MenuProps): JSX.Element {
  const id = useId();
  const list = useRef<HTMLDivElement>(null);
  const place = ({ currentTarget }: JSX.TargetedMouseEvent<HTMLElement>): void => {
    const { left, bottom } = currentTarget.getBoundingClientRect();
    Object.assign(list.current?.style ?? {}, {
      left: `${Math.min(left, innerWidth - WIDTH)}px`,
      top: `${bottom + 4}px`,
    });
  };
  const walk = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const buttons = [...(list.current?.querySelectorAll<HTMLElement>('button:enabled') ?? [])];
    if (!step) return;
    event.preventDefault();
    buttons.at((buttons.indexOf(event.target as HTMLElement) + step) % buttons.length)?.focus();
  };
  return (
    <>
      <button
        type="button"
        class="button plain"
        popovertarget={id}
        aria-haspopup="menu"
        disabled={disabled}
        onClick={place}
      >
        <Icon size={16} aria-hidden />
        {label}
        <ChevronDown size={13} class="faint" aria-hidden />
      </button>
      <div
        id={id}
        ref={list}
        popover="auto"
        role="menu"
        class="menu"
        aria-label={label}
        onKeyDown={walk}
        onToggle={() => list.current?.querySelector<HTMLElement>('button:enabled')?.focus()}
      >
        {items.map(({ label: text, icon: Own, onClick, barred }) => (
          <button
            key={text}
            type="button"
            role="menuitem"
            disabled={Boolean(barred)}
            title={barred || undefined}
            popovertarget={id}
            popovertargetaction="hide"
            onClick={() => onClick()}
          >
            {Own && <Own size={16} aria-hidden />}
            {text}
          </button>
        ))}
      </div>
    </>
  );
}
