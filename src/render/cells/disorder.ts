// How far from sorted the faces reach each ray under `havs`, found with whole lists on the CPU (Callahan and others,
// section 5).
import { facesOf, solidOf } from '../../derive/cells/solid.ts';
import type { CellsLayer } from '../../scene/scene.ts';
import { areaOf, type Page, type Rect } from '../pages.ts';
import type { Lens, View } from '../view.ts';
import { halvesOf } from './bands.ts';
import { type Bins, binFaces, CLOCKWISE } from './bins.ts';
import { NUDGE } from './footprint.ts';
import { type Sight, sightOf } from './sight.ts';

/** Of a band's rays, all together. */
const MOST_FACES = 2 ** 23;
/** As in `face.wesl`: depths that differ by a smaller share may be the same but for rounding. */
const SLACK = 2e-6;

/** For each ray of a rectangle, row by row. */
export interface Disorder {
  /** The faces that it meets. */
  readonly lengths: Uint32Array;
  /** The least `k` that puts them in order, or 0 if there are none. The ray counts whole, however opaque the mesh. */
  readonly needs: Uint32Array;
}

interface Line {
  /** At depth z it lies at `shift + z · slope`. */
  readonly shift: readonly [number, number];
  readonly slope: readonly [number, number];
}

/** Whatever the layer's own method is. */
export function disorderOf(layer: CellsLayer, view: View, page: Page, rect: Rect): Disorder {
  const solid = solidOf(layer.data, layer.field);
  const sight = sightOf({ ...layer, method: 'havs' }, solid, facesOf(solid, 'all'), view);
  const [lens, planes] = [view.lens(page), view.clipRows(layer.clip).slice(0, 4 * layer.clip.length)];
  const disorder = { lengths: new Uint32Array(areaOf(rect)), needs: new Uint32Array(areaOf(rect)) };
  for (const bands = [rect]; bands.length; ) {
    const band = bands.pop() as Rect;
    const halves = halvesOf(band);
    const bins = binFaces(sight, lens, band, 1, halves ? MOST_FACES : Infinity);
    if (!bins) bands.push(...(halves as Rect[]));
    for (let bin = 0; bins && bin < areaOf(band); bin++) {
      if (bins.starts[bin] === bins.starts[bin + 1]) continue;
      const [x, y] = [band.x + (bin % band.width), band.y + Math.floor(bin / band.width)];
      const line = lineOf(lens, x, y);
      const ray = (y - rect.y) * rect.width + x - rect.x;
      [disorder.lengths[ray], disorder.needs[ray]] = measure(depthsOn(line, sight, bins, bin), spanOf(line, planes));
    }
  }
  return disorder;
}

function lineOf({ corner, pitch, perspective }: Lens, x: number, y: number): Line {
  const place = [corner[0] + (x + 0.5 + NUDGE[0]) * pitch, corner[1] - (y + 0.5 + NUDGE[1]) * pitch] as const;
  return perspective ? { shift: [0, 0], slope: place } : { shift: place, slope: [0, 0] };
}

/** The depths that lie ahead of the eye, and that the clip planes keep. */
function spanOf({ shift, slope }: Line, planes: readonly number[]): [number, number] {
  let [near, far] = [0, Infinity];
  for (let at = 0; at < planes.length; at += 4) {
    const rate = planes[at] * slope[0] + planes[at + 1] * slope[1] + planes[at + 2];
    const height = planes[at] * shift[0] + planes[at + 1] * shift[1] + planes[at + 3];
    if (rate > 0) near = Math.max(near, -height / rate);
    else if (rate < 0) far = Math.min(far, -height / rate);
    else if (height < 0) far = 0;
  }
  return [near, Math.max(near, far)];
}

/** Of the bin's faces that the line goes through, in the order in which they come. */
function depthsOn({ shift, slope }: Line, { points }: Sight, { starts, faces }: Bins, bin: number): number[] {
  const across = (point: number): number => points[3 * point] - shift[0] - slope[0] * points[3 * point + 2];
  const up = (point: number): number => points[3 * point + 1] - shift[1] - slope[1] * points[3 * point + 2];
  const depths: number[] = [];
  for (let at = 4 * starts[bin]; at < 4 * starts[bin + 1]; at += 4) {
    const turned = faces[at + 3] & CLOCKWISE ? 1 : 0;
    const a = faces[at];
    const b = faces[at + 1 + turned];
    const c = faces[at + 2 - turned];
    const weightA = across(b) * up(c) - up(b) * across(c);
    const weightB = across(c) * up(a) - up(c) * across(a);
    const weightC = across(a) * up(b) - up(a) * across(b);
    if (!(weightA > 0 && weightB > 0 && weightC > 0)) continue;
    const sum = weightA * points[3 * a + 2] + weightB * points[3 * b + 2] + weightC * points[3 * c + 2];
    depths.push(sum / (weightA + weightB + weightC));
  }
  return depths;
}

/** Sorts by insertion. A fragment needs an entry for each that it must pass, and one for the one it stops at. */
function measure(depths: number[], [near, far]: readonly [number, number]): [length: number, need: number] {
  let [length, need] = [0, 0];
  for (let at = 0; at < depths.length; at++) {
    length += Number(depths[at] > near && depths[at] < far);
    const depth = Math.min(Math.max(depths[at], near), far);
    let passed = 0;
    let place = at;
    for (; place > 0 && depths[place - 1] > depth; place--) {
      depths[place] = depths[place - 1];
      passed += Number(depths[place] * (1 - SLACK) > depth);
    }
    depths[place] = depth;
    need = Math.max(need, passed + Number(passed < at), 1);
  }
  return [length, length || need > 1 ? need : 0];
}
