import { viewOf } from '../bytes/numbers.ts';

export const SIGNATURE_BYTES = 132;

/** Old files lack the preamble, and begin at once with one of the first elements of group 2 or 8. */
export function isDicom(bytes: Uint8Array): boolean {
  if (String.fromCharCode(...bytes.subarray(128, SIGNATURE_BYTES)) === 'DICM') return true;
  if (bytes.length < SIGNATURE_BYTES || ![2, 8].includes(bytes[0]) || bytes[1] || bytes[2] > 0x18 || bytes[3])
    return false;
  const length = viewOf(bytes).getUint32(4, true);
  return (length > 0 && length <= 128) || /^(UL|CS|UI|OB|DA)$/.test(String.fromCharCode(bytes[4], bytes[5]));
}
