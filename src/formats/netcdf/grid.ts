import { checkLimit, LIMITS } from '../../data/limits.ts';
import { checkSlab, checkTransform } from '../grid-reader.ts';
import type { GridReader } from '../opened.ts';
import { type Input, warnAbout } from '../reader.ts';
import { quote } from '../text.ts';
import { chosenMember } from '../weather/member.ts';
import { type Quantity, quantitiesOf } from './channels.ts';
import { type GridVariables, spanAlong, timeAxisOf } from './grid-axes.ts';
import { placementOf } from './grid-placement.ts';
import type { Group } from './model.ts';
import { isMemberDimension } from './roles.ts';
import { clockOf } from './times.ts';
import { readWhole } from './values.ts';

/** The time steps of one member of a grid. */
export interface Steps {
  readonly count: number;
  readonly hours?: readonly number[];
  readonly facts: Readonly<Record<string, unknown>>;
  /** `order` gives the file's level for each slice, where they differ. */
  read(
    quantity: Quantity,
    step: number,
    first: number,
    count: number,
    order?: readonly number[],
  ): Promise<Float32Array>;
}

export async function stepsOf(input: Input, group: Group, grid: GridVariables): Promise<Steps> {
  const { x, y, z, variables } = grid;
  const time = timeAxisOf(group, grid);
  checkLimit(input.source.name, 'time steps', time?.length ?? 1, LIMITS.axisLength);
  const others = new Map(
    variables.flatMap(({ dimensions, shape }) => dimensions.map((name, axis) => [name, shape[axis]] as const)),
  );
  for (const axis of [x, y, z, time]) if (axis) others.delete(axis.dimension);
  const [ensemble, members] = [...others].find(([name]) => isMemberDimension(group, name)) ?? [];
  const member = chosenMember(input, members ?? 1);
  for (const [name, length] of others) {
    if (name !== ensemble && length > 1)
      warnAbout(input, `only the first of ${length} entries along ${quote(name)} is read`);
  }
  const clock = time?.coordinate && clockOf(time.coordinate, await readWhole(input.source.name, time.coordinate), true);
  return {
    count: time?.length ?? 1,
    hours: clock?.hours.every(Number.isFinite) ? Array.from(clock.hours) : undefined,
    facts: { timeSteps: time?.length, referenceTime: clock?.referenceTime, members },
    async read({ read }, step, first, count, order) {
      const fixed = new Map<string, number>();
      if (time) fixed.set(time.dimension, step);
      if (ensemble) fixed.set(ensemble, member);
      const levels = (start: number, count: number): Promise<Float32Array> =>
        read({ spans: [...(z ? [{ dimension: z.dimension, start, count }] : []), spanAlong(y), spanAlong(x)], fixed });
      if (!order) return levels(first, count);
      const area = x.length * y.length;
      const slab = new Float32Array(count * area);
      for (let slice = 0; slice < count; slice++) slab.set(await levels(order[first + slice], 1), slice * area);
      return slab;
    },
  };
}

/** Each variable is a channel. `otherFields` are the file's variables on other axes. */
export async function openGrid(
  input: Input,
  group: Group,
  grid: GridVariables,
  otherFields: readonly string[],
): Promise<GridReader> {
  const file = input.source.name;
  const { layout, order, projected, isAtmosphere, facts } = await placementOf(input, grid);
  checkTransform(file, layout.worldFromIndex);
  const steps = await stepsOf(input, group, grid);
  const { quantities, winds } = quantitiesOf(file, grid.variables);
  const header = {
    ...layout,
    slope: 1,
    intercept: 0,
    type: 'float32' as const,
    volumes: steps.count * quantities.length,
    channels: quantities.map(({ name, unit }) => ({ name, unit, active: false })),
    hours: steps.hours,
    winds: isAtmosphere ? winds : undefined,
    projected,
    otherFields,
    facts: { ...facts, ...steps.facts, otherFields: otherFields.length ? otherFields : undefined },
  };

  async function readSlab(first: number, count: number, volume = 0): Promise<Float32Array> {
    checkSlab(file, header, first, count, volume);
    return steps.read(
      quantities[volume % quantities.length],
      Math.floor(volume / quantities.length),
      first,
      count,
      order,
    );
  }
  return { kind: 'volume', header, readSlab };
}
