import { Trash2 } from 'lucide-preact';
import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Range } from '../../../data/arrays.ts';
import type { Rows } from '../../../math/curve.ts';
import type { Histogram } from '../../engine/histograms.ts';
import { Button } from '../controls/basics.tsx';
import { ColorInput, channelsOf, gradientCss, hexOf } from '../controls/colors.tsx';
import { drag, sharesIn } from '../controls/dragging.ts';
import { NumberInput } from '../controls/numbers.tsx';
import { clamped, extentOf, numberText, percent, rounded, shareOf } from '../numbers.ts';
import { Axis, barsPath } from './plot.tsx';
import { topFor, withNewPoint, withPoint } from './rows.ts';

export type Part = 'height' | 'color';

interface CurveProps {
  /** What the curve's height is, such as "Opacity". */
  readonly name: string;
  readonly height?: Rows;
  readonly color?: Rows;
  readonly histogram?: Histogram;
  /** The values across the plot. By default, those of the data and the curves. */
  readonly domain?: Range;
  /** The height at the plot's top. By default, one that suits the curve. */
  readonly top?: number;
  readonly onChange: (part: Part, rows: Rows) => unknown;
}

/** Past this, a curve is shown and its points are not. */
const MOST_POINTS = 128;
const KEY_STEPS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** A curve over a histogram, and a bar of colours below it. Points are dragged, added by a click, and removed by two. */
export function CurveEditor({ name, histogram, onChange, ...props }: CurveProps): JSX.Element {
  const { height, color } = props;
  const boxes = { height: useRef<HTMLDivElement>(null), color: useRef<HTMLDivElement>(null) };
  const [selected, select] = useState<{ part: Part; at: number }>();
  /** The scales do not change under a point that is being dragged. */
  const [held, setHeld] = useState<{ domain: Range; top: number }>();
  const values = [...(height ?? []), ...(color ?? [])].map(([value]) => value);
  const { domain, top } = held ?? {
    domain: props.domain ?? extentOf([...values, ...(histogram?.range ?? [])]),
    top: props.top ?? topFor(height ?? []),
  };
  const span = domain[1] - domain[0];
  const rowAt = (part: Part, [x, y]: readonly number[], old: readonly number[]): number[] => [
    rounded(domain[0] + clamped(x, [0, 1]) * span, span / 2),
    ...(part === 'height' ? [rounded(clamped((1 - y) * top, [0, 1]), top / 2)] : old.slice(1)),
  ];

  function grab(event: PointerEvent, part: Part, rows: Rows, at: number): void {
    const box = boxes[part].current as Element;
    select({ part, at });
    setHeld({ domain, top });
    const follow = (moved: PointerEvent): unknown =>
      onChange(part, withPoint(rows, at, rowAt(part, sharesIn(box, moved), rows[at])));
    drag(event, follow, () => setHeld(undefined));
  }

  function add(event: PointerEvent, part: Part): void {
    const rows = props[part];
    if (!rows || event.button) return;
    const [value, ...channels] = rowAt(part, sharesIn(event.currentTarget as Element, event), []);
    const [next, at] = withNewPoint(rows, value, part === 'height' ? channels : undefined);
    onChange(part, next);
    grab(event, part, next, at);
  }

  function remove(part: Part, rows: Rows, at: number): void {
    if (rows.length > 1) onChange(part, rows.toSpliced(at, 1));
    select(undefined);
  }

  function press(event: KeyboardEvent, part: Part, rows: Rows, at: number): void {
    const [right, up] = (KEY_STEPS[event.key] ?? []).map((sign) => sign * (event.shiftKey ? 0.1 : 0.01));
    const [value, own] = rows[at];
    if (right !== undefined) {
      const [moved, ...channels] = rowAt(part, [shareOf(value, domain) + right, 1 - own / top - up], rows[at]);
      onChange(part, withPoint(rows, at, right ? [moved, ...rows[at].slice(1)] : [value, ...channels]));
    } else if (event.key === 'Delete' || event.key === 'Backspace') remove(part, rows, at);
    else if (event.key === '+' || event.key === 'Insert')
      onChange(part, withNewPoint(rows, (value + (rows[at + 1]?.[0] ?? domain[1])) / 2)[0]);
    else return;
    event.preventDefault();
  }

  const pointsOf = (part: Part, rows: Rows = []): (JSX.Element | false)[] =>
    (rows.length > MOST_POINTS ? [] : rows).map(
      ([value, ...channels], at) =>
        value >= domain[0] &&
        value <= domain[1] && (
          <button
            key={at}
            type="button"
            class={`point ${selected?.part === part && selected.at === at ? 'selected' : ''}`}
            aria-label={`${part === 'color' ? 'Colour' : name} point ${at + 1}`}
            title={`${numberText(value)}: drag it or use the arrow keys. Delete removes it, and + adds another`}
            style={{
              left: percent(shareOf(value, domain)),
              ...(part === 'color'
                ? { background: hexOf(channels) }
                : { top: percent(Math.max(1 - channels[0] / top, 0)) }),
            }}
            onPointerDown={(event) => grab(event, part, rows, at)}
            onFocus={() => select({ part, at })}
            onDblClick={() => remove(part, rows, at)}
            onKeyDown={(event) => press(event, part, rows, at)}
          />
        ),
    );

  const corners =
    height &&
    [[domain[0] - span, height[0][1]], ...height, [domain[1] + span, height[height.length - 1][1]]]
      .sort(([a], [b]) => a - b)
      .map(([value, own]) => [shareOf(value, domain), 1 - own / top]);
  const outline =
    corners &&
    [[corners[0][0], 1], ...corners, [corners[corners.length - 1][0], 1]].map((corner) =>
      corner.map(percent).join(' '),
    );
  const gradient = color && gradientCss(color, domain);
  const chosen = selected && props[selected.part]?.[selected.at] ? selected : undefined;
  return (
    <div class="curve">
      <div
        ref={boxes.height}
        class={`plot ${height ? 'editable' : 'low'}`}
        onPointerDown={(event) => add(event, 'height')}
      >
        <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden>
          {histogram && <path class="bars" d={barsPath(histogram, domain)} />}
        </svg>
        {outline && <div class="under" style={{ background: gradient, clipPath: `polygon(${outline.join()})` }} />}
        <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden>
          {corners && <polyline class="line" points={corners.join(' ')} />}
        </svg>
        {height && <span class="scale">{`${name}, 0 to ${top}`}</span>}
        {pointsOf('height', height)}
      </div>
      {color && (
        <div
          ref={boxes.color}
          class="colors"
          style={{ background: gradient }}
          onPointerDown={(event) => add(event, 'color')}
        >
          {pointsOf('color', color)}
        </div>
      )}
      <Axis domain={domain} unit={histogram?.unit} />
      {chosen ? (
        <PointForm
          name={chosen.part === 'color' ? undefined : name}
          rows={props[chosen.part] as Rows}
          at={chosen.at}
          onChange={(rows) => onChange(chosen.part, rows)}
          onRemove={() => remove(chosen.part, props[chosen.part] as Rows, chosen.at)}
        />
      ) : (
        <p class="hint point-form">Drag a point, or click to add one.</p>
      )}
    </div>
  );
}

interface PointProps {
  /** Of the height. A colour has none. */
  readonly name?: string;
  readonly rows: Rows;
  readonly at: number;
  readonly onChange: (rows: Rows) => unknown;
  readonly onRemove: () => void;
}

function PointForm({ name, rows, at, onChange, onRemove }: PointProps): JSX.Element {
  const [value, ...channels] = rows[at];
  const put = (row: readonly number[]): unknown => onChange(withPoint(rows, at, row));
  return (
    <div class="point-form">
      <span>Value</span>
      <NumberInput label="Value of the point" value={value} onChange={(next) => put([next, ...channels])} />
      <span>{name ?? 'Colour'}</span>
      {name ? (
        <NumberInput
          label={`${name} of the point`}
          value={channels[0]}
          digits={3}
          onChange={(next) => put([value, clamped(next, [0, 1])])}
        />
      ) : (
        <ColorInput label="Colour of the point" value={channels} onChange={(hex) => put([value, ...channelsOf(hex)])} />
      )}
      <Button kind="icon" icon={Trash2} label="Remove the point" disabled={rows.length < 2} onClick={onRemove} />
    </div>
  );
}
