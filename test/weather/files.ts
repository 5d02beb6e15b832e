import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import type { ByteSource } from '../../src/formats/source.ts';
import { join } from '../support/writers.ts';

/** One of the files that fixtures/make.py writes. */
export function fixture(name: string): Uint8Array {
  return new Uint8Array(gunzipSync(readFileSync(new URL(`fixtures/${name}.gz`, import.meta.url))));
}

/** A file of gigabytes that is nearly all zeros, with a count of the bytes that are read from it. */
export function sparseSource(name: string): ByteSource & { bytesRead: number } {
  const packed = Buffer.from(fixture(name));
  return {
    name,
    size: packed.readDoubleLE(0),
    bytesRead: 0,
    sibling: () => Promise.reject(new Error('it has none')),
    async read(offset, length) {
      const bytes = new Uint8Array(Math.min(length, this.size - offset));
      this.bytesRead += bytes.length;
      for (let at = 8; at < packed.length; at += 520) {
        const start = packed.readDoubleLE(at) - offset;
        if (start <= -512 || start >= bytes.length) continue;
        const block = packed.subarray(at + 8 + Math.max(0, -start), at + 8 + Math.min(512, bytes.length - start));
        bytes.set(block, Math.max(0, start));
      }
      return bytes;
    },
  };
}

type Attributes = Record<string, string | number | number[]>;
/** Its dimensions, separated by spaces; its values; and its attributes, among which `type` may be `short` or `float`. */
export type VariableSpec = [string, number[], Attributes?];

const word = (value: number) => new Uint8Array(new Int32Array([value]).buffer).reverse();
const padded = (bytes: Uint8Array) => join(bytes, new Uint8Array(-bytes.length & 3));
const text = (value: string) => join(word(Buffer.byteLength(value)), padded(join(value)));
const list = (tag: number, items: Uint8Array[]) => join(word(items.length && tag), word(items.length), ...items);
const doubles = (values: number[]) => Buffer.from(Float64Array.from(values).buffer).swap64();
const shorts = (values: number[]) => padded(Buffer.from(Int16Array.from(values).buffer).swap16());
const floats = (values: number[]) => Buffer.from(Float32Array.from(values).buffer).swap32();
const TYPES = {
  short: { code: 3, pack: shorts },
  float: { code: 5, pack: floats },
  double: { code: 6, pack: doubles },
};

function attributeList(attributes: Attributes): Uint8Array {
  const encoded = (value) =>
    typeof value === 'string'
      ? [word(2), text(value)]
      : [word(6), word([value].flat().length), doubles([value].flat())];
  return list(
    12,
    Object.entries(attributes).map(([name, value]) => join(text(name), ...encoded(value))),
  );
}

/** Classic NetCDF, for tests of what variables mean. The fixtures test the format itself. */
export function netCdf(
  sizes: Record<string, number>,
  variables: Record<string, VariableSpec>,
  global: Attributes = {},
): Uint8Array {
  const specs = Object.entries(variables);
  const data = specs.map(([, [, values, attributes]]) => TYPES[String(attributes?.type ?? 'double')].pack(values));
  const header = (start: number) => {
    let offset = start;
    const entries = specs.map(([name, [dimensions, , { type = 'double', ...attributes } = {}]], at) => {
      const axes = (dimensions.match(/\S+/g) ?? []).map((axis) => word(Object.keys(sizes).indexOf(axis)));
      offset += data[at].length;
      const place = [word(TYPES[String(type)].code), word(data[at].length), word(offset - data[at].length)];
      return join(text(name), word(axes.length), ...axes, attributeList(attributes), ...place);
    });
    const dimensions = Object.entries(sizes).map(([name, size]) => join(text(name), word(size)));
    return join('CDF\x01', word(0), list(10, dimensions), attributeList(global), list(11, entries));
  };
  return join(header(header(0).length), ...data);
}

/** One coordinate of every point. */
export function along({ positions }, axis: number): number[] {
  return Array.from<number>(positions).filter((_, at) => at % 3 === axis);
}

export { valuesOf } from '../support/fields.ts';
