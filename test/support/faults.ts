import { expect } from 'vitest';
import { InterlumeError } from '../../src/node/index.ts';

/** Asserts that the work fails with a fault that the user can mend, told in one line, and gives that line. */
export async function faultOf(work: () => unknown): Promise<string> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof InterlumeError)) throw error;
    expect(error.message).toMatch(/^\P{Cc}+$/u);
    return error.message;
  }
  return expect.unreachable('it was accepted');
}
