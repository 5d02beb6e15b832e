export interface LengthUnit {
  /** As OME-Zarr spells it. */
  readonly name: string;
  readonly millimetres: number;
}

const UNITS: readonly (readonly [spellings: RegExp, name: string, millimetres: number])[] = [
  [/^(Å|Å|angstroms?)$/i, 'angstrom', 1e-7],
  [/^(pm|picomet(er|re)s?)$/, 'picometer', 1e-9],
  [/^(nm|nanomet(er|re)s?)$/i, 'nanometer', 1e-6],
  [/^([uµμ]m|\\u00b5m|microns?|micromet(er|re)s?)$/i, 'micrometer', 1e-3],
  [/^(mm|millimet(er|re)s?)$/i, 'millimeter', 1],
  [/^(cm|centimet(er|re)s?)$/i, 'centimeter', 10],
  [/^(in|inch(es)?)$/i, 'inch', 25.4],
  [/^(m|met(er|re)s?)$/i, 'meter', 1000],
];

/** By any of the spellings that headers use. */
export function lengthUnit(text = ''): LengthUnit | undefined {
  const found = UNITS.find(([spellings]) => spellings.test(text));
  return found && { name: found[1], millimetres: found[2] };
}
