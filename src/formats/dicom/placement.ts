import { fileError } from '../../data/errors.ts';
import { type Affine, compose, IDENTITY, RAS_FROM_LPS } from '../../math/affine.ts';
import { add, cross, dot, length, normalize, scale, subtract, type Vec3 } from '../../math/vec3.ts';
import { checkTransform } from '../grid-reader.ts';
import { type Input, warnAbout } from '../reader.ts';
import { baseName } from '../siblings.ts';
import { counted } from '../text.ts';
import { type Frame, inOrder, isCine } from './frames.ts';
import type { Stack } from './series.ts';

/** Positions are rounded text. They may be off by this share of a voxel. */
const TOLERANCE = 0.05;

export interface Placement {
  /** For each slice, its frame in each volume. */
  readonly slices: readonly (readonly Frame[])[];
  /** Takes the first and the last slice to their places. */
  readonly worldFromIndex: Affine;
  /** Where the slices are uneven: the index at which each one lies. */
  readonly places?: readonly number[];
}

/** Orders slices along their normal. Under a tilted gantry the third axis is not that normal, so the grid is sheared. */
export function placementOf(input: Input, stack: Stack): Placement {
  const [{ directions = IDENTITY.axes, spacing, depth = spacing[0], position }] = stack;
  const [x, y] = spacing.map((gap, axis) => scale(directions[axis], gap));
  const normal = normalize(cross(x, y));
  const pixel = Math.min(length(x), length(y));
  const slices = position
    ? byPosition(input, stack, normal, TOLERANCE * Math.min(pixel, depth))
    : unplaced(input, stack);
  const positions = slices.map(([frame]): Vec3 => frame.position ?? [0, 0, 0]);
  const [origin] = positions;
  const last = slices.length - 1;
  const z = position && last ? scale(subtract(positions[last], origin), 1 / last) : scale(normal, depth);
  const worldFromIndex = compose(RAS_FROM_LPS, { axes: [x, y, z], origin });
  checkTransform(input.source.name, worldFromIndex);
  if (!position || !last) return { slices, worldFromIndex };

  const places = positions.map((point) => dot(subtract(point, origin), normal) / dot(z, normal));
  for (const [slice, frames] of slices.entries()) {
    const onAxis = add(origin, scale(z, places[slice]));
    const stray = frames.find((frame) => length(subtract(frame.position as Vec3, onAxis)) > pixel / 2);
    if (stray) throw fileError(input.source.name, `its slices lie on no straight line: ${nameOf(stray)} is off it`);
  }
  const even = places.every((place, slice) => Math.abs(place - slice) <= TOLERANCE);
  if (even) return { slices, worldFromIndex };
  warnOfGaps(input, slices, places, dot(z, normal));
  return { slices, worldFromIndex, places };
}

function byPosition(input: Input, stack: Stack, normal: Vec3, tolerance: number): Frame[][] {
  const heightOf = ({ position }: Frame): number => dot(position as Vec3, normal);
  const found: Frame[][] = [];
  for (const frame of stack.toSorted((a, b) => heightOf(a) - heightOf(b))) {
    const latest = found.at(-1);
    if (latest && heightOf(frame) - heightOf(latest[0]) <= tolerance) latest.push(frame);
    else found.push([frame]);
  }
  const slices = found.map(withoutCopies);
  const copies = stack.length - slices.flat().length;
  if (copies) warnAbout(input, `left out ${counted(copies, 'repeated image')}`);
  const odd = slices.find((frames) => frames.length !== slices[0].length);
  if (!odd) return slices;
  const [here, there] = [slices[0], odd].map((frames) => `${counted(frames.length, 'image')} at ${nameOf(frames[0])}`);
  throw fileError(input.source.name, `is no whole series of volumes: it has ${here}, but ${there}`);
}

/** Anonymisers give all files one identifier, so a copy must have the same numbers too. */
function withoutCopies(frames: readonly Frame[]): Frame[] {
  const identity = ({ file, order }: Frame): string =>
    [file.attributes.text('SOPInstanceUID') || file.source.name, order].join();
  return [...new Map(frames.map((frame) => [identity(frame), frame])).values()].sort(inOrder);
}

function unplaced(input: Input, stack: Stack): Frame[][] {
  const frames = stack.toSorted(inOrder);
  if (isCine(frames[0].file)) return [frames];
  if (frames.length > 1) warnAbout(input, 'its images state no positions, so they are stacked by their numbers');
  return frames.map((frame) => [frame]);
}

function warnOfGaps(input: Input, slices: Placement['slices'], places: readonly number[], step: number): void {
  const gaps = places.slice(1).map((place, slice) => (place - places[slice]) * step);
  const sorted = gaps.toSorted((a, b) => a - b);
  const [least, most] = [sorted[0], sorted[sorted.length - 1]];
  const span = [least, most].map((gap) => Number(gap.toPrecision(4))).join(' to ');
  const widest = nameOf(slices[gaps.indexOf(most)][0]);
  warnAbout(
    input,
    `its slices are ${span} mm apart, most after ${widest}, so some may be missing; values between them are interpolated`,
  );
}

function nameOf({ file, index }: Frame): string {
  return baseName(file.source) + (index ? ` frame ${index + 1}` : '');
}
