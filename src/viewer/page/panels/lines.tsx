import { X } from 'lucide-preact';
import type { JSX } from 'preact';
import type { Rows } from '../../../math/curve.ts';
import type { Schema } from '../../../scene/json-schema.ts';
import { isKeys, type Keys, type Path } from '../../description.ts';
import type { LayerSummary } from '../../engine/summary.ts';
import { Button, Row, Section, Select } from '../controls/basics.tsx';
import { Slider } from '../controls/numbers.tsx';
import { CurveEditor } from '../curves/curve-editor.tsx';
import { barsPath } from '../curves/plot.tsx';
import { change } from '../form/context.ts';
import { Field, Fields } from '../form/field.tsx';
import { literalsOf, schemaAt } from '../form/schema.ts';
import { extentOf, percent, shareOf } from '../numbers.ts';
import { engine } from '../state/engine.ts';
import { useAnswer } from '../state/queries.ts';
import { edit, set, stated } from '../state/scene.ts';
import { summary } from '../state/view.ts';

/** Those that these sections have. */
export const LINE_KEYS = ['select', 'density', 'importance', 'occlusion', 'shadows'];

const PRESSURE_CHANGE = 'totalPressureDifference';
/** The keys of `occlusion` that each mode heeds. A mode that is not here gets them all. */
const OCCLUSION_KEYS: Readonly<Record<string, readonly string[]>> = {
  none: [],
  penalty: ['factor', 'blur'],
  weighting: ['lambda', 'blur', 'weights'],
  hierarchy: ['lambda', 'blur', 'weights'],
  optimization: ['strength', 'lambda', 'smoothing'],
};

interface LinesProps {
  readonly layer: number;
  readonly own: LayerSummary;
  readonly schema: Schema;
}

export function LinesSections(props: LinesProps): JSX.Element {
  const { layer, own, schema } = props;
  const path = ['layers', layer];
  const hasPressure = PRESSURE_CHANGE in (own.factors ?? {});
  const count = own.drawn && (
    <span class="count">{`${own.drawn.map((lines) => lines.toLocaleString('en')).join(' of ')} lines`}</span>
  );
  return (
    <>
      <Section title="Selection" closed={!hasPressure} after={count}>
        {hasPressure && <PressureSelection layer={layer} />}
        <Row label="Density" tip={schemaAt(schema, ['density']).description}>
          <Slider
            label="Density"
            range={[0.01, 1]}
            value={Number(stated([...path, 'density']) ?? 1)}
            onChange={(share) => set([...path, 'density'], share < 1 ? share : undefined)}
          />
        </Row>
        <Section inner closed title="By time, region and fields">
          <Fields
            schema={schemaAt(schema, ['select'])}
            path={[...path, 'select']}
            except={hasPressure ? ['minPressureDifference'] : []}
          />
        </Section>
      </Section>
      <Section title="Importance" closed={!hasPressure}>
        <Importance {...props} />
      </Section>
      <Section title="Occlusion and shadows" closed={!hasPressure}>
        <Occlusion {...props} />
        <Fields schema={schema} path={path} only={['shadows']} />
      </Section>
    </>
  );
}

function PressureSelection({ layer }: { readonly layer: number }): JSX.Element | null {
  const [histogram] = useAnswer(() => engine().histogram(layer, PRESSURE_CHANGE), [layer, summary.value?.id]);
  const path = ['layers', layer, 'select', 'minPressureDifference'];
  if (!histogram) return null;
  const least = Number(stated(path) ?? 0);
  const domain = extentOf([0, Math.floor(histogram.range[1])]);
  return (
    <>
      <div class="plot low" title="How many lines change their pressure by how much">
        <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden>
          <path class="bars" d={barsPath(histogram, domain)} />
        </svg>
        <div class="kept" style={{ left: percent(Math.min(shareOf(least, domain), 1)) }} />
        <span class="scale">{`Pressure change, 0 to ${domain[1]} hPa`}</span>
      </div>
      <Row label="At least, hPa" tip="The least change of a trajectory's pressure">
        <Slider
          label="Least pressure change"
          range={domain}
          value={least}
          onChange={(hPa) => set(path, hPa || undefined)}
        />
      </Row>
    </>
  );
}

function Importance({ layer, own, schema }: LinesProps): JSX.Element {
  const path = ['layers', layer, 'importance'];
  const titles = own.factors ?? {};
  const importance = stated(path);
  const factors = (isKeys(importance) ? (importance.factors ?? { [usualFactor(own)]: {} }) : {}) as Record<
    string,
    Keys
  >;
  const put = (next: Keys): unknown => {
    if (Object.keys(next).length) return set([...path, 'factors'], next);
    return edit(...['importance', 'occlusion', 'map'].map((key) => [['layers', layer, key], undefined] as const));
  };
  const unused = Object.entries(titles).filter(([name]) => !Object.hasOwn(factors, name));
  return (
    <>
      {Object.entries(factors).map(([name, keys]) => {
        const { [name]: _, ...others } = factors;
        const title = titles[name] ?? name;
        return (
          <Section
            key={name}
            inner
            title={title}
            after={<Button kind="icon" icon={X} label={`Remove ${title}`} onClick={() => put(others)} />}
          >
            <Factor layer={layer} name={name} keys={keys} onChange={(next) => put({ ...factors, [name]: next })} />
          </Section>
        );
      })}
      {!isKeys(importance) && <p class="hint">Factors say what matters along each line. The rest fades.</p>}
      <Row label="Add a factor">
        <Select
          label="Add a factor"
          value=""
          options={[['', 'choose…'], ...unused]}
          onChange={(name) => put({ ...factors, [name]: {} })}
        />
      </Row>
      {isKeys(importance) && (
        <Field schema={schemaAt(schema, ['importance', 'exponent'])} path={[...path, 'exponent']} />
      )}
    </>
  );
}

function usualFactor({ factors = {} }: LayerSummary): string {
  return PRESSURE_CHANGE in factors ? PRESSURE_CHANGE : 'curvature';
}

interface FactorProps {
  readonly layer: number;
  readonly name: string;
  readonly keys: Keys;
  readonly onChange: (keys: Keys) => unknown;
}

function Factor({ layer, name, keys, onChange }: FactorProps): JSX.Element | null {
  const [histogram] = useAnswer(() => engine().histogram(layer, name), [layer, name, summary.value?.id]);
  if (!histogram) return null;
  const { min = histogram.range[0], max = histogram.range[1], curve, ...others } = keys;
  const ramp = [
    [Number(min), 0],
    [Number(max), 1],
  ].sort(([a], [b]) => a - b);
  return (
    <>
      <CurveEditor
        name="Factor"
        top={1}
        height={(curve as Rows) ?? ramp}
        histogram={histogram}
        onChange={(_, rows) => onChange({ ...others, curve: rows })}
      />
      <Row label="Weight" tip="Its share in the importance">
        <Slider
          label={`Weight of ${name}`}
          range={[-1, 1]}
          value={Number(keys.weight ?? 1)}
          onChange={(weight) => onChange({ ...keys, weight })}
        />
      </Row>
    </>
  );
}

function Occlusion({ layer, schema }: LinesProps): JSX.Element {
  const path: Path = ['layers', layer, 'occlusion'];
  const own = schemaAt(schema, ['occlusion']);
  const modes = schemaAt(own, ['mode']);
  const mode = String(stated(path) ? (stated([...path, 'mode']) ?? modes.default) : 'none');
  const choose = (next: string): unknown =>
    next === 'none' ? change(path, undefined) : edit([[...path, 'mode'], next], ...withImportance(layer));
  return (
    <>
      <Row label="Occlusion" tip={modes.description}>
        <Select label="Occlusion" value={mode} options={literalsOf(modes).map(String)} onChange={choose} />
      </Row>
      <div class="nested">
        <Fields schema={own} path={path} only={OCCLUSION_KEYS[mode]} except={['mode']} />
      </div>
    </>
  );
}

/** The change that gives a layer the usual importance, if it has none. Occlusion and maps need one. */
export function withImportance(layer: number): (readonly [Path, unknown])[] {
  const path = ['layers', layer, 'importance'];
  return isKeys(stated(path)) ? [] : [[path, {}]];
}
