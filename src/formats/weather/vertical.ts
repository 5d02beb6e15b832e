import { finiteRange, type NumberArray } from '../../data/arrays.ts';
import { fileError } from '../../data/errors.ts';
import { quote } from '../text.ts';
import { hectopascalsIn, isPlaceholder, MOST_HECTOPASCALS, metresIn } from './units.ts';

/** A vertical coordinate as a file has it. An `unknown` one is told by its unit, or else by its values. */
export interface StoredVertical {
  readonly name: string;
  readonly kind: 'pressure' | 'height' | 'depth' | 'unknown';
  readonly unit?: string;
  readonly values: NumberArray;
}

export interface Vertical {
  readonly kind: 'pressure' | 'height' | 'depth';
  /** In hPa or metres, with NaN where one is missing. */
  readonly values: Float64Array;
  /** For `info`, such as `pressure in Pa (guessed)`. */
  readonly description: string;
}

export function verticalOf(file: string, { name, kind: named, unit, values: stored }: StoredVertical): Vertical {
  const values = Float64Array.from(stored);
  for (let at = 0; at < values.length; at++) if (isPlaceholder(values[at])) values[at] = NaN;
  const highest = finiteRange(values)?.[1] ?? 0;
  const kind = kindOf(named, unit, highest);
  const read = unit || (kind !== 'pressure' ? 'm' : highest > MOST_HECTOPASCALS ? 'Pa' : 'hPa');
  const scale = kind === 'pressure' ? hectopascalsIn(read) : metresIn(read);
  if (!scale) throw fileError(file, `${quote(name)} is in ${quote(read)}, which is no unit of pressure or height`);
  if (kind === 'pressure' && highest * scale > MOST_HECTOPASCALS) {
    const hint = scale === 1 ? '; if these are pascals, give the unit as Pa' : '';
    throw fileError(file, `${quote(name)} reaches ${highest} ${read}, which is no pressure of air${hint}`);
  }
  for (let at = 0; at < values.length; at++) {
    // Dividing leaves whole hectopascals whole.
    const value = scale < 1 ? values[at] / (1 / scale) : values[at] * scale;
    values[at] = kind === 'pressure' && value <= 0 ? NaN : value;
  }
  return { kind, values, description: `${kind} in ${read}${unit ? '' : ' (guessed)'}` };
}

function kindOf(named: StoredVertical['kind'], unit: string | undefined, highest: number): Vertical['kind'] {
  if (hectopascalsIn(unit)) return 'pressure';
  if (named !== 'unknown') return named;
  if (unit) return 'height';
  // Up to 1,100 is taken for hPa, and from 30,000 for pascals, since few paths rise above 30 km.
  return highest <= 1100 || highest > 30_000 ? 'pressure' : 'height';
}
