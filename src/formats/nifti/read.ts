import { colorChannels } from '../../data/colors.ts';
import { fileError, InterlumeError } from '../../data/errors.ts';
import type { ObjectInfo } from '../../data/objects.ts';
import { IDENTITY } from '../../math/affine.ts';
import { type Content, contentFrom } from '../bytes/content.ts';
import { contentOf } from '../bytes/inflate.ts';
import { gridReader } from '../grid-reader.ts';
import type { GridReader } from '../opened.ts';
import type { Input } from '../reader.ts';
import { baseName } from '../siblings.ts';
import type { ByteSource } from '../source.ts';
import { asVectors } from '../vectors.ts';
import { type NiftiHeader, readNiftiHeader } from './header.ts';
import { worldFromIndexOf } from './placement.ts';

/** `NIFTI_INTENT_LABEL` and `NIFTI_INTENT_NEURONAME`. */
const LABEL_INTENTS = [1002, 1003];
/** `NIFTI_INTENT_DISPVECT` and `NIFTI_INTENT_VECTOR`, then `NIFTI_INTENT_RGB_VECTOR` and `NIFTI_INTENT_RGBA_VECTOR`. */
const VECTOR_INTENTS = [1006, 1007];
const COLOR_INTENTS = [2003, 2004];

/** NIfTI-1, NIfTI-2 and Analyze 7.5. The input may be either file of a pair. */
export async function readNifti(input: Input): Promise<GridReader> {
  const { source, content } = input;
  const own = await readNiftiHeader(content);
  if (own) return readerOf(input, own, own.paired ? await otherOfPair(source, 'img') : content);
  const headerFile = await otherOfPair(source, 'hdr');
  const header = await readNiftiHeader(headerFile);
  if (!header?.paired) throw fileError(headerFile.name, 'is not the header of a NIfTI or Analyze pair');
  return readerOf(input, header, content);
}

async function readerOf(input: Input, header: NiftiHeader, voxels: Content): Promise<GridReader> {
  const { type, samples, littleEndian, sizes, dataOffset } = header;
  const [slope, intercept] = header.field('scaling');
  const scaled = samples === 1 && Number.isFinite(slope) && slope !== 0;
  const objects = await objectsOf(input, header);
  const reader = gridReader(input.source.name, {
    content: contentFrom(voxels, dataOffset),
    type,
    littleEndian,
    sizes: [samples, ...sizes],
    spatialAxes: [1, 2, 3],
    channels: colorChannels(samples),
    worldFromIndex: worldFromIndexOf(header),
    slope: scaled ? slope : 1,
    intercept: scaled && Number.isFinite(intercept) ? intercept : 0,
    unit: 'millimeter',
    objects,
  });
  return samples > 1 || header.spmOrigin ? reader : byIntent(reader, header);
}

/** The parts of a vector or a colour lie along the fifth axis, after time. Some writers use the fourth. */
function byIntent(reader: GridReader, { sizes, field }: NiftiHeader): GridReader {
  const [intent] = field('intent');
  const parts = sizes[4] > 1 ? sizes[4] : sizes[3];
  const steps = reader.header.volumes / parts;
  if (sizes[4] > 1 ? steps !== sizes[3] : steps !== 1) return reader;
  const volumeOf = (volume: number): number => (volume % parts) * steps + Math.floor(volume / parts);
  const inSteps: GridReader = {
    ...reader,
    readSlab: (first, count, volume = 0) => reader.readSlab(first, count, volumeOf(volume)),
    readRows: undefined,
  };
  if (VECTOR_INTENTS.includes(intent)) return asVectors(inSteps, parts, IDENTITY) ?? reader;
  const channels = COLOR_INTENTS.includes(intent) ? colorChannels(parts) : undefined;
  return channels ? { ...inSteps, header: { ...reader.header, channels } } : reader;
}

async function objectsOf({ warn }: Input, header: NiftiHeader): Promise<ObjectInfo[] | undefined> {
  const unnamed = !header.spmOrigin && LABEL_INTENTS.includes(header.field('intent')[0]) ? [] : undefined;
  if (!header.extensions) return unnamed;
  const { readLabelTable } = await import('./label-table.ts');
  try {
    return (await readLabelTable(header.extensions, header.littleEndian)) ?? unnamed;
  } catch (error) {
    // The voxels are of use without their names.
    if (!(error instanceof InterlumeError)) throw error;
    warn?.(`${error.message}; its label table is left out`);
    return unnamed;
  }
}

/** Tries the spelling of the given file first, since the two of a pair are mostly named and packed alike. */
async function otherOfPair(source: ByteSource, extension: 'hdr' | 'img'): Promise<Content> {
  const [, stem, own = '', gz = ''] = /^(.*?)(\.[a-z]{3})?(\.gz)?$/is.exec(baseName(source)) ?? [];
  const spellings = [extension, extension.toUpperCase()];
  if (own !== own.toLowerCase()) spellings.reverse();
  const failures: unknown[] = [];
  for (const name of spellings.flatMap((spelling) => [gz, gz ? '' : '.gz'].map((end) => `${stem}.${spelling}${end}`))) {
    const other = await source.sibling(name).catch((error) => void failures.push(error));
    if (other) return contentOf(other);
  }
  throw failures[0];
}
