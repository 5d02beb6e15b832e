import { colorChannels } from '../../data/colors.ts';
import { fileError } from '../../data/errors.ts';
import { contentFrom, readExactly } from '../bytes/content.ts';
import { fromHalves } from '../bytes/halves.ts';
import { type HeaderNumbers, headerNumbers, type StoredType } from '../bytes/numbers.ts';
import { checkSizes, gridReader } from '../grid-reader.ts';
import type { GridReader } from '../opened.ts';
import type { Input } from '../reader.ts';
import { placementOf } from './mrc-placement.ts';

const HEADER_BYTES = 1024;
const [BYTES, HALVES, RGB] = [0, 12, 16];
const MODES: Readonly<Record<number, StoredType>> = {
  1: 'int16',
  2: 'float32',
  6: 'uint16',
  [HALVES]: 'uint16',
  [RGB]: 'uint8',
};
const IMOD_STAMP = 1146047817;
const FIRST_STACK_GROUP = 401;

/** MRC and CCP4 maps. */
export async function readMrc({ content }: Input): Promise<GridReader> {
  const { name } = content;
  const header = await readExactly(content, 0, HEADER_BYTES);
  const littleEndian = isLittleEndian(header);
  const numbers = headerNumbers(header, littleEndian);
  const [nx, ny, nz, mode] = numbers('int32', 0, 4);
  checkSizes(name, [nx, ny, nz]);
  const type = mode === BYTES ? byteType(numbers) : MODES[mode];
  if (!type) throw fileError(name, `its mode is ${mode}; the modes 0, 1, 2, 6, 12 and 16 are read`);
  const [group, extended] = numbers('int32', 88, 2);
  if (extended < 0) throw fileError(name, `its extended header has ${extended} bytes`);
  const [depth] = numbers('int32', 36);
  const sizes =
    group >= FIRST_STACK_GROUP && depth > 0 && nz % depth === 0 ? [nx, ny, depth, nz / depth] : [nx, ny, nz];

  const reader = gridReader(name, {
    content: contentFrom(content, HEADER_BYTES + extended),
    type,
    littleEndian,
    sizes: mode === RGB ? [3, ...sizes] : sizes,
    spatialAxes: mode === RGB ? [1, 2, 3] : [0, 1, 2],
    channels: mode === RGB ? colorChannels(3) : undefined,
    worldFromIndex: placementOf(name, numbers),
    slope: 1,
    intercept: 0,
    unit: numbers('float32', 40, 3).some(Boolean) ? 'angstrom' : undefined,
  });
  return mode === HALVES ? widened(reader) : reader;
}

/** The machine stamp is often absent or wrong. The mode, the first axis and the width are small in the right order. */
function isLittleEndian(header: Uint8Array): boolean {
  const [little, big] = [true, false].map((order) =>
    [0, 12, 64].reduce((sum, offset) => sum + headerNumbers(header, order)('uint32', offset)[0], 0),
  );
  return little <= big;
}

/** Bytes are signed since MRC2014. IMOD has a flag for it, and older files tell by their stated range. */
function byteType(numbers: HeaderNumbers): StoredType {
  const [stamp, flags] = numbers('int32', 152, 2);
  if (stamp === IMOD_STAMP) return flags & 1 ? 'int8' : 'uint8';
  const [lowest, highest] = numbers('float32', 76, 2);
  return lowest >= 0 && highest > 127 ? 'uint8' : 'int8';
}

function widened({ header, readSlab, readRows }: GridReader): GridReader {
  return {
    kind: 'volume',
    header: { ...header, type: 'float32' },
    readSlab: (...slab) => readSlab(...slab).then(fromHalves),
    readRows: readRows && ((...rows) => readRows(...rows).then(fromHalves)),
  };
}
