import { parseNumber } from '../bytes/decimal.ts';
import { quote } from '../text.ts';
import type { Rows } from './rows.ts';

/** Undefined where no number of the file shows it. */
export type DecimalMark = '.' | ',' | undefined;

const MISSING = /^(|-+|–|—|\?|\.|#?n\/?a|nat|null|none|nil|missing|\*+|#[a-z/0]+[!?])$/i;
/** Either a number of thousands, or one with three decimals. */
const TWO_WAYS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = { '.': /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/, ',': /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/ };
const LONGEST_NUMBER = 100;

/** Degrees have no thousands, so the first mark in `angles` is the decimal one. Failing that, any plain case tells. */
export function decimalMarkOf(rows: Rows, angles: readonly number[]): DecimalMark {
  let shown: DecimalMark;
  while (rows.next()) {
    for (let column = 0; column < rows.length; column++) {
      const isAngle = angles.includes(column);
      if (shown && !isAngle) continue;
      const text = tidied(rows.text(column));
      const mark = /^[+-]?\d*([.,])\d+$/.exec(text)?.[1] as DecimalMark;
      if (mark && isAngle) return mark;
      if (mark && !TWO_WAYS.test(text)) shown = mark;
    }
  }
  return shown;
}

/** NaN where the cell is marked as missing, and undefined where it holds other text. */
export function numberIn(rows: Rows, column: number, mark: DecimalMark): number | undefined {
  const plain = rows.plainNumber(column);
  if (plain !== undefined && mark === '.') return plain;
  const text = tidied(rows.text(column));
  if (MISSING.test(text)) return NaN;
  if (!mark && TWO_WAYS.test(text)) {
    throw rows.error(
      `${quote(text)} may have decimals or thousands; save the numbers without a separator of thousands`,
    );
  }
  const decimal = mark ?? (text.lastIndexOf(',') > text.lastIndexOf('.') ? ',' : '.');
  const ungrouped = GROUPED[decimal].test(text) ? text.replaceAll(decimal === '.' ? ',' : '.', '') : text;
  return parseNumber(ungrouped.replace(',', '.'));
}

/** Also reads `47.5°N` and `12 W`. */
export function degreesIn(rows: Rows, column: number, mark: DecimalMark): number | undefined {
  const plain = rows.plainNumber(column);
  if (plain !== undefined) return plain;
  const [, size, side] = /^([+-]?[\d.,]+)°?([NESW])?$/i.exec(tidied(rows.text(column))) ?? [];
  const degrees = size && parseNumber(size.replace(',', '.'));
  if (typeof degrees !== 'number') return numberIn(rows, column, mark);
  return /[SW]/i.test(side ?? '') ? -Math.abs(degrees) : degrees;
}

/** Without what spreadsheets put around and between digits. */
function tidied(text: string): string {
  if (text.length > LONGEST_NUMBER) return 'text';
  return text
    .normalize('NFKC')
    .replace(/^="(.*)"$|^'(.*?)'?$/, '$1$2')
    .replace(/^[−–](?=.)/, '-')
    .replace(/^\(([\d.,]+)\)$/, '-$1')
    .replace(/(?<=\d)[\s'’](?=\d{3}(?!\d))|\s(?=[°NESW]+$)/g, '');
}
