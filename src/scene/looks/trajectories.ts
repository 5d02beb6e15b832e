import type { NumberArray } from '../../data/arrays.ts';
import type { Lines } from '../../data/geometry.ts';
import { statisticsOf } from '../../data/statistics.ts';
import { factorField } from '../../derive/lines/factors.ts';
import { pointValues } from '../../derive/lines/line-field.ts';
import { evaluate, type Rows } from '../../math/curve.ts';
import { colormapRows } from '../colormaps.ts';
import { DEFAULT_SHADOWS, type ImportanceKeys } from '../schema/lines.ts';
import { Distribution } from './distribution.ts';
import type { Company, Loaded } from './loaded.ts';

type Keys = Loaded<'lines'>['keys'];

/** Past this many, trajectories hide each other, and those that rise or sink most are brought out. */
const CROWD = 1000;
/** The importance of the quieter half of the least crowd, and the share of a crowd that stays below 1. */
const CONTEXT = 0.6;
const FADED_SHARE = 0.95;
/** In hPa. Smaller differences single nothing out. */
const LEAST_CONTRAST = 25;
/** At each end: the share of the points that are strays, and the most of the colour map that they may take. */
const STRAYS = 0.01;
const STRAY_COLORS = 0.1;
const MOST_SAMPLES = 20_000;

/** The keys, with what suits trajectories in the place of those left open. */
export function trajectoryKeys({ keys, data }: Loaded<'lines'>, { automatic }: Company): Keys {
  if (!data.trajectories) return keys;
  const varying = ['pressure', 'time'].find((name) => {
    const [low, high] = statisticsOf(pointValues(data, name) ?? new Float32Array()).range;
    return low < high;
  });
  const field = keys.field ?? (keys.color || data.colors ? undefined : varying);
  const pressures = pointValues(data, 'pressure');
  if (!automatic || !pressures) return { ...keys, field };
  const { color, range } = keys.transfer;
  const isOpen = field === 'pressure' && !keys.color && !color && !range;
  return {
    ...keys,
    field,
    transfer: isOpen ? { ...keys.transfer, color: pressureColors(pressures) } : keys.transfer,
    shadows: keys.shadows ?? DEFAULT_SHADOWS,
    importance: keys.importance ?? (keys.select || keys.density ? undefined : crowdImportance(data)),
  };
}

/** A few strays must not leave the rest in one colour. The curve still spans them, so the colour bar tells no lie. */
function pressureColors(pressures: NumberArray): Rows {
  const [low, high] = statisticsOf(pressures).range;
  const sample = Distribution.sampled(pressures, MOST_SAMPLES);
  const [from, to] = [STRAYS, 1 - STRAYS].map((share) => sample.quantile(share));
  if (!(from < to)) return colormapRows('viridis', [low, high]);
  const pressureAt = [
    [0, low],
    [Math.min((from - low) / (high - low), STRAY_COLORS), from],
    [Math.max((to - low) / (high - low), 1 - STRAY_COLORS), to],
    [1, high],
  ];
  return colormapRows('viridis', [0, 1]).map(([share, ...rgb]) => [evaluate(pressureAt, share)[0], ...rgb]);
}

function crowdImportance(lines: Lines): ImportanceKeys | undefined {
  const changes = (lines.trajectories?.count ?? 0) > CROWD && factorField(lines, 'totalPressureDifference');
  if (!changes) return undefined;
  const sample = Distribution.sampled(changes.values, MOST_SAMPLES);
  const [usual, great] = [sample.quantile(0.5), sample.quantile(FADED_SHARE)];
  if (great - usual < LEAST_CONTRAST) return undefined;
  const curve = [
    [usual, CONTEXT * Math.sqrt(CROWD / changes.values.length)],
    [great, 1],
  ];
  return { factors: { totalPressureDifference: { curve, weight: 1 } }, exponent: 1 };
}
