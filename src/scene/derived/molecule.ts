import { finiteRange } from '../../data/arrays.ts';
import { sceneError } from '../../data/errors.ts';
import { moleculeParts } from '../../derive/molecule/parts.ts';
import { remember } from '../../derive/remember.ts';
import { fieldNamed } from '../../formats/open.ts';
import { quote } from '../../formats/text.ts';
import type { LegendEntry } from '../overlay/overlay.ts';
import { geometryOf } from './quantity.ts';
import type { Drawing, Request } from './request.ts';

const MOST_CHAINS_LISTED = 30;
/** A legend lists these first, then chains, then elements. */
const FIRST = ['helix', 'sheet', 'coil', 'chain'];

export async function molecule(request: Request<'molecule'>): Promise<Drawing> {
  const { key, keys, source } = request;
  const data = await geometryOf(request, source);
  if (data.kind !== 'molecule')
    throw sceneError(`${key}.type`, `is molecule, but ${source.name} holds a ${data.kind} layer's data`);
  const { style, colorBy, atoms, radius, field, transfer } = keys;
  if (colorBy && field !== undefined) throw sceneError(`${key}.colorBy`, 'would be hidden by field; give one of them');
  const chains = new Set(data.residues.map(({ chain }) => chain));
  const absent = atoms.chains?.find((chain) => !chains.has(chain));
  if (absent !== undefined) {
    const known = [...chains].slice(0, MOST_CHAINS_LISTED).map(quote).join(', ');
    throw sceneError(`${key}.atoms.chains`, `${source.name} has no chain ${quote(absent)}; it has ${known}`);
  }
  const options = { style, colorBy, atoms, radius };
  const { parts } = await remember([data], options, () => ({ parts: moleculeParts(source.name, data, options) }));
  if (!parts.length) {
    throw sceneError(
      key,
      `${source.name} has no ${style === 'cartoon' ? 'chain of residues' : 'atom'} among those chosen`,
    );
  }
  // All parts share one range of colours.
  const range = field === undefined ? undefined : finiteRange(fieldNamed(source.name, data.fields, field).values);
  const look = { field, opacity: keys.opacity ?? 1, transfer: { ...transfer, range: transfer.range ?? range } };
  return {
    parts,
    legend: () => parts.flatMap(({ swatches }) => swatches).sort(inLegend),
    looks: parts.map((part) => ('radius' in part ? { ...look, radius: part.radius } : look)),
  };
}

function inLegend(a: LegendEntry, b: LegendEntry): number {
  const rankOf = ({ label }: LegendEntry): number => [...FIRST, ''].findIndex((start) => label.startsWith(start));
  return rankOf(a) - rankOf(b) || a.label.localeCompare(b.label, 'en');
}
