import { gridCorners, voxelPoint } from '../../data/grid.ts';
import { usedPositions } from '../../data/used-points.ts';
import { type Box, boxOfPoints, centre, corners, diagonal } from '../../math/box.ts';
import { evaluate } from '../../math/curve.ts';
import { add, cross, dot, length, normalize, scale, subtract, type Vec3, vec3 } from '../../math/vec3.ts';
import { basisOf, type Camera, orbit } from '../camera.ts';
import type { Margins } from '../overlay/draw-bearings.ts';
import { type Layer, lookOf, type VolumeLayer } from '../scene.ts';
import type { CameraKeys } from '../schema.ts';
import { broadside } from './broadside.ts';
import { forSample } from './distribution.ts';
import type { Overview } from './overview.ts';
import { pictureView } from './picture.ts';

const DEFAULT_FOV = 30;
/** A longer lens keeps a map's pressure axis nearly upright. */
const MAP_FOV = 16;
const MARGIN = 1.08;
const MOST_POINTS = 30_000;
/** In RAS: from the left, a little from the front, and a little from above. */
const THREE_QUARTER: Vec3 = [-0.78, 0.54, 0.32];
/** A scene this much thinner along an axis than it is long is seen face on. */
const FLAT = 0.06;
/** The whole scene stays in view at each of these turns, so an orbit cuts nothing off. */
const TURNS = [0, 30, 60, 90, 120, 150, 180, 210, 240, 270, 300, 330];
/** From the south and 48° above the horizon, so that north is up and heights can be told. */
const FROM_SOUTH: Vec3 = [0, -0.669, 0.743];
/** A view exactly across a ring hides its depth, so a molecule is seen with this share of the usual direction. */
const ASLANT = 0.25;
const NO_MARGINS: Margins = { left: 0, right: 0, top: 0, bottom: 0 };
/** However large the text is, the picture keeps this share of each side. */
const LEAST_SHARE = 0.15;

/** What a camera must show. */
export interface Motif {
  readonly layers: readonly Layer[];
  /** One for each layer that is a volume: of its labels, if it has any. */
  readonly overviews: readonly (Overview | undefined)[];
  readonly size: readonly [number, number];
  /** What the overlay needs for itself. */
  readonly margins?: Margins;
  /** Further points, which the overlay marks. */
  readonly marked: readonly Vec3[];
  readonly geographic: boolean;
  /** From the map up to the top of its pressure axis. */
  readonly setting?: Box;
  /** Whether the camera will orbit. Unless there is a map or a legend, it always may. */
  readonly turning: boolean;
}

type Aim = Pick<Camera, 'position' | 'target'> & { readonly up?: Vec3 };

/** Completes a camera so that it shows all that is visible. */
export function frameCamera(stated: CameraKeys, motif: Motif): Camera {
  const keys = motif.geographic && !stated.position ? { fov: MAP_FOV, ...stated } : stated;
  const lens = keys.height ? { height: keys.height } : { fov: keys.fov ?? DEFAULT_FOV };
  const { position, target, up } = keys.position && keys.target ? (keys as Aim) : aim(keys, motif);
  const complete = { position, target, up: keys.up ?? up ?? upFor(subtract(target, position)), ...lens };
  basisOf(complete);
  return complete;
}

function aim(keys: CameraKeys, motif: Motif): Aim {
  const { layers, overviews, marked, geographic, setting, turning } = motif;
  const points = [
    ...layers.flatMap((layer, index) => visiblePoints(layer, overviews[index], MOST_POINTS / Math.sqrt(layers.length))),
    ...marked,
    // Of the upper corners, only the one in the south-west holds the pressure axis, until the camera turns.
    ...(setting ? corners(setting).slice(0, turning ? 8 : 5) : []),
  ];
  const bounds = boxOfPoints(points.length ? points.flat() : [0, 0, 0]);
  const target = keys.target ?? centre(bounds);
  if (keys.position) return { position: keys.position, target };

  const size = diagonal(bounds) || 1;
  const isThin = (axis: number): boolean => bounds.max[axis] - bounds.min[axis] < (geographic ? 1e-6 : FLAT) * size;
  const thinAxis = (geographic ? [2] : [2, 1, 0]).find(isThin);
  const aslant = geographic ? FROM_SOUTH : THREE_QUARTER;
  const facing = thinAxis === undefined && !geographic ? obliqueFace(layers, points, size) : undefined;
  const picture = pictureView(layers);
  let back =
    picture?.back ?? normalize(thinAxis === undefined ? (facing ?? aslant) : vec3((axis) => Number(axis === thinAxis)));
  if (keys.up && isAlong(back, keys.up)) back = normalize(isAlong(aslant, keys.up) ? [0, 1, 0] : aslant);
  const up = keys.up ?? picture?.up ?? (facing && Math.abs(back[2]) > Math.SQRT1_2 ? [0, 1, 0] : upFor(back));
  const trial = { position: back, target: [0, 0, 0], up, fov: DEFAULT_FOV } as const;
  const turns = thinAxis === undefined && !picture && (turning || !geographic) ? TURNS : [0];
  const offsets = points.map((point) => subtract(point, target));
  const { distance, shift } = fitted(keys, motif, offsets, trial, turns, size / 2);
  return { position: add(add(target, shift), scale(back, distance)), target: add(target, shift), up };
}

/** The side from which a tilted sheet or a molecule shows most. */
function obliqueFace(layers: readonly Layer[], points: readonly Vec3[], size: number): Vec3 | undefined {
  const { normal, thickness } = broadside(points, THREE_QUARTER);
  if (layers.length && layers.every(({ data }) => data.kind !== 'volume' && data.ofMolecule))
    return add(normal, scale(THREE_QUARTER, ASLANT));
  // A few curves often lie near some plane, and are no sheet for that.
  return thickness < FLAT * size && layers.some(({ type }) => type !== 'lines') ? normal : undefined;
}

/** How far off the camera must be at every turn, and how far its target must move to centre the picture in its room. */
function fitted(
  keys: CameraKeys,
  { layers, size, margins, geographic, turning }: Motif,
  offsets: readonly Vec3[],
  trial: Camera,
  turns: readonly number[],
  least: number,
): { distance: number; shift: Vec3 } {
  const pitch = (2 * Math.tan(((keys.fov ?? DEFAULT_FOV) * Math.PI) / 360)) / size[1];
  const { left, right, top, bottom } = margins ?? NO_MARGINS;
  const free = (margins || geographic) && offsets.length && !keys.target && !keys.height;
  // An orbit turns about the target, which may therefore move only along `up`.
  const movable = [free && !turning && (geographic || left !== right), free];
  const slopesAlong = (axis: number, ...ends: number[]): number[] => {
    const middle = movable[axis] ? (ends[1] - ends[0]) / 2 : 0;
    const halves = ends.map((end) => size[axis] / 2 - (movable[axis] ? (ends[0] + ends[1]) / 2 : end));
    const [first, second] = halves.map(
      (half) => Math.max(half, (LEAST_SHARE * size[axis]) / 2) / (geographic && margins ? 1.02 : MARGIN),
    );
    return [pitch * (first + middle), pitch * (second - middle)];
  };
  const slopes = [...slopesAlong(0, right, left), ...slopesAlong(1, top, bottom)];
  const tubeRadius = Math.max(0, ...layers.map((layer) => (layer.type === 'lines' ? layer.radius : 0)));
  // With the eye at the target, the scene would reach this far past each side's plane.
  const excess = slopes.map(() => -Infinity);
  for (const turn of turns) {
    const basis = basisOf(orbit(trial, turn));
    for (const offset of offsets) {
      const [x, y, depth] = [dot(offset, basis.right), dot(offset, basis.up), dot(offset, basis.forward)];
      for (const [side, reach] of [x, -x, y, -y].entries())
        excess[side] = Math.max(excess[side], reach + tubeRadius - slopes[side] * depth);
    }
  }
  const needs = [0, 2].flatMap((side) =>
    movable[side / 2]
      ? [(excess[side] + excess[side + 1]) / (slopes[side] + slopes[side + 1])]
      : [excess[side] / slopes[side], excess[side + 1] / slopes[side + 1]],
  );
  const distance = Math.max(least, ...needs);
  const [across, upwards] = [0, 2].map((side) =>
    movable[side / 2] ? (excess[side] - excess[side + 1] - distance * (slopes[side] - slopes[side + 1])) / 2 : 0,
  );
  const basis = basisOf(trial);
  const axis = normalize(trial.up);
  const rise = scale(axis, upwards / dot(axis, basis.up));
  return { distance: distance + dot(rise, basis.forward), shift: add(scale(basis.right, across), rise) };
}

function upFor(direction: Vec3): Vec3 {
  return isAlong(direction, [0, 0, 1]) ? [0, 1, 0] : [0, 0, 1];
}

function isAlong(a: Vec3, b: Vec3): boolean {
  return length(cross(a, b)) < 1e-3 * length(a) * length(b);
}

function visiblePoints(layer: Layer, overview: Overview | undefined, most: number): Vec3[] {
  if (layer.type === 'volume') return visibleVoxels(layer, overview, most);
  const positions = usedPositions(layer.data);
  const points: Vec3[] = [];
  const take = (point: number): unknown => points.push(vec3((axis) => positions[3 * point + axis]));
  forSample(positions.length / 3, most, take);
  if (layer.data.geographic && positions.length) take(highestOf(positions));
  return points;
}

/** One parcel may rise far above the rest, and a sample would miss it. */
function highestOf(positions: ArrayLike<number>): number {
  let highest = 2;
  for (let at = 2; at < positions.length; at += 3) if (positions[at] > positions[highest]) highest = at;
  return (highest - 2) / 3;
}

/** The whole grid stands in where a sample of voxels says too little. */
function visibleVoxels(layer: VolumeLayer, overview: Overview | undefined, most: number): Vec3[] {
  const { data, margin } = layer;
  if (!overview?.placed) return gridCorners(data, margin);
  const { grid } = overview;
  const { values, dims, slope, intercept } = grid;
  const points: Vec3[] = [];
  forSample(values.length, 3 * most, (voxel) => {
    if (Number.isNaN(values[voxel]) || !shows(layer, values[voxel] * slope + intercept)) return;
    const index = [voxel % dims[0], Math.floor(voxel / dims[0]) % dims[1], Math.floor(voxel / dims[0] / dims[1])];
    // Matter reaches up to a voxel past a centre. Alternating sides covers that with one point for each.
    const reached = (axis: number): number => index[axis] + ((points.length >> axis) & 1 ? 1 : -1);
    points.push(
      voxelPoint(
        grid,
        vec3((axis) => Math.min(Math.max(reached(axis), -margin), dims[axis] - 1 + margin)),
      ),
    );
  });
  return points.length < 200 ? gridCorners(data, margin) : points;
}

/** `value` is an id where the layer has labels. A mode other than direct rendering may show anything. */
function shows(layer: VolumeLayer, value: number): boolean {
  if (layer.labels) return lookOf(layer, value) !== undefined;
  const { mode, transfer } = layer;
  return (
    mode === 'iso' ||
    mode === 'contour' ||
    (transfer.byGradient ?? [transfer]).some(({ opacity }) => evaluate(opacity, value)[0] > 0)
  );
}
