import type { Command } from 'commander';
import { counted } from '../formats/text.ts';
import { type Conversion, type ConvertOptions, convert as convertVolume, taskOf } from '../node/convert/convert.ts';
import { destinationOf } from '../node/convert/destination.ts';
import { assembleShares, convertShare } from '../node/convert/divided.ts';
import { openSource } from '../node/open-source.ts';
import { checkWritable } from '../node/output.ts';
import type { ShareOptions } from './options.ts';
import { Progress } from './progress.ts';
import { printTable, warn } from './terminal.ts';

type RawFlags = Partial<NonNullable<ConvertOptions['raw']>>;
export type ConvertFlags = ConvertOptions & RawFlags & ShareOptions;

const REASONS = {
  option: 'as asked',
  file: 'as the file says',
  values: 'as the values look like them; --no-labels averages them',
};

export async function convert(input: string, output: string, flags: ConvertFlags, command: Command): Promise<void> {
  const { shard, assemble } = flags;
  const progress = new Progress();
  const onProgress = (share: number, level: number): void => progress.show(share, `level ${level}`);
  const options = { ...optionsOf(output, flags, command), onProgress, warn };
  let conversion: Conversion | undefined;
  try {
    if (shard) await convertShare(await taskOf(input, output, options), shard);
    else if (assemble) conversion = await assembleShares(await taskOf(input, output, options), assemble);
    else conversion = await convertVolume(input, output, options);
  } finally {
    progress.stop();
  }
  if (conversion) report(conversion);
}

/** Refuses what it can without reading the input. */
export async function checkConversion(
  input: string,
  output: string,
  flags: ConvertFlags,
  command: Command,
): Promise<void> {
  const { overwrite = false } = optionsOf(output, flags, command);
  await destinationOf(output, overwrite, [(await openSource(input)).name]);
  await checkWritable(output, { asFolder: true });
}

function optionsOf(output: string, flags: ConvertFlags, command: Command): ConvertOptions {
  const { chunkSize, codec, labels, overwrite, shard, assemble, shape, type, ...details } = flags;
  const raw = shape && type ? { shape, type, ...details } : undefined;
  if (!raw && (shape || type || Object.keys(details).length > 0))
    command.error('error: a raw file needs both --shape and --type');
  // This also catches an input and an output that have changed places.
  if (/\.(?!zarr$)[a-z]\w*$/i.test(output))
    command.error('error: the output is OME-Zarr, so its name must end in .zarr');
  return { chunkSize, codec, labels, overwrite, raw };
}

function report({ levels, type, labels, keptTiles }: Conversion): void {
  const rows: [string, string][] = [
    ['levels', levels.map((dims) => dims.join(' × ')).join(', ')],
    ['type', type],
  ];
  if (labels)
    rows.push(['labels', `ids are not averaged in channel ${labels.channels.join(', ')}, ${REASONS[labels.toldBy]}`]);
  if (keptTiles) rows.push(['kept', `${counted(keptTiles, 'tile')} from an earlier run`]);
  printTable(rows);
}
