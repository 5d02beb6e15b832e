import { fileError } from '../data/errors.ts';
import type { GridHeader } from './opened.ts';
import { counted, quote, quoteSome } from './text.ts';

/** By a channel's name, or a volume's number; -1 where there is none. */
export function numberOf({ volumes, channels = [] }: Pick<GridHeader, 'volumes' | 'channels'>, field: string): number {
  if (/^\d+$/.test(field) && Number(field) < volumes) return Number(field);
  return channels.findIndex(({ name }) => name === field);
}

/** The volume that a field and a time step name, as `readSlab` takes it. */
export function volumeNumber(
  file: string,
  header: Pick<GridHeader, 'volumes' | 'channels' | 'otherFields'>,
  field = '0',
  time = 0,
): number {
  const { volumes, channels = [], otherFields = [] } = header;
  const number = numberOf(header, field);
  if (number < 0) {
    const names = channels.flatMap(({ name }) => name || []);
    const choices = `${counted(volumes, 'volume')}, numbered from 0${names.length ? `, with the channels ${quoteSome(names)}` : ''}`;
    const others = otherFields.length ? `; on other axes, ${quoteSome(otherFields)}` : '';
    throw fileError(file, `has no field ${quote(field)}; it has ${choices}${others}`);
  }
  const inStep = Math.max(channels.length, 1);
  if (number + time * inStep >= volumes) {
    throw fileError(file, `has no time ${time}; it has ${counted(volumes / inStep, 'time step')}, numbered from 0`);
  }
  return number + time * inStep;
}
