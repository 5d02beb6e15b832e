import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Range } from '../../../data/arrays.ts';
import { evaluate, type Rows } from '../../../math/curve.ts';
import { JOINT_BINS, type JointHistogram } from '../../engine/histograms.ts';
import { drag, sharesIn } from '../controls/dragging.ts';
import { clamped, numberText, percent, rounded, shareOf } from '../numbers.ts';

/** An entry of `transfer.byGradient`. */
export interface Level {
  readonly gradient: number;
  readonly opacity: Rows;
  readonly color?: Rows;
}

interface GradientProps {
  readonly levels: readonly Level[];
  readonly color: Rows;
  readonly joint?: JointHistogram;
  readonly domain: Range;
  readonly selected: number;
  readonly onSelect: (at: number) => void;
  readonly onChange: (levels: readonly Level[]) => unknown;
}

const [WIDTH, HEIGHT] = [192, JOINT_BINS[1]];

/** Values across and gradient magnitude upwards. Each line has a curve of its own, and between lines they blend. */
export function GradientEditor({
  levels,
  color,
  joint,
  domain,
  selected,
  onSelect,
  onChange,
}: GradientProps): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [held, setHeld] = useState<number>();
  const top = held ?? (Math.max(joint?.steepest ?? 0, levels[levels.length - 1].gradient) || 1);
  useEffect(() => {
    canvas.current?.getContext('2d')?.putImageData(pictureOf(levels, color, joint, domain, top), 0, 0);
  });

  const gradientAt = (event: PointerEvent): number =>
    rounded(top * clamped(1 - sharesIn(canvas.current as Element, event)[1], [0, 1]), top / 2);
  function moveTo(all: readonly Level[], at: number, gradient: number): void {
    const isBetween =
      gradient >= 0 && gradient > (all[at - 1]?.gradient ?? -1) && gradient < (all[at + 1]?.gradient ?? Infinity);
    if (isBetween) onChange(all.with(at, { ...all[at], gradient }));
  }
  function grab(event: PointerEvent, all: readonly Level[], at: number): void {
    onSelect(at);
    setHeld(top);
    drag(
      event,
      (moved) => moveTo(all, at, gradientAt(moved)),
      () => setHeld(undefined),
    );
  }
  function add(event: PointerEvent): void {
    const gradient = gradientAt(event);
    if (event.button || levels.some((level) => level.gradient === gradient)) return;
    const at = levels.findLastIndex((level) => level.gradient < gradient) + 1;
    const next = levels.toSpliced(at, 0, { ...levels[selected], gradient });
    onChange(next);
    grab(event, next, at);
  }
  function remove(at: number): void {
    if (levels.length > 1) onChange(levels.toSpliced(at, 1));
  }
  function press(event: KeyboardEvent, at: number): void {
    const step = { ArrowUp: 0.02, ArrowDown: -0.02 }[event.key];
    const { gradient } = levels[at];
    if (step) moveTo(levels, at, rounded(gradient + step * top, top / 2));
    else if (event.key === 'Delete' || event.key === 'Backspace') remove(at);
    else if (event.key === '+')
      onChange(
        levels.toSpliced(at + 1, 0, {
          ...levels[at],
          gradient: (gradient + (levels[at + 1]?.gradient ?? 1.2 * top)) / 2,
        }),
      );
    else return;
    event.preventDefault();
  }

  return (
    <div class="curve">
      <div class="plot editable" onPointerDown={add}>
        <canvas ref={canvas} width={WIDTH} height={HEIGHT} />
        <span class="scale">Gradient, 0 to {numberText(top, 3)}</span>
        {levels.map(({ gradient }, at) => (
          <button
            key={at}
            type="button"
            class={`level ${at === selected ? 'selected' : ''}`}
            aria-label={`Gradient level ${at + 1}`}
            title={`${numberText(gradient)}: drag it or use the arrow keys. Delete removes it, and + adds another`}
            style={{ top: percent(1 - gradient / top) }}
            onPointerDown={(event) => grab(event, levels, at)}
            onFocus={() => onSelect(at)}
            onDblClick={() => remove(at)}
            onKeyDown={(event) => press(event, at)}
          />
        ))}
      </div>
      <p class="hint">Each line has a curve. Click to add one.</p>
    </div>
  );
}

/** The histogram in grey, tinted where the transfer function lets it show. */
function pictureOf(
  levels: readonly Level[],
  color: Rows,
  joint: JointHistogram | undefined,
  domain: Range,
  top: number,
): ImageData {
  const image = new ImageData(WIDTH, HEIGHT);
  const most = Math.log1p(joint?.counts.reduce((a, b) => Math.max(a, b), 1) ?? 1);
  const densest = Math.max(...levels.flatMap(({ opacity }) => opacity.map(([, own]) => own))) || 1;
  for (let x = 0; x < WIDTH; x++) {
    const value = domain[0] + ((x + 0.5) / WIDTH) * (domain[1] - domain[0]);
    const column = joint ? Math.floor(shareOf(value, joint.range) * JOINT_BINS[0]) : -1;
    const upwards = levels.map((level) => [
      level.gradient,
      ...evaluate(level.opacity, value),
      ...evaluate(level.color ?? color, value),
    ]);
    for (let y = 0; y < HEIGHT; y++) {
      const gradient = (1 - (y + 0.5) / HEIGHT) * top;
      const row = Math.floor((gradient / (joint?.steepest ?? 1)) * JOINT_BINS[1]);
      const count = column >= 0 && column < JOINT_BINS[0] ? (joint?.counts[row * JOINT_BINS[0] + column] ?? 0) : 0;
      const [opacity, ...tint] = evaluate(upwards, gradient);
      const [cover, density] = [Math.sqrt(opacity / densest), Math.sqrt(Math.log1p(count) / most)];
      const channels = tint.map((part) => (128 + cover * (255 * part - 128)) * (1 - 0.55 * density));
      image.data.set([...channels, 255 * Math.max(density, 0.3 * cover)], 4 * (y * WIDTH + x));
    }
  }
  return image;
}
