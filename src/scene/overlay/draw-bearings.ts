import { scale, type Vec3 } from '../../math/vec3.ts';
import type { Rgb } from '../schema.ts';
import type { Lens } from './lens.ts';
import { roundBelow, written } from './numbers.ts';
import type { Overlay } from './overlay.ts';
import { patchOf } from './patches.ts';
import { along, type Sheet, type Spot } from './sheet.ts';

// The marks that tell a picture's size and direction. Each stands within the part that the picture has to itself.

/** Pixels from each side of the image. */
export interface Margins {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

const AXIS_COLORS: readonly Rgb[] = [
  [0.87, 0.27, 0.24],
  [0.25, 0.66, 0.3],
  [0.25, 0.5, 0.92],
];
/** Of the negative and the positive end of each axis of RAS. */
const LETTERS = ['LR', 'PA', 'IS'];
/** An axis is named where a direction leans at least 22.5° towards it, as on a compass. */
const LEAST_LEAN = Math.sin(Math.PI / 8);
/** Where a triad's letter may stand instead, in ems. */
const ASIDE: readonly Spot[] = [
  [0, 0],
  [1.1, 0],
  [-1.1, 0],
  [0, -1.1],
  [0, 1.1],
];
/** An automatic scale bar is at most this share of the image's width. */
const BAR_SHARE = 0.2;

/** In perspective a length holds at one depth only, and the label says that it is approximate. */
export function drawScaleBar(sheet: Sheet, lens: Lens, bar: NonNullable<Overlay['scaleBar']>, margins: Margins): void {
  const { em } = sheet;
  const length = bar.length ?? roundBelow((BAR_SHARE * sheet.width) / lens.scale);
  const { unit = length === 1 ? 'unit' : 'units' } = bar;
  const label = `${lens.camera.fov === undefined ? '' : '≈ '}${written(length)}${unit === '°' ? '' : ' '}${unit}`;
  const pixels = length * lens.scale;
  const room = Math.max(pixels, sheet.widthOf(label));
  const x = sheet.width - margins.right - 1.2 * em - room / 2;
  // It rises until it is clear of the other marks.
  for (let y = sheet.height - margins.bottom - 1.2 * em; y > margins.top + em; y -= em / 2) {
    // A bar that ran off the image would show a wrong length.
    if (x < pixels / 2) {
      if (sheet.text(`${label} is wider than the view`, [x + room / 2, y], { anchor: 'end' })) return;
      continue;
    }
    const patch = patchOf([x, y], pixels + em / 2, 0.8 * em);
    if (!sheet.isFree(patch) || !sheet.text(label, [x, y - em])) continue;
    sheet.take(patch);
    sheet.bar([x, y], pixels, (2 / 7) * em);
    return;
  }
}

export function drawTriad(sheet: Sheet, { basis }: Lens, names: readonly string[], margins: Margins): void {
  const { em } = sheet;
  const origin: Spot = [margins.left + 4 * em, sheet.height - margins.bottom - 4 * em];
  for (const axis of [0, 1, 2].sort((a, b) => basis.forward[b] - basis.forward[a])) {
    const direction: Spot = [basis.right[axis], -basis.up[axis]];
    const reach = Math.hypot(...direction);
    if (reach < 0.15) continue;
    sheet.line(origin, along(origin, direction, 2.4 * em), { color: AXIS_COLORS[axis], weight: 2.2 });
    // Two axes may point the same way on screen.
    const tip = along(origin, direction, (2.4 + 0.75 / reach) * em);
    ASIDE.some((step) => sheet.text(names[axis], along(tip, step, em)));
  }
  sheet.take(patchOf(origin, 4.8 * em, 4.8 * em));
}

export function drawOrientation(sheet: Sheet, { basis }: Lens, { left, right, top, bottom }: Margins): void {
  const { em, width, height } = sheet;
  const [x, y, size] = [(left + width - right) / 2, (top + height - bottom) / 2, 1.25 * em];
  sheet.text(lettersOf(scale(basis.right, -1)), [left + 0.7 * em, y], { size, anchor: 'start' });
  sheet.text(lettersOf(basis.right), [width - right - 0.7 * em, y], { size, anchor: 'end' });
  sheet.text(lettersOf(basis.up), [x, top + 1.1 * em], { size });
  sheet.text(lettersOf(scale(basis.up, -1)), [x, height - bottom - 1.1 * em], { size });
}

/** The main direction first. */
function lettersOf(direction: Vec3): string {
  return [0, 1, 2]
    .filter((axis) => Math.abs(direction[axis]) >= LEAST_LEAN)
    .sort((a, b) => Math.abs(direction[b]) - Math.abs(direction[a]))
    .map((axis) => LETTERS[axis][Number(direction[axis] > 0)])
    .join('');
}
