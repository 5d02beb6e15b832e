import { viewOf } from '../bytes/numbers.ts';
import { hasSignature } from '../text.ts';

const PREAMBLE_BYTES = 128;
export const SIGNATURE_BYTES = PREAMBLE_BYTES + 4;

export function hasPreamble(bytes: Uint8Array): boolean {
  return hasSignature(bytes, 'DICM', PREAMBLE_BYTES);
}

/** Old files lack the preamble, and begin at once with one of the first elements of group 2 or 8. */
export function isDicom(bytes: Uint8Array): boolean {
  if (hasPreamble(bytes)) return true;
  if (bytes.length < SIGNATURE_BYTES || ![2, 8].includes(bytes[0]) || bytes[1] || bytes[2] > 0x18 || bytes[3])
    return false;
  const length = viewOf(bytes).getUint32(4, true);
  return (length > 0 && length <= 128) || /^(UL|CS|UI|OB|DA)$/.test(String.fromCharCode(bytes[4], bytes[5]));
}
