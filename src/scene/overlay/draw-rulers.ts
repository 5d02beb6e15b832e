import { type Box, centre, corners } from '../../math/box.ts';
import { type Vec3, vec3 } from '../../math/vec3.ts';
import type { Margins } from './draw-bearings.ts';
import type { Lens } from './lens.ts';
import type { RuledBox, Ruler } from './overlay.ts';
import { along, firstApart, type Sheet, type Spot } from './sheet.ts';

interface Edge {
  /** Its lower end in the world. */
  readonly start: Vec3;
  readonly ends: readonly [Spot, Spot];
  readonly middle: Spot;
}

/** In ems. An axis that looks shorter is seen end on. */
const SHORTEST = 2.5;
const TICK = 0.35;
const GAP = 0.65;
/** Shares of an axis's length. The first that has room is taken. */
const TITLE_PLACES = [0.5, 0.35, 0.65, 0.2, 0.8];
/** An axis this near to the view's direction would have its numbers over the picture. */
const END_ON = 0.97;

/** Numbers the edges of a box that lie on its outline, where the picture is not in the way. */
export function drawRulers(sheet: Sheet, lens: Lens, { box, rulers, grounded }: RuledBox, margins: Margins): void {
  const leaning = lens.camera.up.map(Math.abs);
  const upright = leaning.indexOf(Math.max(...leaning));
  for (const ruler of rulers) {
    const { axis } = ruler;
    if (Math.abs(lens.basis.forward[axis]) > END_ON) continue;
    const onFloor = grounded && axis < 2;
    const edges = edgesOf(lens, box, axis).filter(({ start }) => !onFloor || start[2] === box.min[2]);
    // The upright axis takes the left, so of two edges that are equally low the others take the right one.
    const merit = ({ middle: [x, y] }: Edge): number => (axis === upright ? -x : y + x / 10);
    const [edge] = edges.sort((a, b) => merit(b) - merit(a));
    const [x, y, z] = centre(box);
    const inside = lens.spotOf([x, y, onFloor ? box.min[2] : z]);
    if (edge && inside) drawRuler(sheet, lens, ruler, edge, inside, margins);
  }
}

function edgesOf(lens: Lens, box: Box, axis: number): Edge[] {
  const starts = corners(box).filter((_, corner) => !((corner >> axis) & 1));
  return starts.flatMap((start) => {
    const [from, to] = [box.min, box.max].map((bound) => lens.spotOf(moved(start, axis, bound[axis])));
    return from && to ? [{ start, ends: [from, to], middle: [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2] }] : [];
  });
}

function drawRuler(sheet: Sheet, lens: Lens, ruler: Ruler, edge: Edge, inside: Spot, margins: Margins): void {
  const { em } = sheet;
  const { start, ends, middle } = edge;
  const [dx, dy] = [ends[1][0] - ends[0][0], ends[1][1] - ends[0][1]];
  const length = Math.hypot(dx, dy);
  if (length < SHORTEST * em || length > 100 * (sheet.width + sheet.height)) return;
  const side = (middle[1] - inside[1]) * dx - (middle[0] - inside[0]) * dy < 0 ? -1 : 1;
  const away: Spot = [(-dy * side) / length, (dx * side) / length];

  const choices = ruler.choices.map((ticks) =>
    ticks.map(({ value, label }) => {
      const foot = lens.spotOf(moved(start, ruler.axis, value)) ?? middle;
      return { foot, ...sheet.labelBeside(label, along(foot, away, GAP * em), away) };
    }),
  );
  const shown = within(sheet, margins, ends);
  if (!shown) return;
  sheet.line(...shown);
  const labels = firstApart(choices).filter(({ foot, text, centre }) => {
    if (!within(sheet, margins, [foot, foot])) return false;
    sheet.line(foot, along(foot, away, TICK * em));
    return sheet.text(text, centre);
  });

  if (!ruler.title || !labels.length) return;
  const widest = Math.max(...labels.map(({ width }) => width));
  const depth = Math.abs(away[0]) * widest + Math.abs(away[1]) * em;
  // Text runs along the edge, from left to right, and upwards where the edge is steep.
  const turn = (((Math.atan2(dy, dx) * 180) / Math.PI + 475) % 180) - 115;
  const { title } = ruler;
  TITLE_PLACES.some((share) => {
    const foot = along(shown[0], [shown[1][0] - shown[0][0], shown[1][1] - shown[0][1]], share);
    return sheet.text(title, along(foot, away, depth + (GAP + 1) * em), { turn });
  });
}

/** The part of a line that is in the picture's own room, by Liang and Barsky's clipping. */
function within(
  { width, height }: Sheet,
  margins: Margins,
  [from, to]: readonly [Spot, Spot],
): [Spot, Spot] | undefined {
  const step: Spot = [to[0] - from[0], to[1] - from[1]];
  const bounds = [
    [margins.left, width - margins.right],
    [margins.top, height - margins.bottom],
  ];
  let [first, last] = [0, 1];
  for (const [axis, [low, high]] of bounds.entries()) {
    if (!step[axis] && (from[axis] < low || from[axis] > high)) return undefined;
    if (!step[axis]) continue;
    const shares = [low, high].map((bound) => (bound - from[axis]) / step[axis]);
    [first, last] = [Math.max(first, Math.min(...shares)), Math.min(last, Math.max(...shares))];
  }
  return first <= last ? [along(from, step, first), along(from, step, last)] : undefined;
}

function moved(point: Vec3, axis: number, value: number): Vec3 {
  return vec3((other) => (other === axis ? value : point[other]));
}
