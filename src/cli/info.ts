import { openSource } from '../node/open-source.ts';
import { factsOf } from '../scene/facts.ts';
import { printTable, warn } from './terminal.ts';

interface InfoFlags {
  readonly json?: boolean;
  readonly field?: string;
  readonly scan?: boolean;
}

export async function info(file: string, { json, field, scan }: InfoFlags): Promise<void> {
  const facts = await factsOf(await openSource(file), { field, scan, warn });
  if (json) {
    process.stdout.write(`${JSON.stringify(facts)}\n`);
    return;
  }
  const known = Object.entries(facts).filter(([, value]) => [value ?? []].flat().length > 0);
  printTable(known.map(([name, value]) => [name, describe(name, [value].flat().map(short))]));
}

function describe(name: string, values: string[]): string {
  if (name === 'bounds')
    return [...'xyz'].map((axis, at) => `${axis} ${values[2 * at]} to ${values[2 * at + 1]}`).join(', ');
  return values.join({ range: ' to ', dims: ' × ', spacing: ' × ', chunks: ' × ' }[name] ?? ', ');
}

function short(value: unknown): string {
  if (Array.isArray(value)) return value.join(' × ');
  return String(typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(7)) : value);
}
