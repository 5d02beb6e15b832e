import type { z } from 'zod';
import { fileError, type InterlumeError } from '../../data/errors.ts';
import { LIMITS } from '../../data/limits.ts';
import { type Store, unlessForbidden } from '../store.ts';
import { decodeText, printable } from '../text.ts';

/** The JSON of one metadata file. */
export interface Document {
  /** The store's name and the file's key, for messages. */
  readonly name: string;
  readonly json: unknown;
}

/** An array or a group. */
export interface ZarrNode {
  readonly version: 2 | 3;
  /** From the store's root, and empty for the root. */
  readonly path: string;
  readonly attributes: Document;
  readonly array?: Document;
}

/** Python writes these numbers bare, which JSON forbids. Strings are matched only to be passed over. */
const BARE_WORDS = /"[^"\\]*(?:\\.[^"\\]*)*"?|(NaN|-?Infinity)/g;

export function keyOf(path: string, name: string): string {
  return path ? `${path}/${name}` : name;
}

/** Without a version, it is found out. */
export async function readNode(store: Store, path: string, version?: 2 | 3): Promise<ZarrNode | undefined> {
  const read = (name: string): Promise<Document | undefined> => readDocument(store, keyOf(path, name));
  const both = version === 2 ? undefined : await read('zarr.json');
  if (both) {
    const attributes = { name: both.name, json: member(both.json, 'attributes') ?? {} };
    return { version: 3, path, attributes, array: member(both.json, 'node_type') === 'group' ? undefined : both };
  }
  if (version === 3) return undefined;
  const [attributes, array] = await Promise.all([read('.zattrs'), read('.zarray')]);
  if (attributes) return { version: 2, path, attributes, array };
  return array && { version: 2, path, attributes: { name: array.name, json: {} }, array };
}

async function readDocument(store: Store, key: string): Promise<Document | undefined> {
  const name = `${store.name}: ${key}`;
  const bytes = await store.read(key, LIMITS.headerBytes).catch(unlessForbidden);
  if (!bytes) return undefined;
  try {
    return { name, json: JSON.parse(decodeText(bytes).replace(BARE_WORDS, (all, word) => (word ? `"${word}"` : all))) };
  } catch {
    throw fileError(name, 'is not valid JSON');
  }
}

export function member(json: unknown, key: string): unknown {
  return (json as Record<string, unknown> | null | undefined)?.[key];
}

export function parsed<Schema extends z.ZodType>(schema: Schema, document: Document): z.output<Schema> {
  const result = schema.safeParse(document.json);
  if (result.success) return result.data;
  throw invalid(document, result.error.issues[0].path.join('.') || 'content');
}

export function invalid({ name }: Document, key: string): InterlumeError {
  return fileError(name, `its ${printable(key, 80)} is missing or not valid`);
}
