import type { XmlElement } from '@rgrove/parse-xml';
import { fileError } from '../../data/errors.ts';
import { checkLimit } from '../../data/limits.ts';
import type { Channel } from '../../data/pyramid.ts';
import { vec3 } from '../../math/vec3.ts';
import { heldContent } from '../bytes/content.ts';
import { contentOf } from '../bytes/inflate.ts';
import { childElements, readXml } from '../bytes/xml.ts';
import { MOST_PLANES } from '../planes.ts';
import { type Input, warnAbout } from '../reader.ts';
import { openNamedSibling } from '../siblings.ts';
import { counted, quote } from '../text.ts';
import { allDirectories, type Directory } from './directories.ts';
import { pageOf } from './page.ts';
import { countIn, type Stack, sizesInOneUnit } from './stack.ts';

type Place = Record<string, number>;

/** The first image of an OME-TIFF file, whose planes may lie in the files beside it. */
export async function omeStack(input: Input, description: string, directories: readonly Directory[]): Promise<Stack> {
  const file = input.source.name;
  const own = await rootOf(file, description);
  const root = await completed(input, own);
  const images = named(root, 'Image').flatMap((image) => named(image, 'Pixels'));
  const uuid = own.attributes.UUID;
  const pixels = images.find((image) => named(image, 'TiffData').some((data) => isIn(data, uuid))) ?? images[0];
  if (!pixels) throw fileError(file, 'its OME description has no image');
  if (images.length > 1) warnAbout(input, `left out ${counted(images.length - 1, 'further image')}`);

  const { attributes } = pixels;
  const { samples } = await pageOf(directories[0]);
  const sizeOf = (axis: string): number => countIn(file, `Size${axis}`, attributes[`Size${axis}`], 1);
  // The samples of a colour count as channels, but share a page.
  const sizes: Place = { Z: sizeOf('Z'), C: Math.ceil(sizeOf('C') / samples), T: sizeOf('T') };
  const total = sizes.Z * sizes.C * sizes.T;
  checkLimit(file, 'planes', total, MOST_PLANES);
  const order = attributes.DimensionOrder ?? 'XYZCT';
  if (!/^XY(ZCT|ZTC|CZT|CTZ|TZC|TCZ)$/.test(order))
    throw fileError(file, `its DimensionOrder of ${quote(order)} is not valid`);
  const planeAt = (place: Place): number =>
    [...order.slice(2)].reduceRight((plane, axis) => plane * sizes[axis] + place[axis], 0);

  const { planes, files } = await findPlanes(input, pixels, uuid, directories, total, planeAt);
  const stated = [...'XYZ'].map((axis) => Number(attributes[`PhysicalSize${axis}`]) || undefined);
  const units = [...'XYZ'].map((axis) => attributes[`PhysicalSize${axis}Unit`] ?? 'µm');
  return {
    slices: sizes.Z,
    channels: sizes.C,
    steps: sizes.T,
    ...sizesInOneUnit(stated, units),
    hints: named(pixels, 'Channel').map(hintOf),
    measured: true,
    files: files > 1 ? files : undefined,
    pageAt: (Z, C, T) => pageOf(planes.get(planeAt({ Z, C, T })) as Directory),
  };
}

function rootOf(file: string, description: string): Promise<XmlElement> {
  return readXml(heldContent(file, new TextEncoder().encode(description)));
}

/** With or without the prefix of a namespace. */
function named(parent: XmlElement, wanted: string): XmlElement[] {
  return childElements(parent).filter(({ name }) => name.slice(name.indexOf(':') + 1) === wanted);
}

/** A file of a set may only point to the one that describes them all. */
async function completed({ source }: Input, root: XmlElement): Promise<XmlElement> {
  const path = named(root, 'BinaryOnly')[0]?.attributes.MetadataFile;
  if (path === undefined) return root;
  const content = await contentOf(await openNamedSibling(source, path));
  if (!/\.(tiff?|tf[28]|btf)$/i.test(path)) return readXml(content);
  const [first] = await allDirectories(content);
  return rootOf(content.name, await first.text('ImageDescription'));
}

/** By the identifier first, since a file may have been renamed. */
function isIn(data: XmlElement, uuid: string | undefined): boolean {
  const [reference] = named(data, 'UUID');
  return !reference || reference.text.trim() === uuid;
}

async function findPlanes(
  { source }: Input,
  pixels: XmlElement,
  uuid: string | undefined,
  own: readonly Directory[],
  total: number,
  planeAt: (place: Place) => number,
): Promise<{ planes: ReadonlyMap<number, Directory>; files: number }> {
  const runs = named(pixels, 'TiffData');
  const planes = new Map<number, Directory>(runs.length ? [] : own.slice(0, total).entries());
  const files = new Map<string | undefined, readonly Directory[]>([[undefined, own]]);
  let placed = 0;
  for (const run of runs) {
    const path = isIn(run, uuid) ? undefined : named(run, 'UUID')[0].attributes.FileName;
    const directories =
      files.get(path) ?? (await allDirectories(await contentOf(await openNamedSibling(source, path as string))));
    files.set(path, directories);
    const count = (key: string, usual = 0): number => countIn(source.name, key, run.attributes[key], usual, 0);
    const first = planeAt({ Z: count('FirstZ'), C: count('FirstC'), T: count('FirstT') });
    const length = count('PlaneCount', count('NumPlanes', 'IFD' in run.attributes ? 1 : directories.length));
    for (const [at, directory] of directories.slice(count('IFD'), count('IFD') + length).entries()) {
      checkLimit(source.name, 'planes', ++placed, MOST_PLANES);
      if (first + at < total) planes.set(first + at, directory);
    }
  }
  if (planes.size === total) return { planes, files: files.size };
  throw fileError(source.name, `has ${counted(planes.size, 'plane')} of the ${total} that its OME description states`);
}

/** A colour is a signed number whose bytes are red, green, blue and alpha. White is the default, and says nothing. */
function hintOf({ attributes }: XmlElement): Partial<Channel> {
  const packed = Number(attributes.Color ?? -1) >>> 8;
  const color = packed && packed !== 0xffffff ? vec3((part) => ((packed >> (16 - 8 * part)) & 0xff) / 255) : undefined;
  return { name: attributes.Name || undefined, color };
}
