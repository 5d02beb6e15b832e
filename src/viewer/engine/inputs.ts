import { isDicom, SIGNATURE_BYTES } from '../../formats/dicom/signature.ts';
import { decodeText } from '../../formats/text.ts';
import { nameOf } from '../places.ts';
import type { Library } from './library.ts';

/** A file of the second kind is no input beside one of the first, which names it. */
const COMPANIONS: readonly (readonly [RegExp, RegExp])[] = [
  [/\.(mhd|nhdr|hdr|gii)(\.gz)?$/i, /\.(z?raw|img|dat|bin|\d+)(\.gz|\.bz2)?$/i],
  [/\.ele(\.gz)?$/i, /\.(node|face|edge|neigh)(\.gz)?$/i],
  [/\.(pvt[uiprs]|pvd|series)$/i, /\.vt[uiprsk]$/i],
];
const IMAGE = /\.(png|tiff?)$/i;
/** Fewer images than this are taken for layers, such as a stack with its segmentation, and not for slices. */
const FEWEST_SLICES = 4;
const NOTES = /^\.|^(__MACOSX|thumbs\.db|desktop\.ini|readme.*|licen[cs]e.*)$|\.(json|md|pdf|bvec|bval)$/i;
const SCENE_BYTES = 2 ** 20;
const NATURAL = new Intl.Collator('en', { numeric: true });

/** What someone who drops these files means to open: a scene among them, or else the data, with each series once. */
export async function inputsIn(library: Library, folder: string): Promise<string[]> {
  const names = [...(await library.readers.parser.list(folder))].sort(NATURAL.compare);
  const all = names.map((name) => `${folder}/${name}`);
  if ((await library.stat(folder)).kind === 'store') return [folder];
  for (const place of all) if (await isScene(library, place)) return [place];

  const data = all.filter((place) => !NOTES.test(nameOf(place)));
  if (!data.length) return all.slice(0, 1);
  if (data.length === 1) return (await library.stat(data[0])).kind === 'folder' ? inputsIn(library, data[0]) : data;
  if (data.filter((place) => IMAGE.test(place)).length >= FEWEST_SLICES) return [folder];
  const hasContainer = data.some((place) => COMPANIONS[2][0].test(place));
  const inputs: string[] = [];
  let dicomFiles = 0;
  for (const place of data) {
    if (COMPANIONS.some(([main, part]) => part.test(place) && data.some((other) => main.test(other)))) continue;
    const source = await library.open(place);
    if (source.folder && hasContainer) continue;
    if (!isDicom(await source.read(0, SIGNATURE_BYTES))) inputs.push(place);
    else if (!dicomFiles++) inputs.unshift(folder);
  }
  return inputs;
}

/** Scans come with JSON files too, but those have no layers. */
async function isScene(library: Library, place: string): Promise<boolean> {
  if (!/^[^.].*\.json$/i.test(nameOf(place))) return false;
  return /"layers"\s*:/.test(decodeText(await (await library.open(place)).read(0, SCENE_BYTES)));
}
