import { rgb } from 'd3-color';
import { z } from 'zod';
import { LIMITS } from '../data/limits.ts';
import { quote } from '../formats/text.ts';
import { nearest } from './nearest.ts';

// The kinds of value that the schema is built from.

export const share = z.number().min(0).max(1);

export const point = z.tuple([z.number(), z.number(), z.number()], 'must be three numbers').readonly();

export const direction = point.refine((vector) => vector.some(Boolean), 'is zero, so it gives no direction');

const cssColor = z.string().transform((text, context) => {
  const { r, g, b, opacity } = rgb(text);
  if (opacity === 1)
    return [r, g, b].map((channel) => Math.min(Math.max(channel / 255, 0), 1)) as [number, number, number];
  const cause = Number.isNaN(opacity) ? 'is no CSS colour' : 'has an alpha, which a colour here may not have';
  context.issues.push({ code: 'custom', input: text, message: `${quote(text)} ${cause}` });
  return z.NEVER;
});

export const color = z.union(
  [z.tuple([share, share, share]).readonly(), cssColor],
  'must be [r, g, b] from 0 to 1, or CSS text',
);

/** Rows of a value and then `channels` numbers from 0 to 1. */
export function rows(
  channels: readonly string[],
): z.ZodType<readonly (readonly number[])[], readonly (readonly number[])[]> {
  const row = z.tuple(
    [z.number(), ...channels.map(() => share)] as [z.ZodNumber, ...z.ZodNumber[]],
    `must be [value, ${channels.join(', ')}]`,
  );
  return z
    .array(row)
    .min(1)
    .max(LIMITS.transferRows)
    .refine(
      (all: readonly (readonly number[])[]) => all.every((next, at) => at === 0 || next[0] >= all[at - 1][0]),
      'must have its values in rising order',
    );
}

/** An object that refuses unknown keys, and suggests the nearest known one. */
export function keys<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys' ? unknown('key', issue.keys[0], Object.keys(shape)) : undefined,
  });
}

export function choice<const Names extends readonly [string, ...string[]]>(
  names: Names,
): z.ZodEnum<{ [Name in Names[number]]: Name }> {
  return z.enum(names, { error: ({ input }) => `${quote(String(input))} is not one of ${names.join(', ')}` });
}

export function unknown(what: string, name: string, known: readonly string[]): string {
  const suggestion = nearest(name, known);
  return `unknown ${what}; ${suggestion ? `did you mean "${suggestion}"?` : `there are ${known.join(', ')}`}`;
}
