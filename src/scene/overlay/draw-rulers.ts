import { type Box, centre, corners } from '../../math/box.ts';
import { type Vec3, vec3 } from '../../math/vec3.ts';
import type { Lens } from './lens.ts';
import type { RuledBox, Ruler } from './overlay.ts';
import { along, collide, firstApart, type Label, type Sheet, type Spot } from './sheet.ts';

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
/** An axis this near to the view's direction would have its numbers over the picture. */
const END_ON = 0.97;

/** Numbers the edges of a box that lie on its outline, where the picture is not in the way. */
export function drawRulers(sheet: Sheet, lens: Lens, { box, rulers, grounded }: RuledBox): void {
  const placed: Label[] = [];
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
    if (edge && inside) drawRuler(sheet, lens, ruler, edge, inside, placed);
  }
}

function edgesOf(lens: Lens, box: Box, axis: number): Edge[] {
  const starts = corners(box).filter((_, corner) => !((corner >> axis) & 1));
  return starts.flatMap((start) => {
    const [from, to] = [box.min, box.max].map((bound) => lens.spotOf(moved(start, axis, bound[axis])));
    return from && to ? [{ start, ends: [from, to], middle: [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2] }] : [];
  });
}

function drawRuler(sheet: Sheet, lens: Lens, ruler: Ruler, edge: Edge, inside: Spot, placed: Label[]): void {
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
  const labels = firstApart(choices).filter((label) => sheet.holds(label));
  sheet.line(...ends);
  for (const label of labels) {
    sheet.line(label.foot, along(label.foot, away, TICK * em));
    if (!placed.some((other) => collide(label, other))) sheet.text(label.text, label.centre);
  }
  placed.push(...labels);

  if (!ruler.title || !labels.length) return;
  const widest = Math.max(...labels.map(({ width }) => width));
  const depth = Math.abs(away[0]) * widest + Math.abs(away[1]) * em;
  // Text runs along the edge, from left to right, and upwards where the edge is steep.
  const turn = (((Math.atan2(dy, dx) * 180) / Math.PI + 475) % 180) - 115;
  sheet.text(ruler.title, along(middle, away, depth + (GAP + 1) * em), { turn });
}

function moved(point: Vec3, axis: number, value: number): Vec3 {
  return vec3((other) => (other === axis ? value : point[other]));
}
