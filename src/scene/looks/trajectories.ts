import { statisticsOf } from '../../data/statistics.ts';
import { pointValues } from '../../derive/lines/line-field.ts';
import { DEFAULT_SHADOWS } from '../schema-lines.ts';
import type { Company, Loaded } from './loaded.ts';

type Keys = Loaded<'lines'>['keys'];

/** The keys, with what suits trajectories in the place of those left open. */
export function trajectoryKeys({ keys, data }: Loaded<'lines'>, { automatic }: Company): Keys {
  const pressures = data.trajectories && pointValues(data, 'pressure');
  if (!pressures) return keys;
  const [low, high] = statisticsOf(pressures).range;
  const field = keys.field ?? (keys.color || low === high ? undefined : 'pressure');
  return { ...keys, field, shadows: keys.shadows ?? (automatic ? DEFAULT_SHADOWS : undefined) };
}
