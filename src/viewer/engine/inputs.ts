import { isDicom, SIGNATURE_BYTES } from '../../formats/dicom/signature.ts';
import { FORMATS } from '../../formats/registry.ts';
import { decodeText } from '../../formats/text.ts';
import { readRecipe } from '../../scene/recipe.ts';
import { nameOf } from '../places.ts';
import type { Library } from './library.ts';

/** Lists the files of a mesh's pieces or steps, which may lie in folders beside it. */
const VTK_LIST = /\.(pvt[uiprs]|pvd|series)$/i;
/** A file of the second kind is no input beside one of the first, which names it. */
const COMPANIONS: readonly (readonly [RegExp, RegExp])[] = [
  [/\.(mhd|nhdr|hdr|gii)(\.gz)?$/i, /\.(z?raw|img|dat|bin|\d+)(\.gz|\.bz2)?$/i],
  [/\.ele(\.gz)?$/i, /\.(node|face|edge|neigh)(\.gz)?$/i],
  [VTK_LIST, /\.vt[uiprsk]$/i],
];
const IMAGE = /\.(png|tiff?)$/i;
/** Fewer images than this are taken for layers, such as a stack with its segmentation, and not for slices. */
const FEWEST_SLICES = 4;
/** Beside a stack, these are its slices, or what a microscope or a scanner wrote about them. */
const OF_A_STACK = /\.(tiff?|csv|tsv|hdr)$/i;
const NOTES = /^\.|^(__MACOSX|thumbs\.db|desktop\.ini|readme.*|licen[cs]e.*)$|\.(json|md|pdf|bvec|bval)$/i;
const SCENE_BYTES = 2 ** 20;
const NATURAL = new Intl.Collator('en', { numeric: true });

/** What someone who drops these files means to open: a scene among them, or else the data, with each series once. */
export async function inputsIn(library: Library, folder: string): Promise<string[]> {
  const names = [...(await library.readers.parser.list(folder))].sort(NATURAL.compare);
  const all = names.map((name) => `${folder}/${name}`);
  if ((await library.stat(folder)).kind === 'store') return [folder];
  for (const place of all) if (await isSceneJson(library, place)) return [place];

  const data = all.filter((place) => !NOTES.test(nameOf(place)));
  if (!data.length) return all.slice(0, 1);
  if (data.length === 1) return (await library.stat(data[0])).kind === 'folder' ? inputsIn(library, data[0]) : data;
  const images = data.filter((place) => IMAGE.test(place));
  if (images.length >= FEWEST_SLICES)
    return [...new Set([folder, ...(await dataAmong(library, folder, data.filter(isOtherData)))])];
  for (const place of images) if (await readRecipe(await library.open(place))) return [place];
  return dataAmong(library, folder, data);
}

function isOtherData(place: string): boolean {
  const name = place.toLowerCase().replace(/\.gz$/, '');
  return !OF_A_STACK.test(name) && FORMATS.some(({ extensions }) => extensions.some((end) => name.endsWith(`.${end}`)));
}

/** Without the files that others name. The folder stands for all its DICOM files. */
async function dataAmong(library: Library, folder: string, places: readonly string[]): Promise<string[]> {
  const holds = (kind: RegExp): boolean => places.some((place) => kind.test(place));
  const named = COMPANIONS.flatMap(([main, part]) => (holds(main) ? part : []));
  const hasVtkList = holds(VTK_LIST);
  const inputs: string[] = [];
  let dicomFiles = 0;
  for (const place of places) {
    if (named.some((part) => part.test(place))) continue;
    const source = await library.open(place);
    if (source.folder && hasVtkList) continue;
    if (!isDicom(await source.read(0, SIGNATURE_BYTES))) inputs.push(place);
    else if (!dicomFiles++) inputs.unshift(folder);
  }
  return inputs;
}

/** Scans come with JSON files too, but those have no layers. */
async function isSceneJson(library: Library, place: string): Promise<boolean> {
  if (!/^[^.].*\.json$/i.test(nameOf(place))) return false;
  return /"layers"\s*:/.test(decodeText(await (await library.open(place)).read(0, SCENE_BYTES)));
}
