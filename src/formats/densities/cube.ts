import { fileError } from '../../data/errors.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { scale, type Vec3, vec3 } from '../../math/vec3.ts';
import { cutShort } from '../bytes/content.ts';
import { product } from '../bytes/numbers.ts';
import { Scanner, scanText } from '../bytes/scanner.ts';
import { checkSizes } from '../grid-reader.ts';
import type { GridReader } from '../opened.ts';
import type { Input } from '../reader.ts';
import { counted } from '../text.ts';
import { zFirstReader } from './z-first.ts';

const ANGSTROMS_PER_BOHR = 0.529177210903;
const [SPACE, MINUS, POINT] = [...' -.'].map((sign) => sign.charCodeAt(0));

/** Gaussian cube files. A negative count of voxels means ångströms, and one of atoms that orbitals are listed. */
export async function readCube({ content }: Input): Promise<GridReader> {
  const scanner = await scanText(content);
  const { name } = scanner;
  const row = (): { count: number; vector: Vec3 } => ({
    count: scanner.number(),
    vector: vec3(() => scanner.number()),
  });
  scanner.skipLine();
  scanner.skipLine();
  const { count: atoms, vector: origin } = row();
  const perPoint = scanner.atLineEnd() ? 1 : scanner.count();
  const steps = [row(), row(), row()];
  const dims = vec3((axis) => Math.abs(steps[axis].count));
  for (let left = Math.abs(atoms); left > 0; left--) {
    row();
    scanner.skipLine();
  }
  const orbitals = atoms < 0 ? scanner.numbers(scanner.count()) : undefined;
  const volumes = orbitals?.length ?? perPoint;
  checkSizes(name, volumes === 1 ? dims : [...dims, volumes]);
  checkLimit(name, 'channels', volumes, LIMITS.channels);

  const unit = steps[0].count < 0 ? 1 : ANGSTROMS_PER_BOHR;
  const [x, y, z] = steps.map(({ vector }) => scale(vector, unit));
  return zFirstReader(name, {
    dims,
    worldFromIndex: { axes: [x, y, z], origin: scale(origin, unit) },
    values: readValues(scanner, product(dims) * volumes),
    names: orbitals && Array.from(orbitals, (orbital) => `orbital ${orbital}`),
  });
}

/** The format has six digits, which float32 holds. */
function readValues(scanner: Scanner, count: number): Float32Array {
  const source = scanner.wordsLeft() < count ? parted(scanner) : scanner;
  const found = source.wordsLeft();
  const cause = `it has ${counted(found, 'value')}, and its header asks for ${count.toLocaleString('en')}`;
  if (found !== count) throw found < count ? cutShort(scanner.name, cause) : fileError(scanner.name, cause);
  return source.typed('float32', count) as Float32Array;
}

/** In columns of fixed width, a negative number with a long exponent touches the one before it. */
function parted(scanner: Scanner): Scanner {
  const text = scanner.take(scanner.remaining);
  const spaced = new Uint8Array(text.length + Math.ceil(text.length / 2));
  let filled = 0;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === MINUS && text[at + 2] === POINT) spaced[filled++] = SPACE;
    spaced[filled++] = text[at];
  }
  return new Scanner(scanner.name, spaced.subarray(0, filled));
}
