import type { LoadedLayer } from '../looks/loaded.ts';

/** By OME-Zarr's spelling. Any other unit is written out. */
const SYMBOLS = new Map([
  ['picometer', 'pm'],
  ['angstrom', 'Å'],
  ['nanometer', 'nm'],
  ['micrometer', 'µm'],
  ['millimeter', 'mm'],
  ['centimeter', 'cm'],
  ['meter', 'm'],
  ['kilometer', 'km'],
]);
/** Tracts and cortical surfaces, whose formats are in millimetres by definition. */
const ANATOMICAL = /\.(trk|tck|trx|gii|pial|white|inflated)(\.gz)?$/i;

/** The unit of world space, where the files agree on one. */
export function unitOf(layers: readonly LoadedLayer[], warn?: (message: string) => void): string | undefined {
  if (layers.some(({ data }) => data.geographic)) return '°';
  const units = new Set(layers.flatMap((layer) => ownUnitOf(layer) ?? []));
  if (units.size < 2) return [...units][0];
  warn?.(`overlay.unit: the files are in ${[...units].join(' and ')}, so no unit is shown`);
  return undefined;
}

function ownUnitOf({ unit, name, data }: LoadedLayer): string | undefined {
  if (unit) return SYMBOLS.get(unit) ?? unit;
  if (data.kind !== 'volume' && data.ofMolecule) return 'Å';
  return data.wasLps || ANATOMICAL.test(name) ? 'mm' : undefined;
}
