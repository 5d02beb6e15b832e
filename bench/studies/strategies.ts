import { measure, type Timing, wholeFrame } from '../measure.ts';
import { samePicture } from '../pictures.ts';
import { count, milliseconds, speed } from '../report.ts';
import {
  type Context,
  type Effort,
  type Findings,
  type Study,
  type Subject,
  staticArray,
  type Table,
  type Target,
} from '../study.ts';
import { withSettings } from '../variants.ts';

const USUAL_SCENES = ['quads', 'hybrid', 'tubes', 'deep'];
const STORES = ['ffb', 'dfb', 'ppll', 'paged'] as const;
const RESOLVES = ['static', 'ppao', 'ppdp', 'ppao+ppdp', 'heap'] as const;
const CHOICES = STORES.flatMap((store) => RESOLVES.map((resolve) => ({ store, resolve })));
/** Of `auto` over the best exact fixed choice. */
const MOST_SLOWDOWN = 1.25;

type FixedTiming = Timing & (typeof CHOICES)[number];

interface Race {
  readonly name: string;
  readonly fixed: readonly FixedTiming[];
  /** The fastest of those that are exact. */
  readonly best: FixedTiming;
  readonly auto: Timing;
}

/** Figure 6 of Lindholm and others 2015, with `auto` in the same race. */
export const strategies: Study = {
  title: 'Stores and resolves',
  async run({ subjects, effort }: Context): Promise<Findings> {
    const races: Race[] = [];
    for await (const subject of subjects(USUAL_SCENES)) races.push(await race(subject, effort));
    return { tables: [...races.map(matrixOf), autoTable(races)], targets: races.flatMap(targetsOf) };
  },
};

async function race({ name, scene }: Subject, effort: Effort): Promise<Race> {
  const settings = [{ store: 'auto', resolve: 'auto' } as const, ...CHOICES];
  const contenders = settings.map((choice) => {
    const localArray = choice.resolve === 'static' ? staticArray(effort) : effort.localArray;
    return withSettings(scene, { ...choice, localArray });
  });
  const [auto, ...timings] = await measure(contenders, wholeFrame, effort.runs);
  const fixed = timings.map((timing, at) => ({ ...timing, ...CHOICES[at] }));
  const [best] = fixed.filter(({ frame }) => frame.stats.exact).sort((a, b) => a.ms - b.ms);
  return { name, fixed, best, auto };
}

function matrixOf({ name, fixed, auto }: Race): Table {
  const rowOf = (wanted: string): FixedTiming[] => fixed.filter(({ store }) => store === wanted);
  const [baseline] = rowOf('ppll');
  const { width, height, stats } = auto.frame;
  return {
    caption:
      `**${name}**: ${width} × ${height} pixels, ${count(stats.fragments)} fragments, depth complexity up to ` +
      `${count(stats.maxDepthComplexity)}. Speed of the frame over \`ppll\` with \`static\`, which took ${milliseconds(baseline)}.`,
    header: ['Store', ...RESOLVES.map((resolve) => `\`${resolve}\``)],
    rows: STORES.map((store) => [`\`${store}\``, ...rowOf(store).map((timing) => speed(timing, baseline))]),
  };
}

function autoTable(races: readonly Race[]): Table {
  return {
    caption: '`auto` against the best exact fixed choice.',
    header: ['Scene', 'Best fixed choice', 'Its time', 'Store of `auto`', 'Time of `auto`', 'Ratio'],
    rows: races.map(({ name, best, auto }) => [
      name,
      `\`${best.store}\`, \`${best.resolve}\``,
      milliseconds(best),
      `\`${auto.frame.stats.store ?? 'none'}\``,
      milliseconds(auto),
      (auto.ms / best.ms).toFixed(2),
    ]),
  };
}

function targetsOf({ name, fixed, best, auto }: Race): Target[] {
  const agree = fixed.every(({ frame }) => !frame.stats.exact || samePicture(frame, auto.frame));
  return [
    {
      claim: `on ${name}, \`auto\` is exact, and every exact choice gives its picture`,
      met: auto.frame.stats.exact && agree,
      timed: false,
    },
    {
      claim: `on ${name}, \`auto\` takes at most ${MOST_SLOWDOWN} times the best`,
      met: auto.ms <= MOST_SLOWDOWN * best.ms,
      timed: true,
    },
  ];
}
