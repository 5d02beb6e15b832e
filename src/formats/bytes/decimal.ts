const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const LOWER_E = 0x65;
const PLUS = 0x2b;

/** The powers of ten that a float64 holds exactly. */
const POWERS = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/**
 * Parses the usual number without making a string of it. Where the digits and the power of ten are both exact,
 * one operation rounds rightly (Clinger's fast path); anything else gives undefined.
 */
export function parsePlainDecimal(bytes: Uint8Array, start: number, end: number): number | undefined {
  const negative = bytes[start] === MINUS;
  const first = negative ? start + 1 : start;
  let digits = 0;
  let point = -1;
  let at = first;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) digits = 10 * digits + digit;
    else if (bytes[at] === POINT && point < 0) point = at;
    else break;
  }
  if (at - first < (point < 0 ? 1 : 2) || digits > Number.MAX_SAFE_INTEGER) return undefined;
  const exponent = (at < end ? exponentOf(bytes, at, end) : 0) - (point < 0 ? 0 : at - point - 1);
  if (!(Math.abs(exponent) < POWERS.length)) return undefined;
  const size = exponent < 0 ? digits / POWERS[-exponent] : digits * POWERS[exponent];
  return negative ? -size : size;
}

/** The value of an ending such as `e-05`, or NaN. */
function exponentOf(bytes: Uint8Array, start: number, end: number): number {
  const sign = bytes[start + 1];
  const first = start + (sign === MINUS || sign === PLUS ? 2 : 1);
  if ((bytes[start] | 0x20) !== LOWER_E || first >= end) return NaN;
  let size = 0;
  for (let at = first; at < end; at++) {
    const digit = bytes[at] - ZERO;
    size = digit >= 0 && digit <= 9 ? 10 * size + digit : NaN;
  }
  return sign === MINUS ? -size : size;
}

/** Any number as C, Fortran or old Windows libraries print it; undefined for other text. */
export function parseNumber(text: string): number | undefined {
  if (/^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i.test(text)) return Number(text.replace(/d/i, 'e'));
  // Fortran drops the E before an exponent of three digits.
  if (/^[+-]?\d*\.\d+[+-]\d{3}$/.test(text)) return Number(`${text.slice(0, -4)}e${text.slice(-4)}`);
  if (/^[+-]?(inf|infinity|1\.#inf0*)$/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  return /^[+-]?(nan(\(\w*\))?|1\.#(qnan|ind)0*)$/i.test(text) ? NaN : undefined;
}
