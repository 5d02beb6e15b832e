import { ArrowLeftRight, Maximize2, RotateCcw, ZoomIn } from 'lucide-preact';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Range } from '../../../data/arrays.ts';
import { type Rows, spanOf, stretched } from '../../../math/curve.ts';
import { COLORMAP_NAMES, colormapRows } from '../../../scene/colormaps.ts';
import { LOOKS } from '../../../scene/presets/looks.ts';
import { isKeys, type Keys, type Path, valueAt } from '../../description.ts';
import type { LayerSummary } from '../../engine/summary.ts';
import { isPlace, nameOf } from '../../places.ts';
import { Button, type Option, Row, Select, Switch } from '../controls/basics.tsx';
import { gradientCss } from '../controls/colors.tsx';
import { NumberInput } from '../controls/numbers.tsx';
import { extentOf, rounded } from '../numbers.ts';
import { pickOne } from '../state/dropping.ts';
import { engine } from '../state/engine.ts';
import { useAnswer } from '../state/queries.ts';
import { type Change, edit, loaded, stated } from '../state/scene.ts';
import { summary } from '../state/view.ts';
import { CurveEditor, type Part } from './curve-editor.tsx';
import { GradientEditor, type Level } from './gradient-editor.tsx';
import { isRows, reversed, thinned, tidied } from './rows.ts';

interface Curves {
  readonly color: Rows;
  readonly opacity?: Rows;
  readonly byGradient?: readonly Level[];
}

interface TransferProps {
  readonly layer: number;
  /** The layer or the object that has the `transfer` key. */
  readonly holder: Path;
  readonly kind: LayerSummary['curves'];
  /** As they are drawn. */
  readonly actual: Curves;
  /** Whether the curves can depend on the gradient too. */
  readonly hasGradients: boolean;
}

export function TransferEditor({ layer, holder, kind, actual, hasGradients }: TransferProps): JSX.Element {
  const [isZoomed, setZoomed] = useState(false);
  const [wanted, selectLevel] = useState(1);
  const own = drawableTransfer([...holder, 'transfer']);
  const color = Array.isArray(own.color) ? (own.color as Rows) : tidied(thinned(actual.color));
  const levels = own.byGradient as readonly Level[] | undefined;
  const at = Math.min(wanted, (levels?.length ?? 1) - 1);
  const level = levels?.[at];
  // On a surface, the opacities may be over another field.
  const plain = stated([...holder, 'opacityField'])
    ? undefined
    : ((own.opacity as Rows) ?? actual.opacity ?? opaque(color));
  const opacity = level?.opacity ?? plain;
  const id = summary.value?.id;
  const [histogram] = useAnswer(() => engine().histogram(layer), [layer, id]);
  const [joint] = useAnswer(() => levels && engine().jointHistogram(layer), [layer, id, Boolean(levels)]);

  const all = [color, ...(levels?.map((one) => one.opacity) ?? [plain ?? []])];
  const span = extentOf(all.flat().map(([value]) => value));
  const margin = 0.08 * (span[1] - span[0]);
  const domain = isZoomed
    ? extentOf([span[0] - margin, span[1] + margin])
    : extentOf([...span, ...(histogram?.range ?? [])]);

  /** An object's one colour or opacity, or a surface's one colour, would hide the curve. */
  const put = (keys: Keys): unknown =>
    edit(
      ...Object.entries(keys).map(([key, value]): Change => [[...holder, 'transfer', key], value]),
      ...(keys.color ? [[[...holder, 'color'], undefined] as Change] : []),
      ...(keys.opacity && holder.length > 2 ? [[[...holder, 'opacity'], undefined] as Change] : []),
    );
  /** Automatic colours follow the opacities, so the first edit states both. */
  const pinned = {
    color: own.color ?? color,
    ...(typeof own.color === 'string' && { range: own.range ?? spanOf(actual.color) }),
  };
  function draw(part: Part, rows: Rows): void {
    const key = part === 'color' ? 'color' : 'opacity';
    if (level && levels && (part === 'height' || level.color))
      put({ ...pinned, byGradient: levels.with(at, { ...level, [key]: rows }) });
    else put(part === 'color' ? { color: rows } : { ...pinned, opacity: rows });
  }
  function rescale(to: Range): void {
    if (!(to[0] < to[1])) return;
    const moved = (rows: Rows): Rows => tidied(stretched(rows, span, to));
    const ends = moved(spanOf(color).map((value) => [value])).flat();
    put({
      ...(typeof own.color === 'string' ? { range: ends } : { color: moved(color), range: undefined }),
      ...(plain && (own.opacity || kind !== 'surface') && { opacity: moved(plain) }),
      byGradient: levels?.map((one) => ({ ...one, opacity: moved(one.opacity), color: one.color && moved(one.color) })),
    });
  }
  async function switchGradients(isOn: boolean): Promise<void> {
    const curve = tidied(opacity ?? []);
    const steep = rounded(((await engine().jointHistogram(layer))?.steepest ?? 1) / 3);
    const clear = curve.map(([value]) => [value, 0]);
    put({
      ...pinned,
      opacity: curve,
      byGradient: isOn
        ? [
            { gradient: 0, opacity: clear },
            { gradient: steep, opacity: curve },
          ]
        : undefined,
    });
    selectLevel(1);
  }

  return (
    <>
      {levels && (
        <GradientEditor
          {...{ levels, color, joint, domain }}
          selected={at}
          onSelect={selectLevel}
          onChange={(next) => put({ byGradient: next })}
        />
      )}
      <CurveEditor
        name="Opacity"
        height={opacity}
        color={level?.color ?? color}
        histogram={histogram}
        domain={domain}
        onChange={draw}
      />
      <div class="actions">
        <Button
          icon={Maximize2}
          label="Rescale"
          tip="Stretch the curves over the data's whole range"
          disabled={!histogram}
          onClick={() => histogram && rescale(histogram.range)}
        />
        <Button
          icon={ArrowLeftRight}
          label="Invert"
          tip="Reverse the colours"
          onClick={() => draw('color', tidied(reversed(level?.color ?? color)))}
        />
        <span class="spacer" />
        <Button
          kind="icon"
          icon={ZoomIn}
          label="Zoom to the curves"
          pressed={isZoomed}
          onClick={() => setZoomed(!isZoomed)}
        />
        <Button
          kind="icon"
          icon={RotateCcw}
          label="Reset the transfer function"
          disabled={!Object.keys(own).length}
          onClick={() => edit([[...holder, 'transfer'], undefined])}
        />
      </div>
      <Row label="Colour map">
        <div class="maps">
          {COLORMAP_NAMES.map((name) => (
            <button
              key={name}
              type="button"
              aria-label={name}
              title={name}
              aria-pressed={own.color === name}
              style={{ background: gradientCss(colormapRows(name, [0, 1])) }}
              onClick={() => put({ color: name, range: own.color ? extentOf(spanOf(color)) : own.range })}
            />
          ))}
        </div>
      </Row>
      <Presets holder={holder} preset={own.preset} hasLooks={kind === 'volume'} />
      <Row label="Range" tip="The values that the curves span">
        <NumberInput label="Range from" value={span[0]} digits={4} onChange={(low) => rescale([low, span[1]])} />
        <NumberInput label="Range to" value={span[1]} digits={4} onChange={(high) => rescale([span[0], high])} />
      </Row>
      {(hasGradients || levels) && (
        <Row label="By gradient" tip="A transfer function of two dimensions: value and gradient magnitude">
          <Switch label="By gradient" value={Boolean(levels)} onChange={switchGradients} />
        </Row>
      )}
    </>
  );
}

/** An edit shows before the engine has checked it. Until one that is no curve is taken back, the last sound one stays. */
function drawableTransfer(path: Path): Keys {
  const hasCurves = (keys: unknown): keys is Keys =>
    isKeys(keys) &&
    (!Array.isArray(keys.color) || isRows(keys.color)) &&
    (keys.opacity === undefined || isRows(keys.opacity));
  const hasLevels = ({ byGradient }: Keys): boolean =>
    byGradient === undefined ||
    (Array.isArray(byGradient) && byGradient.length > 0 && byGradient.every((one) => hasCurves(one) && one.opacity));
  const own = stated(path) ?? {};
  return hasCurves(own) && hasLevels(own) ? own : ((valueAt(loaded.value, path) ?? {}) as Keys);
}

/** Full opacity from the first colour to the last. */
function opaque(color: Rows): Rows {
  return [...new Set(spanOf(color))].map((value) => [value, 1]);
}

const FROM_FILE = '/';

function Presets({
  holder,
  preset = '',
  hasLooks,
}: {
  readonly holder: Path;
  readonly preset?: unknown;
  readonly hasLooks: boolean;
}): JSX.Element {
  const apply = (name: string): unknown => edit([[...holder, 'transfer'], name ? { preset: name } : undefined]);
  const own = String(preset);
  const options: Option[] = [
    ['', 'none'],
    ...(hasLooks ? LOOKS.keys() : []),
    ...(isPlace(own) ? [[own, nameOf(own)] as const] : []),
    [FROM_FILE, 'From a file…'],
  ];
  return (
    <Row
      label="Preset"
      tip="A look for a kind of scan, or a preset file of Slicer or ParaView, in place of these curves"
    >
      <Select
        label="Preset"
        value={own}
        options={options}
        onChange={(name) => (name === FROM_FILE ? pickOne(apply) : apply(name))}
      />
    </Row>
  );
}
