import { crcOf } from '../bytes/crc.ts';
import { viewOf } from '../bytes/numbers.ts';

export const CHECKSUM_BYTES = 4;

const continueCrc = crcOf(0x82f63b78);

/** The bytes before the checksum that ends them; undefined where it does not match. zarrita drops it untested. */
export function withoutChecksum(bytes: Uint8Array): Uint8Array | undefined {
  if (bytes.length < CHECKSUM_BYTES) return undefined;
  const body = bytes.subarray(0, -CHECKSUM_BYTES);
  return viewOf(bytes).getInt32(body.length, true) === continueCrc(0, body) ? body : undefined;
}
