import type { MeasuredObject } from '../formats/objects/measure.ts';
import { readObjectTable } from '../formats/objects/table.ts';
import { openSource } from '../node/open-source.ts';
import { openWithSeries } from '../scene/animation/series.ts';
import { factsOf } from '../scene/facts.ts';
import { oneLine, printTable, warn } from './terminal.ts';

interface InfoFlags {
  readonly json?: boolean;
  readonly field?: string;
  readonly scan?: boolean;
  readonly names?: string;
}

export async function info(file: string, { json, field, scan, names }: InfoFlags): Promise<void> {
  const table = names === undefined ? undefined : await readObjectTable(await openSource(names), warn);
  const source = await openWithSeries(openSource, file);
  const { series } = source;
  const ofSeries = series && { timeSteps: series.times.length, times: [series.times[0], series.times.at(-1)] };
  const first = (await series?.open(0)) ?? source;
  const facts = { ...(await factsOf(first, { field, scan, names: table, warn })), ...ofSeries };
  if (json) {
    process.stdout.write(`${JSON.stringify(facts)}\n`);
    return;
  }
  const known = Object.entries({ ...facts, objects: facts.objects?.length }).filter(
    ([, value]) => [value ?? []].flat().length > 0,
  );
  printTable(known.map(([name, value]) => [name, describe(name, [value].flat().map(short))]));
  if (facts.objects?.length) printObjects(facts.objects);
}

/** The name comes last, where its length upsets no other column. */
function printObjects(objects: readonly MeasuredObject[]): void {
  const titles = (['layer', 'id', 'voxels', 'volume'] as const).filter((title) => objects[0][title] !== undefined);
  const columns = titles.map((title) => {
    const cells = [title, ...objects.map((object) => short(object[title]))];
    const width = cells.reduce((widest, cell) => Math.max(widest, cell.length), 0);
    return cells.map((cell) => cell.padStart(width));
  });
  columns.push(['name', ...objects.map(({ name = '' }) => oneLine(name))]);
  const lines = columns[0].map((_, row) => columns.map((cells) => cells[row]).join('  '));
  process.stdout.write(`\n${lines.map((line) => `${line.trimEnd()}\n`).join('')}`);
}

function describe(name: string, values: string[]): string {
  if (name === 'bounds')
    return [...'xyz'].map((axis, at) => `${axis} ${values[2 * at]} to ${values[2 * at + 1]}`).join(', ');
  return values.join({ range: ' to ', times: ' to ', dims: ' × ', spacing: ' × ', chunks: ' × ' }[name] ?? ', ');
}

function short(value: unknown): string {
  if (Array.isArray(value)) return value.join(' × ');
  return String(typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(7)) : value);
}
