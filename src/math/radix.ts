const DIGIT_BITS = 11;
const DIGITS = 2 ** DIGIT_BITS;

/** The indices of the keys, by rising key, in linear time. Equal keys keep their order. */
export function risingOrder(keys: Float32Array): Uint32Array {
  // With its sign bit turned, and all others too if it is negative, a float sorts as a whole number.
  const words = new Uint32Array(keys.buffer, keys.byteOffset, keys.length).map(
    (word) => word ^ ((word >> 31) | (1 << 31)),
  );
  let order = words.map((_, index) => index);
  let sorted = new Uint32Array(keys.length);
  for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
    const starts = new Uint32Array(DIGITS + 1);
    for (let at = 0; at < words.length; at++) starts[((words[at] >>> shift) & (DIGITS - 1)) + 1]++;
    for (let digit = 0; digit < DIGITS; digit++) starts[digit + 1] += starts[digit];
    for (let at = 0; at < order.length; at++) sorted[starts[(words[order[at]] >>> shift) & (DIGITS - 1)]++] = order[at];
    [order, sorted] = [sorted, order];
  }
  return order;
}
