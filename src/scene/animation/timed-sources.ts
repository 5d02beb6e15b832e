import type { LayerData } from '../../data/dataset.ts';
import { fileError } from '../../data/errors.ts';
import type { Field, Geometry } from '../../data/geometry.ts';
import { cached } from '../../data/memo.ts';
import { statisticsOf } from '../../data/statistics.ts';
import { type OpenOptions, openData } from '../../formats/open.ts';
import type { GridHeader } from '../../formats/opened.ts';
import { numberOf } from '../../formats/volume-number.ts';
import type { LoadedLayer } from '../looks/loaded.ts';
import { checkStep, hasSteps, type LayerSource, type OpenSource, Sources, stepsOf } from '../sources.ts';
import type { Keeper } from './keeper.ts';
import type { Series, SeriesSource } from './series.ts';
import { type Clock, stepAt, type Times, timesOf } from './times.ts';

/** What a file is opened for. */
type Choice = Pick<OpenOptions, 'kind' | 'member' | 'field'>;

/** The sources of a scene at one time. Where a layer names no step, it reads the one that is current then. */
export class TimedSources extends Sources {
  private readonly keeper: Keeper;
  private readonly time: number | undefined;
  private readonly timed = new Map<string, Promise<LayerSource>>();
  /** By the name of their source. */
  private readonly clocks = new Map<string, Clock>();
  private readonly followed = new Set<Clock>();
  /** The date of time 0, in hours: that of the first source that has one. */
  private origin?: number;

  /** `open` knows series, and gives the keeper's files. With no time, all is as its file begins, and trajectories are whole. */
  constructor(open: OpenSource, warn: OpenOptions['warn'], keeper: Keeper, time?: number) {
    super(open, warn);
    this.keeper = keeper;
    this.time = time;
  }

  /** Of all that has been read so far. */
  times(): Times | undefined {
    return timesOf([...this.followed], this.origin);
  }

  override get(location: string, kind?: Choice['kind'], member?: number, field?: string): Promise<LayerSource> {
    const key = JSON.stringify([location, kind, member, field]);
    return cached(this.timed, key, () => this.openTimed(location, { kind, member, field }));
  }

  /** Gives lines with times, and with no time of their own, that of the scene. */
  moved(layer: LoadedLayer): LoadedLayer {
    const { data, name } = layer;
    const keys = layer.keys as { readonly time?: number; readonly interval?: number };
    const field = data.kind === 'lines' && data.fields.find((own) => own.name === 'time' && own.on === 'points');
    if (!field || keys.time !== undefined) return layer;
    const [first, last] = statisticsOf(field.values).range;
    const steps = this.clocks.get(name);
    // Lines that are themselves one step of a series are shown whole. Those that were traced through one are not.
    const isTraced = 'tolerance' in keys;
    if (first === last || (steps && this.followed.has(steps) && !isTraced)) return layer;
    // Path lines count from their source's first step, and perhaps in a unit of their own.
    const pace = steps && keys.interval ? keys.interval / (steps.times[1] - steps.times[0]) : 1;
    const offset = steps ? steps.offset + steps.times[0] : this.offsetOf(data.facts);
    this.followed.add({ times: [first / pace, last / pace], offset, continuous: true, inHours: field.unit === 'h' });
    if (this.time === undefined) return layer;
    const time = Math.min(Math.max((this.time - offset) * pace, first), last);
    return { ...layer, keys: { ...layer.keys, time } } as LoadedLayer;
  }

  private async openTimed(location: string, choice: Choice): Promise<LayerSource> {
    const { name, series }: SeriesSource = await this.open(location);
    if (series) return this.ofSeries(location, name, series, choice);
    const source = await super.get(location, choice.kind, choice.member, choice.field);
    if (source.kind === 'volume') return this.ofVolumes(source);
    return source.kind === 'cells' || source.kind === 'mesh' ? this.ofCurvedGrid(location, source, choice) : source;
  }

  private ofVolumes(source: LayerSource): LayerSource {
    const { name, header, channels, objects } = source;
    if (!hasSteps(source)) return source;
    const clock = this.clockOf(name, stepsOf(source), header.hours, header.facts);
    // A field may also name a volume outright, and with that its step.
    const isOpen = (field?: string): boolean =>
      field === undefined || numberOf(header, field) < (channels.length || (objects ? 1 : 0));
    return { ...source, read: (field, step) => source.read(field, step ?? (isOpen(field) ? this.follow(clock) : 0)) };
  }

  /** A rotated or curvilinear grid is read as cells, or with one level as a mesh. Its fields at later steps are named `NAME@STEP`. */
  private async ofCurvedGrid(location: string, source: LayerSource, { member }: Choice): Promise<LayerSource> {
    const { facts, hours, fields } = (await source.read()) as Geometry;
    const steps = Number(facts?.timeSteps ?? 1);
    if (steps < 2) return source;
    const clock = this.clockOf(source.name, steps, hours, facts);
    const names = fields.map(({ name }) => name).filter((name) => !name.includes('@'));
    const read: LayerSource['read'] = async (field, step = this.follow(clock)) => {
      const first = (await source.read(field)) as Geometry & LayerData;
      if (!step) return first;
      return this.keeper.kept([location, member, names, step], async () => {
        const wanted = names.map((name) => `${name}@${step}`);
        // `field` picks among the file's grids.
        const later = (await openData(await this.open(location), {
          member,
          field: names[0],
          fields: wanted,
        })) as Geometry;
        const atStep = ({ name }: Field): Field | undefined =>
          later.fields.find((own) => own.name === `${name}@${step}`);
        return { ...first, fields: fields.map((own) => ({ ...(atStep(own) ?? own), name: own.name })) };
      });
    };
    return { ...source, read, header: { volumes: steps, hours, facts } };
  }

  private async ofSeries(location: string, name: string, series: Series, choice: Choice): Promise<LayerSource> {
    const { times } = series;
    const clock = { times, offset: 0 };
    this.clocks.set(name, clock);
    const files = new Sources((step) => {
      const key = `${location}\0${series.keyOf(Number(step))}`;
      return this.keeper.file(key, location, () => series.open(Number(step)));
    }, this.warn);
    const fileOf = (step: number): Promise<LayerSource> => {
      files.fields = this.fields;
      return files.get(String(step), choice.kind, choice.member, choice.field);
    };
    const current = await fileOf(stepAt(times, this.time ?? -Infinity));
    const { header, channels } = current;
    if (channels.length && stepsOf(current) > 1)
      this.warn?.(`${name}: only the first of each file's time steps is shown`);
    const read: LayerSource['read'] = async (field, step = this.follow(clock)) => {
      checkStep(name, step, times.length);
      const file = await fileOf(step);
      if (file.kind !== current.kind)
        throw fileError(file.name, `holds a ${file.kind} layer's data, unlike ${current.name} of the same series`);
      return file.read(field);
    };
    return {
      ...current,
      name,
      read,
      labelImages: async () => [],
      header: {
        ...header,
        volumes: times.length * Math.max(channels.length, 1),
        get hours(): number[] {
          return times.map((time) => time - times[0]);
        },
      },
    };
  }

  private clockOf(name: string, steps: number, hours: GridHeader['hours'], facts: GridHeader['facts']): Clock {
    const inHours = Boolean(hours?.every((hour, step) => !step || hour > hours[step - 1]));
    const clock = inHours
      ? { times: hours as number[], offset: this.offsetOf(facts), inHours }
      : { times: Array.from({ length: steps }, (_, step) => step), offset: 0 };
    this.clocks.set(name, clock);
    return clock;
  }

  private offsetOf(facts: GridHeader['facts']): number {
    const date = Date.parse(String(facts?.referenceTime)) / 3.6e6;
    if (Number.isNaN(date)) return 0;
    this.origin ??= date;
    return date - this.origin;
  }

  private follow(clock: Clock): number {
    if (clock.times.length > 1) this.followed.add(clock);
    return stepAt(clock.times, (this.time ?? -Infinity) - clock.offset);
  }
}
