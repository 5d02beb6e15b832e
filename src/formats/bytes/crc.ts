/** Makes the 32-bit CRC of a reversed polynomial. It continues from the CRC of earlier bytes, which is 0 for none. */
export function crcOf(polynomial: number): (earlier: number, bytes: Uint8Array) => number {
  const table = Int32Array.from({ length: 256 }, (_, byte) => {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? polynomial ^ (crc >>> 1) : crc >>> 1;
    return crc;
  });
  return (earlier, bytes) => {
    let crc = ~earlier;
    for (let at = 0; at < bytes.length; at++) crc = table[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
    return ~crc;
  };
}
