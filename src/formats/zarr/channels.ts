import { z } from 'zod';
import type { Range } from '../../data/arrays.ts';
import type { Channel } from '../../data/pyramid.ts';
import { hexColor } from '../objects/entries.ts';
import { type Document, member } from './documents.ts';

const WHITE = [1, 1, 1];

/** These are only hints, so one that is not valid is passed over. */
const hints = z
  .array(
    z
      .object({
        label: z.string().min(1).optional().catch(undefined),
        color: z.string().optional().catch(undefined),
        window: z.object({ start: z.number(), end: z.number() }).optional().catch(undefined),
        active: z.boolean().catch(true),
      })
      .catch({ active: true }),
  )
  .catch([]);

/** An image's channels, as its `omero` attribute would have them shown. */
export function channelsOf(ome: Document, count: number): Channel[] {
  const given = hints.parse(member(member(ome.json, 'omero'), 'channels'));
  return Array.from({ length: count }, (_, channel): Channel => {
    const { label, color, window, active = true } = given.at(channel) ?? {};
    return {
      name: label,
      color: hexColor(color ?? ''),
      window: window && window.start < window.end ? [window.start, window.end] : undefined,
      active,
    };
  });
}

/** The entry of `omero.channels` for a channel whose values have this range. */
export function describeChannel({ name, color, window, active }: Channel, [min, max]: Range): object {
  const [start, end] = window ?? [min, max];
  const digits = (color ?? WHITE).map((part) =>
    Math.round(part * 255)
      .toString(16)
      .padStart(2, '0'),
  );
  return { label: name, color: digits.join('').toUpperCase(), window: { min, max, start, end }, active };
}
