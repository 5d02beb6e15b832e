import { type Affine, completedAxes, compose, IDENTITY, RAS_FROM_LPS, scaling } from '../../math/affine.ts';
import { scale, type Vec3, vec3 } from '../../math/vec3.ts';
import { lengthUnit } from '../length-units.ts';
import { words } from '../text.ts';
import type { NrrdHeader } from './header.ts';

export interface Placement {
  readonly spatialAxes: readonly number[];
  readonly worldFromIndex: Affine;
  readonly wasLps?: true;
  readonly unit?: string;
}

const LPS = /^(lpst?|left.posterior.superior(.time)?)$/i;
const ANATOMICAL_SPACES: readonly (readonly [RegExp, Affine])[] = [
  [/^(rast?|right.anterior.superior(.time)?)$/i, IDENTITY],
  [/^(last?|left.anterior.superior(.time)?)$/i, scaling([-1, 1, 1])],
  [LPS, RAS_FROM_LPS],
];
const OTHER_SPACES = /^((scanner.xyz|3d.(right|left).handed|right.(up|down)(.\w+)?)(.time)?)?$/i;
const SPATIAL_KINDS = /^(domain|space|none|\?\?\?)$/i;

/** The most channels that an unmarked first axis is taken to count. */
const MOST_CHANNELS = 4;

/** Which axes run through space, and where they lie. */
export function placementOf(header: NrrdHeader, sizes: readonly number[]): Placement {
  const place = header.text('space directions') === undefined ? bySpacings : byDirections;
  const { spatialAxes, worldFromIndex } = place(header, sizes);
  const wasLps = LPS.test(header.text('space') ?? '') || undefined;
  const unit = ANATOMICAL_SPACES.some(([name]) => name.test(header.text('space') ?? '')) ? 'millimeter' : undefined;
  return { spatialAxes, worldFromIndex: compose(worldFromSpace(header), worldFromIndex), wasLps, unit };
}

function byDirections(header: NrrdHeader, sizes: readonly number[]): Placement {
  const directions = header.vectors('space directions');
  // A time axis has a direction too where the space includes time, but it lies along the fourth coordinate.
  const inSpace = (direction: number[]): boolean =>
    direction.some((entry) => !Number.isNaN(entry)) && (direction.length < 4 || direction.slice(0, 3).some(Boolean));
  const spatialAxes = [...directions.keys()].filter((axis) => inSpace(directions[axis])).slice(0, 3);
  if (directions.length !== sizes.length || spatialAxes.length === 0) throw header.invalid('space directions');
  const axes = spatialAxes.map((axis) => vec3((row) => directions[axis][row] ?? 0));
  return { spatialAxes, worldFromIndex: { axes: completedAxes(axes), origin: spaceOrigin(header) ?? [0, 0, 0] } };
}

function bySpacings(header: NrrdHeader, sizes: readonly number[]): Placement {
  const [spacings, mins, maxs] = ['spacings', 'axis mins', 'axis maxs'].map((name) => header.numbers(name));
  const kinds = words(header.text('kinds') ?? '');
  const centers = words(header.text('centers') ?? header.text('centerings') ?? '');

  let candidates = [...sizes.keys()].filter((axis) => SPATIAL_KINDS.test(kinds[axis] ?? 'none'));
  const spaced = candidates.filter((axis) => Number.isFinite(spacings[axis]));
  if (spaced.length === 3) candidates = spaced;
  else if (candidates.length > 3 && sizes[0] <= MOST_CHANNELS && kinds.length === 0) candidates.shift();
  if (candidates.length === 0) throw header.invalid('kinds');
  const spatialAxes = candidates.slice(0, 3);

  const placed = spatialAxes.map((axis) => {
    const onNodes = centers[axis]?.toLowerCase() === 'node';
    const spread = (maxs[axis] - mins[axis]) / (sizes[axis] - Number(onNodes));
    const step = [spacings[axis], spread].find(Number.isFinite) ?? 1;
    return { step, start: Number.isFinite(mins[axis]) ? mins[axis] + (onNodes ? 0 : step / 2) : 0 };
  });
  const axes = completedAxes(placed.map(({ step }, axis) => scale(IDENTITY.axes[axis], step)));
  const origin = spaceOrigin(header) ?? vec3((axis) => placed[axis]?.start ?? 0);
  return { spatialAxes, worldFromIndex: { axes, origin } };
}

function spaceOrigin(header: NrrdHeader): Vec3 | undefined {
  const [origin] = header.vectors('space origin');
  return origin?.some((entry) => !Number.isNaN(entry)) ? vec3((axis) => origin[axis] ?? 0) : undefined;
}

/** An anatomical space becomes RAS millimetres. Any other keeps its coordinates. */
export function worldFromSpace(header: NrrdHeader): Affine {
  const space = header.text('space') ?? '';
  const rasFromSpace = ANATOMICAL_SPACES.find(([name]) => name.test(space))?.[1];
  if (!rasFromSpace && !OTHER_SPACES.test(space)) throw header.invalid('space');
  if (!rasFromSpace) return IDENTITY;
  const units = words(header.text('space units') ?? '').map((unit) => unit.replaceAll('"', ''));
  const factors = vec3((axis) => lengthUnit(units[axis])?.millimetres ?? 1);
  return compose(rasFromSpace, scaling(factors));
}
