import { fileError } from '../../data/errors.ts';
import type { Molecule } from '../../data/molecule.ts';
import { readText } from '../bytes/content.ts';
import { parseNumber } from '../bytes/decimal.ts';
import { type Input, warnAbout } from '../reader.ts';
import { baseName } from '../siblings.ts';
import { quote, words } from '../text.ts';
import { Assembly, type Atom, type Place, type Stretch } from './assemble.ts';

// PDB 3.3, which has fixed columns, and PQR, which may have only spaces between its fields.

const LONGEST_LINE = 200;
const COORDINATES = /^(?=.{4}\..{7}\..{7}\.)[ \d.-]{24}$/;
/** A minus sign may be all that parts two numbers. */
const NUMBER = /[-+]?\d*\.?\d+(?:e[-+]?\d+)?/gi;
const SPACED =
  /^(?:ATOM|HETATM)\s*(\S+)\s+(\S+)\s+(\S+)\s+(?:([A-Z])\s*|(\w{1,4})\s+)?(-?\d+)([A-Z]?)\s+(?=-?\d*\.)(.*)/i;

type AtomRecord = Atom & { readonly serial: string; readonly tail: string };

export async function readPdb(input: Input): Promise<Molecule> {
  const { name: file } = input.source;
  const text = await readText(input.content);
  const assembly = new Assembly(file);
  const stretches: Stretch[] = [];
  const connections: string[] = [];
  const serials = new Map<string, number>();
  let isPqr = /\.pqr(\.gz)?$/i.test(baseName(input.source));
  let [number, models, modelEnded, ended] = [0, 0, false, false];
  for (const [whole] of text.matchAll(/^.*$(?:\r\n)?/gm)) {
    number++;
    const line = whole.slice(0, LONGEST_LINE).trimEnd();
    const kind = /^[A-Z]*/i.exec(line.slice(0, 6))?.[0].toUpperCase();
    if ((kind === 'ATOM' || kind === 'HETATM') && !modelEnded) {
      const record = inColumns(line) ?? spaced(line);
      if (!record) throw fileError(file, `line ${number} is no atom with three coordinates: ${quote(line)}`);
      // An occupancy and a B-factor have two decimals, and a charge and a radius more.
      if (!assembly.count) isPqr ||= /^\s*-?\d\.\d{3,}\s+\d\.\d{3,}\s*\w*$/.test(record.tail);
      // Serial numbers start again in large files, and then name no atom.
      serials.set(record.serial, serials.has(record.serial) ? -1 : assembly.count);
      assembly.add(isPqr ? { ...record, values: pairOf(record.tail) } : record);
    } else if (kind === 'HELIX') {
      stretches.push({ structure: 'helix', first: placeAt(line, 19, 21), last: placeAt(line, 31, 33) });
    } else if (kind === 'SHEET') {
      stretches.push({ structure: 'sheet', first: placeAt(line, 21, 22), last: placeAt(line, 32, 33) });
    } else if (kind === 'CONECT') connections.push(line);
    else if (kind === 'MODEL') models++;
    ended ||= kind === 'END';
    modelEnded ||= assembly.count > 0 && (kind === 'ENDMDL' || kind === 'END' || models > 1);
  }
  const fields = isPqr ? ['charge', 'radius'] : ['occupancy', 'bFactor'];
  const molecule = assembly.finish(fields, stretches, bondsOf(connections, serials));
  if (!ended && /^HEADER/i.test(text)) warnAbout(input, 'has a HEADER but no END, so it may be cut short');
  return { ...molecule, facts: { models: Math.max(models, 1) } };
}

function inColumns(line: string): AtomRecord | undefined {
  if (!COORDINATES.test(line.slice(30, 54))) return undefined;
  const at = (start: number, end: number): string => line.slice(start, end).trim();
  const place = placeAt(line, 21, 22);
  const occupancy = parseNumber(at(54, 60)) ?? NaN;
  // Some writers let a long name run into the column of conformations.
  const nameEnd = /\d/.test(line[16]) && !(occupancy < 1) ? 17 : 16;
  return {
    ...place,
    // Simulations name segments in the place of chains.
    chain: place.chain || (line.length <= 78 ? at(72, 76) : ''),
    serial: at(6, 11),
    name: at(12, nameEnd),
    conformation: at(nameEnd, 17),
    residue: at(17, 21),
    element: at(76, 78),
    position: [Number(at(30, 38)), Number(at(38, 46)), Number(at(46, 54))],
    values: [occupancy, parseNumber(at(60, 66)) ?? NaN],
    tail: line.slice(54),
  };
}

function spaced(line: string): AtomRecord | undefined {
  const [, serial, name, residue, letter, chain, number, insertion, rest = ''] = SPACED.exec(line) ?? [];
  const numbers = [...rest.matchAll(NUMBER)].slice(0, 3);
  const decimals = numbers.map(([text]) => /\.\d*/.exec(text)?.[0].length ?? 0);
  const end = numbers.length === 3 ? numbers[2].index + numbers[2][0].length : 0;
  // A B-factor of 100 or more touches the occupancy, and a conformation's letter touches its residue's name.
  const tail = rest.slice(end).replace(/^(\s+\d\.\d\d)(\d{3}\.)/, '$1 $2');
  const lettered = residue?.length === 4 && /^\s+0\.\d\d\s/.test(tail) ? 1 : 0;
  // A line that ends within its last coordinate has been cut.
  if (!end || /[^\d\s.e+-]/i.test(rest.slice(0, end)) || (!tail && decimals[2] < decimals[1])) return undefined;
  return {
    serial,
    name,
    residue: residue.slice(lettered),
    chain: letter ?? chain ?? '',
    number: Number(number),
    insertion,
    conformation: residue.slice(0, lettered),
    element: /\s([A-Z]{1,2})(\d[+-])?$/i.exec(tail)?.[1] ?? '',
    position: numbers.map(([text]) => Number(text)),
    values: pairOf(tail),
    tail,
  };
}

function pairOf(tail: string): number[] {
  const [first = NaN, second = NaN] = (tail.match(NUMBER) ?? []).map(Number);
  return [first, second];
}

/** Past 9999, residues are numbered in base 36 from A000. */
function placeAt(line: string, chain: number, number: number): Place {
  const digits = line.slice(number, number + 4);
  return {
    chain: line.charAt(chain).trim(),
    number: (/^[A-Z]/i.test(digits) ? Number.parseInt(digits, 36) - 10 * 36 ** 3 + 10_000 : Number(digits)) || 0,
    insertion: line.charAt(number + 4).trim(),
  };
}

/** Later columns once held hydrogen bonds. */
function bondsOf(lines: readonly string[], serials: ReadonlyMap<string, number>): number[] {
  return lines.flatMap((line) => {
    const columns = line.includes('\t') ? words(line.slice(6)) : (line.slice(6, 31).match(/.{5}/g) ?? []);
    const [from, ...others] = columns.map((serial) => serials.get(serial.trim()) ?? -1);
    return others.flatMap((to) => (from >= 0 && to >= 0 && to !== from ? [from, to] : []));
  });
}
