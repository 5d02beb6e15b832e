import { fileError, InterlumeError } from '../../data/errors.ts';
import type { ObjectInfo } from '../../data/objects.ts';
import { type Content, contentFrom } from '../bytes/content.ts';
import { contentOf } from '../bytes/inflate.ts';
import type { GridReader } from '../format.ts';
import { gridReader } from '../grid-reader.ts';
import type { Input } from '../reader.ts';
import { baseName } from '../siblings.ts';
import type { ByteSource } from '../source.ts';
import { type NiftiHeader, readNiftiHeader } from './header.ts';
import { worldFromIndexOf } from './placement.ts';

/** `NIFTI_INTENT_LABEL` and `NIFTI_INTENT_NEURONAME`. */
const LABEL_INTENTS = [1002, 1003];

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
  const { type, littleEndian, sizes, dataOffset } = header;
  const [slope, intercept] = header.field('scaling');
  const scaled = Number.isFinite(slope) && slope !== 0;
  const objects = await objectsOf(input, header);
  return gridReader(input.source.name, {
    content: contentFrom(voxels, dataOffset),
    type,
    littleEndian,
    sizes,
    spatialAxes: [0, 1, 2],
    worldFromIndex: worldFromIndexOf(header),
    slope: scaled ? slope : 1,
    intercept: scaled && Number.isFinite(intercept) ? intercept : 0,
    unit: 'millimeter',
    objects,
  });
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
