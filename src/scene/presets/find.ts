import { sceneError } from '../../data/errors.ts';
import type { Listed } from '../../formats/presets/read.ts';
import { quote } from '../../formats/text.ts';
import { COLORMAP_NAMES } from '../colormaps.ts';
import { presetFile } from '../locations.ts';
import { nearest } from '../nearest.ts';
import type { Sources } from '../sources.ts';
import { unknown } from '../values.ts';
import { LOOKS, type NamedLook } from './looks.ts';

const MOST_LISTED = 8;

/** Hundreds of objects may each name a preset of one file. */
const known = new WeakMap<Sources, Map<string, readonly Listed[]>>();

/** A named look, or a preset of a file. */
export async function findPreset(key: string, location: string, sources: Sources): Promise<NamedLook> {
  const look = LOOKS.get(location);
  if (look) return look;
  const file = presetFile(location);
  if (!file) throw sceneError(key, unknown('preset', location, [...LOOKS.keys(), ...COLORMAP_NAMES]));
  const { path, wanted } = file;
  const { readPresets } = await import('../../formats/presets/read.ts');
  const files = known.get(sources) ?? new Map<string, readonly Listed[]>();
  const listed = files.get(path) ?? (await readPresets(await sources.open(path)));
  known.set(sources, files.set(path, listed));
  return chosen(key, path, listed, wanted).read();
}

function chosen(key: string, path: string, listed: readonly Listed[], wanted?: string): Listed {
  const folded = (name: string): string => name.trim().normalize().toLowerCase();
  const found =
    wanted === undefined
      ? listed.length === 1 && listed[0]
      : (listed.find(({ name }) => name === wanted) ?? listed.find(({ name }) => folded(name) === folded(wanted)));
  if (found) return found;
  if (listed.length === 0) throw sceneError(key, `${path} holds no preset`);
  const names = listed.map(({ name }) => name);
  const suggestion = wanted && nearest(wanted, names);
  const some = `${names.slice(0, MOST_LISTED).map(quote).join(', ')}${names.length > MOST_LISTED ? ', …' : ''}`;
  const fault =
    wanted === undefined ? `holds ${names.length} presets, so name one after a #` : `has no preset ${quote(wanted)}`;
  throw sceneError(key, `${path} ${fault}; ${suggestion ? `did you mean ${quote(suggestion)}?` : `it has ${some}`}`);
}
