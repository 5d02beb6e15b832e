import { baseName } from '../formats/siblings.ts';

/** A file's name with no folder, query, ending or step's number. Undefined for data from memory, whose name is its key in the scene. */
export function stemOf(name: string): string | undefined {
  if (/^layers\.\d+\.(\w+\.)*source(\.\d+)?$/.test(name)) return undefined;
  return baseName({ name: name.replace(/(?<=.)[/\\]$/, '') })
    .replace(/(?<=.)(\.(ome|seg))?\.\w+(\.gz)?$/i, '')
    .replace(/(?<=.)[-_. ]?%(0\d)?d$/, '');
}
