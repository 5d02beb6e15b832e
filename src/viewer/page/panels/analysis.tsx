import type { JSX } from 'preact';
import type { Range } from '../../../data/arrays.ts';
import type { BrickStats } from '../../../render/bricks/streamer.ts';
import { colormapRows } from '../../../scene/colormaps.ts';
import type { Shown } from '../../engine/frames.ts';
import { Facts, type Option, Row, Section, Select } from '../controls/basics.tsx';
import { gradientCss } from '../controls/colors.tsx';
import { Axis, barsPath } from '../curves/plot.tsx';
import { Fields } from '../form/field.tsx';
import { layerSchema, literalsOf, sceneSchema, schemaAt } from '../form/schema.ts';
import { megabytes, percent } from '../numbers.ts';
import { host } from '../state/engine.ts';
import { layerName } from '../state/layers.ts';
import { type Change, description, edit, stated } from '../state/scene.ts';
import { measured, showsComplexity, summary } from '../state/view.ts';
import { withImportance } from './lines.tsx';

const COMPLEXITY = 'complexity';
const VIEWS: Readonly<Record<string, string>> = {
  image: 'The picture',
  rays: 'Ray and brick states',
  k: 'The k that cells need',
};
const KEYS: Readonly<Record<string, readonly (readonly [string, string])[]>> = {
  rays: [
    ['#0c0', 'skipped as empty'],
    ['#e00', 'sampled'],
    ['#22f', 'ended, opaque'],
  ],
  k: [
    ['#009e73', 'up to 2'],
    ['#f0e342', 'up to 6'],
    ['#bf1a00', 'more'],
  ],
};
const STRATEGY_KEYS = [
  'store',
  'resolve',
  'sort',
  'localArray',
  'classification',
  'step',
  'brickSize',
  'brickRequests',
  'memory',
];

export function AnalysisPanel(): JSX.Element {
  const { analysis, stats, width, height, final } = measured.value ?? {};
  const layers = summary.value?.layers ?? [];
  const schema = schemaAt(sceneSchema(), ['render']);
  return (
    <>
      <Section title="Show">
        <ViewChoice />
      </Section>
      <Section title="Depth complexity">
        {analysis ? <Complexity analysis={analysis} /> : <p class="hint">Measuring…</p>}
      </Section>
      {analysis && stats && (
        <Section
          title="Stages"
          after={
            <span class="count">{`${milliseconds(stats.ms)}, ${final ? '' : 'draft of '}${width} × ${height}`}</span>
          }
        >
          <Bars values={analysis.stages} text={milliseconds} />
          <Facts
            rows={[
              ['Fragments', stats.fragments.toLocaleString('en')],
              ['Tiles', String(stats.tiles)],
              ['Adapter', host.value?.adapter ?? ''],
            ]}
          />
        </Section>
      )}
      {stats?.bricks && <Bricks bricks={stats.bricks} />}
      <Section title="Strategies">
        <Fields schema={schema} path={['render']} only={STRATEGY_KEYS} />
        {layers.map(
          ({ type }, index) =>
            type === 'cells' && (
              <Section key={index} inner title={layerName(index)}>
                <Fields schema={layerSchema(type)} path={['layers', index]} only={['method', 'k', 'order']} />
              </Section>
            ),
        )}
      </Section>
      {analysis && stats?.store && (
        <Section title="Memory of each store" after={<span class="count">{`${stats.store} is in use`}</span>}>
          <Bars values={analysis.storeBytes} text={megabytes} />
        </Section>
      )}
    </>
  );
}

/** One choice among all that can stand in the picture's place. All but depth complexity are keys of the scene. */
function ViewChoice(): JSX.Element {
  const layers = summary.value?.layers ?? [];
  const lines = description.value.layers.flatMap((_, index) => (layers[index]?.factors ? index : []));
  const maps = lines.length ? literalsOf(schemaAt(layerSchema('lines'), ['map'])).map(String) : [];
  const views = literalsOf(schemaAt(sceneSchema(), ['render', 'view']))
    .map(String)
    .filter((view) => view !== 'k' || layers.some(({ type }) => type === 'cells'));
  const map = lines.map((index) => stated(['layers', index, 'map'])).find(Boolean);
  const value = showsComplexity.value ? COMPLEXITY : String(map ?? stated(['render', 'view']) ?? views[0]);
  const options: Option[] = [
    ...views.map((view) => [view, VIEWS[view] ?? view] as const).toSpliced(1, 0, [COMPLEXITY, 'Depth complexity']),
    ...maps.map((name) => [name, `Lines: ${name} map`] as const),
  ];
  const choose = (next: string): void => {
    const isMap = maps.includes(next);
    showsComplexity.value = next === COMPLEXITY;
    edit(
      [['render', 'view'], views.indexOf(next) > 0 ? next : undefined],
      ...lines.flatMap((index): Change[] => [
        [['layers', index, 'map'], isMap ? next : undefined],
        ...(['importance', 'depth'].includes(next) ? withImportance(index) : []),
      ]),
    );
  };
  return (
    <>
      <Row label="In the view">
        <Select label="In the view" value={value} options={options} onChange={choose} />
      </Row>
      {KEYS[value] && (
        <ul class="key">
          {KEYS[value].map(([background, text]) => (
            <li key={text}>
              <span class="swatch" style={{ background }} />
              {text}
            </li>
          ))}
        </ul>
      )}
    </>
  );
}

function Complexity({
  analysis: { histogram, percentiles },
}: {
  readonly analysis: NonNullable<Shown['analysis']>;
}): JSX.Element {
  const most = histogram.length - 1;
  if (most < 1) return <p class="hint">No ray of this view counts any surface or face.</p>;
  const span: Range = [0.5, most + 0.5];
  return (
    <>
      <div class="curve" role="img" aria-label="Histogram of depth complexity">
        <div class="plot">
          <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden>
            <path class="bars strong" d={barsPath({ counts: histogram.slice(1), span }, span)} />
          </svg>
          <span class="scale right">Pixels, on a log scale</span>
        </div>
        {showsComplexity.value && (
          <div
            class="colors"
            style={{ background: gradientCss(colormapRows('viridis', [1, Math.max(most, 2)]), span) }}
          />
        )}
        <Axis domain={span} whole />
      </div>
      <Facts
        rows={[
          ['Median', String(percentiles[50])],
          ['99th percentile', String(percentiles[99])],
          ['Greatest', String(most)],
        ]}
      />
    </>
  );
}

function Bricks({ bricks }: { readonly bricks: BrickStats }): JSX.Element {
  const { workingSet, workingSetBytes, poolBytes, uploaded, bytesRead, passes, stages } = bricks;
  return (
    <Section title="Bricks">
      <Facts
        rows={[
          [
            'Entered by rays',
            `${workingSet.toLocaleString('en')} (${megabytes(workingSetBytes)} of ${megabytes(poolBytes)})`,
          ],
          ['Uploaded for this frame', `${uploaded.toLocaleString('en')} (${megabytes(bytesRead)} read)`],
          ['Passes', String(passes)],
        ]}
      />
      <Bars values={stages} text={milliseconds} />
    </Section>
  );
}

function Bars({
  values,
  text,
}: {
  readonly values: Readonly<Record<string, number>>;
  readonly text: (value: number) => string;
}): JSX.Element {
  const most = Math.max(...Object.values(values)) || 1;
  return (
    <dl class="meters">
      {Object.entries(values).map(([name, value]) => (
        <div key={name} style={{ '--filled': percent(value / most) }}>
          <dt>{name}</dt>
          <dd>{text(value)}</dd>
        </div>
      ))}
    </dl>
  );
}

function milliseconds(ms: number): string {
  return `${ms.toLocaleString('en', { maximumFractionDigits: ms < 10 ? 1 : 0 })} ms`;
}
