import { expect, test } from 'vitest';
import { strideThrough } from '../../src/render/composite/squares.ts';
import { ramp } from '../support/writers.ts';

const orderOf = (squares: number) => {
  const stride = strideThrough(squares, { software: true });
  return ramp(squares).map((turn) => (turn * stride) % squares);
};

test('every square of rays has one turn', () => {
  for (const squares of ramp(400).slice(1)) expect(new Set(orderOf(squares)).size).toBe(squares);
});

test.each([2, 4, 8])('each of %i threads gets its share of the top half of an image', (threads) => {
  const order = orderOf(256);
  for (const thread of ramp(threads)) {
    const own = order.slice((256 / threads) * thread, (256 / threads) * (thread + 1));
    expect(Math.abs(own.filter((square) => square < 128).length / own.length - 0.5)).toBeLessThan(0.1);
  }
});
