import { expect } from 'vitest';
import type { Dataset } from '../../src/data/dataset.ts';
import { InterlumeError } from '../../src/data/errors.ts';
import { memorySource } from '../../src/formats/memory-source.ts';
import { type OpenOptions, openData, readOpened } from '../../src/formats/open.ts';
import type { GridReader } from '../../src/formats/opened.ts';
import type { ByteSource } from '../../src/formats/source.ts';
import { join } from '../support/writers.ts';

export type Bytes = string | Uint8Array;

export interface Options extends OpenOptions {
  siblings?: Record<string, Uint8Array>;
}

export async function readData(source: ByteSource, options: OpenOptions = {}): Promise<Dataset> {
  return readOpened(source.name, await openData(source, options), options.field);
}

export function read(name: string, bytes: Bytes, options: Options = {}): Promise<Dataset> {
  return readData(memorySource(name, join(bytes), options.siblings), options);
}

function readerOf<Kind extends Dataset['kind']>(kind: Kind) {
  return async (...file: Parameters<typeof read>) => {
    const data = await read(...file);
    expect(data.kind).toBe(kind);
    return data as Extract<Dataset, { kind: Kind }>;
  };
}

export const readGrid = readerOf('volume');
export const readMesh = readerOf('mesh');
export const readLines = readerOf('lines');

export async function openGrid(source: ByteSource): Promise<GridReader> {
  return (await openData(source)) as GridReader;
}

/** Asserts that the error is one clean line that begins with the file's name, and gives the rest of it. */
export function causeOf(name: string, error: unknown): string {
  if (!(error instanceof InterlumeError)) throw error;
  expect(error.message.slice(0, name.length + 2)).toBe(`${name}: `);
  expect(error.message).toMatch(/^\P{Cc}{1,400}$/u);
  return error.message.slice(name.length + 2);
}

export function failure(name: string, work: Promise<unknown>): Promise<string> {
  return work.then(
    () => expect.unreachable(`${name} was accepted`),
    (error) => causeOf(name, error),
  );
}

export function refusal(name: string, bytes: Bytes, options?: Options): Promise<string> {
  return failure(name, read(name, bytes, options));
}

export function expectClose(actual: ArrayLike<number> | undefined, expected: readonly number[]): void {
  expect(Array.from(actual ?? [])).toEqual(expected.map((value) => expect.closeTo(value, 4)));
}

export function fieldsOf({ fields }: Exclude<Dataset, { kind: 'volume' }>) {
  return fields.map(({ name, on, components, values }) => [name, on, components, [...values]]);
}
