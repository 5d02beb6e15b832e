import { type Command, InvalidArgumentError, Option } from 'commander';
import { isCount } from '../formats/bytes/numbers.ts';
import {
  BYTE_ORDERS,
  CHUNK_SIZES,
  CODECS,
  DEFAULT_CHUNK_SIZE,
  DEFAULT_CODEC,
  RAW_TYPES,
} from '../node/convert/choices.ts';

export function addConvertOptions(command: Command): Command {
  return command
    .argument('<input>', 'a volume, as a path or a URL')
    .argument('<output>', 'the folder to write, such as head.ome.zarr')
    .option('--chunk-size <voxels>', `a chunk's edge: ${CHUNK_SIZES.join(', ')}`, parseChunkSize, DEFAULT_CHUNK_SIZE)
    .addOption(new Option('--codec <name>', 'how chunks are compressed').choices(CODECS).default(DEFAULT_CODEC))
    .option('--labels', 'the values are ids, and are never averaged; by default the file or the values tell')
    .option('--no-labels', 'average the values, whatever they look like')
    .option('--overwrite', 'replace a Zarr store at the output, once the new one is whole')
    .optionsGroup('For a raw file:')
    .option(
      '--shape <XxYxZ>',
      'the voxels along each axis, the fastest first; a fourth number counts time steps',
      parseShape,
    )
    .addOption(new Option('--type <type>', "a voxel's type").choices(RAW_TYPES))
    .addOption(new Option('--endian <order>', 'the byte order, little unless stated').choices(BYTE_ORDERS))
    .option('--spacing <XxYxZ>', "a voxel's size, 1x1x1 unless stated", parseSpacing)
    .option('--offset <bytes>', 'the length of a header to skip', parseOffset);
}

function numbersIn(text: string): number[] {
  return text.split(/[x×,]/i).map((part) => (part.trim() ? Number(part) : Number.NaN));
}

function parseChunkSize(text: string): number {
  if (CHUNK_SIZES.includes(Number(text))) return Number(text);
  throw new InvalidArgumentError(`It must be one of ${CHUNK_SIZES.join(', ')}.`);
}

function parseShape(text: string): number[] {
  const shape = numbersIn(text);
  if ([3, 4].includes(shape.length) && shape.every((size) => isCount(size) && size > 0)) return shape;
  throw new InvalidArgumentError('It must be three or four counts, such as 512x512x300.');
}

function parseSpacing(text: string): number[] {
  const spacing = numbersIn(text);
  if (spacing.length === 3 && spacing.every((size) => Number.isFinite(size) && size > 0)) return spacing;
  throw new InvalidArgumentError('It must be three sizes above 0, such as 0.5x0.5x2.');
}

function parseOffset(text: string): number {
  if (/^\d+$/.test(text) && isCount(Number(text))) return Number(text);
  throw new InvalidArgumentError('It must be a count of bytes.');
}
