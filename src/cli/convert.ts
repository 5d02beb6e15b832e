import type { Command } from 'commander';
import { counted } from '../formats/text.ts';
import { type Conversion, type ConvertOptions, convert as convertVolume } from '../node/convert/convert.ts';
import { Progress } from './progress.ts';
import { printTable, warn } from './terminal.ts';

type RawFlags = Partial<NonNullable<ConvertOptions['raw']>>;

const REASONS = {
  option: 'as asked',
  file: 'as the file says',
  values: 'as the values look like them; --no-labels averages them',
};

export async function convert(
  input: string,
  output: string,
  flags: ConvertOptions & RawFlags,
  command: Command,
): Promise<void> {
  const { chunkSize, codec, labels, overwrite, shape, type, ...details } = flags;
  const raw = shape && type ? { shape, type, ...details } : undefined;
  if (!raw && (shape || type || Object.keys(details).length > 0))
    command.error('error: a raw file needs both --shape and --type');
  // This also catches an input and an output that have changed places.
  if (/\.(?!zarr$)[a-z]\w*$/i.test(output))
    command.error('error: the output is OME-Zarr, so its name must end in .zarr');

  const progress = new Progress();
  const onProgress = (share: number, level: number): void => progress.show(share, `level ${level}`);
  const options = { chunkSize, codec, labels, overwrite, raw, onProgress, warn };
  report(await convertVolume(input, output, options).finally(() => progress.stop()));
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
