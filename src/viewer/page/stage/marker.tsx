import type { JSX } from 'preact';
import { basisOf } from '../../../scene/camera.ts';
import { alongAxis } from '../../moving/moves.ts';
import { move, shownCamera, summary } from '../state/view.ts';

/** By axis, the negative end and then the positive one. */
const ANATOMICAL = [
  ['Left', 'Right'],
  ['Posterior', 'Anterior'],
  ['Inferior', 'Superior'],
];
const GEOGRAPHIC = [
  ['West', 'East'],
  ['South', 'North'],
  ['Down', 'Up'],
];
const ENDS = [0, 1, 2].flatMap((axis) => [-1, 1].map((sign) => ({ axis, sign })));
const REACH = 28;

function endName(axis: number, sign: number): string {
  const names = summary.value?.geographic ? GEOGRAPHIC : summary.value?.anatomical ? ANATOMICAL : undefined;
  return names?.[axis][Number(sign > 0)] ?? `${sign > 0 ? '+' : '−'}${'XYZ'[axis]}`;
}

/** The negative end of a plain axis has none. */
export function endLetter(axis: number, sign: number): string {
  return endName(axis, sign)
    .replace(/^\+|^−./, '')
    .charAt(0);
}

/** The world's axes as the camera sees them. Each end is a button that looks from there. */
export function Marker(): JSX.Element | null {
  if (!shownCamera.value) return null;
  const { right, up, forward } = basisOf(shownCamera.value);
  const ends = ENDS.map(({ axis, sign }) => ({
    axis,
    sign,
    x: REACH * sign * right[axis],
    y: -REACH * sign * up[axis],
    depth: sign * forward[axis],
  }));
  return (
    <fieldset class="marker" aria-label="Orientation">
      <svg viewBox="-40 -40 80 80" aria-hidden>
        {ends.map(({ axis, sign, x, y }) => sign > 0 && <line key={axis} class={`axis-${axis}`} x2={x} y2={y} />)}
      </svg>
      {ends.map(({ axis, sign, x, y, depth }) => {
        const name = endName(axis, sign);
        // From the end that one already looks from, the other one is meant.
        const look = (): void => move((own) => alongAxis(own, axis, depth < -0.999 ? -sign : sign));
        return (
          <button
            key={name}
            type="button"
            class={`axis-${axis} ${sign > 0 ? '' : 'negative'}`}
            aria-label={`View from ${name}`}
            title={`View from ${name}`}
            style={{ translate: `${x}px ${y}px`, zIndex: Math.round(10 - 9 * depth) }}
            onClick={look}
          >
            {endLetter(axis, sign)}
          </button>
        );
      })}
    </fieldset>
  );
}
