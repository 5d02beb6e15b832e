import { Eye, EyeOff, Focus } from 'lucide-preact';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Schema } from '../../../scene/json-schema.ts';
import type { Keys, Path } from '../../description.ts';
import type { ObjectRow } from '../../engine/objects.ts';
import type { LayerSummary } from '../../engine/summary.ts';
import { Button, Section, Select } from '../controls/basics.tsx';
import { ColorInput } from '../controls/colors.tsx';
import { TransferEditor } from '../curves/transfer-editor.tsx';
import { FormContext } from '../form/context.ts';
import { Fields } from '../form/field.tsx';
import { layerSchema, literalsOf, schemaAt } from '../form/schema.ts';
import { engine } from '../state/engine.ts';
import { useAnswer } from '../state/queries.ts';
import { set, stated } from '../state/scene.ts';
import { summary } from '../state/view.ts';

type Objects = Readonly<Record<string, Keys>>;

const OTHERS = '*';
const PAGE = 100;
const WITHOUT_SCAN = ['surface', 'dvr'];

export function ObjectsSection({ layer, own }: { readonly layer: number; readonly own: LayerSummary }): JSX.Element {
  const [search, setSearch] = useState('');
  const [most, setMost] = useState(PAGE);
  const [opened, open] = useState<string>();
  const [rows = []] = useAnswer(() => engine().objects(layer), [layer, summary.value?.id]);
  const path = ['layers', layer, 'labels', 'objects'];
  const objects = (stated(path) ?? { [OTHERS]: {} }) as Objects;
  const schema = schemaAt(layerSchema('volume'), ['labels', 'objects', OTHERS]);
  const hasScan = stated(['layers', layer, 'labels', 'source']) !== undefined;
  const modes = hasScan ? literalsOf(schemaAt(schema, ['mode'])).map(String) : WITHOUT_SCAN;

  const keysOf = ({ key }: ObjectRow): Keys | undefined =>
    Object.hasOwn(objects, key) ? objects[key] : objects[OTHERS];
  const isVisible = (row: ObjectRow): boolean => Boolean(keysOf(row)) && keysOf(row)?.visible !== false;
  /** An object that gets an entry of its own keeps what it had from all others, and a veil that it was given unasked. */
  const entryOf = (row: ObjectRow): Keys => {
    const [[, opacity] = []] =
      row.look?.mode === 'surface' && row.look.transfer.opacity.length === 1 ? row.look.transfer.opacity : [];
    return {
      ...(!Object.hasOwn(objects, row.key) && opacity < 1 && { opacity }),
      ...(keysOf(row) ?? { visible: false }),
    };
  };
  const put = (row: ObjectRow, keys: Keys): unknown =>
    set(path, { ...objects, [row.key]: { ...entryOf(row), ...keys } });
  const all = (visible: false | undefined): Objects =>
    Object.fromEntries(Object.entries({ [OTHERS]: {}, ...objects }).map(([key, keys]) => [key, { ...keys, visible }]));
  const shown = rows.filter(isVisible);
  const isSolo = (row: ObjectRow): boolean => rows.length > 1 && shown.length === 1 && shown[0] === row;
  const solo = (row: ObjectRow): unknown =>
    set(path, isSolo(row) ? all(undefined) : { ...all(false), [row.key]: { ...entryOf(row), visible: undefined } });
  const unfold = (row: ObjectRow): void => {
    open(opened === row.key ? undefined : row.key);
    if (opened !== row.key && !Object.hasOwn(objects, row.key)) put(row, {});
  };

  const words = search.toLowerCase().split(/\s+/);
  const found = rows.filter(({ id, name = '' }) =>
    words.every((word) => String(id) === word || name.toLowerCase().includes(word)),
  );
  return (
    <Section title="Objects" after={<span class="count">{`${shown.length} of ${rows.length} shown`}</span>}>
      <div class="actions">
        <input
          type="search"
          aria-label="Search objects"
          placeholder="Search by name or id"
          value={search}
          onInput={({ currentTarget }) => setSearch(currentTarget.value)}
        />
        <Button kind="icon" icon={Eye} label="Show all objects" onClick={() => set(path, all(undefined))} />
        <Button kind="icon" icon={EyeOff} label="Hide all objects" onClick={() => set(path, all(false))} />
      </div>
      <div class="objects">
        <table aria-label="Objects">
          <tbody>
            {found.slice(0, most).map((row) => {
              const name = row.name ?? `Object ${row.id}`;
              const visible = isVisible(row);
              return (
                <tr
                  key={`${row.key} ${row.id}`}
                  class={`${visible ? '' : 'hidden'} ${opened === row.key ? 'selected' : ''}`}
                >
                  <td>
                    <ColorInput
                      label={`Colour of ${name}`}
                      value={keysOf(row)?.color ?? row.color}
                      onChange={(color) => put(row, { color })}
                    />
                  </td>
                  <th scope="row">
                    <button
                      type="button"
                      aria-expanded={opened === row.key}
                      title={`${name}: id ${row.id}${row.voxels ? `, ${row.voxels.toLocaleString('en')} voxels` : ''}`}
                      onClick={() => unfold(row)}
                    >
                      {name}
                    </button>
                  </th>
                  <td>
                    <Select
                      label={`Mode of ${name}`}
                      value={String(keysOf(row)?.mode ?? own.actual.mode ?? modes[0])}
                      options={modes}
                      onChange={(mode) => put(row, { mode })}
                    />
                  </td>
                  <td>
                    <Button
                      kind="icon"
                      icon={Focus}
                      label={`Solo ${name}`}
                      pressed={isSolo(row)}
                      onClick={() => solo(row)}
                    />
                    <Button
                      kind="icon"
                      icon={visible ? Eye : EyeOff}
                      label={`${visible ? 'Hide' : 'Show'} ${name}`}
                      onClick={() => put(row, { visible: visible ? false : undefined })}
                    />
                  </td>
                </tr>
              );
            })}
          </tbody>
        </table>
        {found.length > most && (
          <Button
            kind="plain"
            label={`Show more of the other ${found.length - most}`}
            onClick={() => setMost(2 * most)}
          />
        )}
        {!found.length && rows.length > 0 && <p class="hint padded">No object matches.</p>}
      </div>
      {rows
        .filter(({ key }) => key === opened && Object.hasOwn(objects, key))
        .slice(0, 1)
        .map((row) => (
          <ObjectForm
            key={row.key}
            layer={layer}
            row={row}
            path={[...path, row.key]}
            schema={schema}
            range={own.range}
          />
        ))}
    </Section>
  );
}

interface ObjectProps extends Pick<LayerSummary, 'range'> {
  readonly layer: number;
  readonly row: ObjectRow;
  readonly path: Path;
  readonly schema: Schema;
}

function reveal(heading: HTMLElement | null): void {
  heading?.parentElement?.lastElementChild?.scrollIntoView({ block: 'nearest' });
}

function ObjectForm({ layer, row: { look, name, id }, path, schema, range }: ObjectProps): JSX.Element {
  const opacity = look?.transfer.opacity.length === 1 ? look.transfer.opacity[0][1] : undefined;
  const actual = look && { ...look, opacity, shading: look.shading ?? 'none' };
  return (
    <FormContext.Provider value={{ root: path, actual, range }}>
      <h3 ref={reveal}>{name ?? `Object ${id}`}</h3>
      <Fields schema={schema} path={path} only={['opacity', ...(look?.mode === 'iso' ? ['iso'] : [])]} />
      {look && range && look.mode !== 'surface' && (
        <Section inner closed title="Its transfer function">
          <TransferEditor
            layer={layer}
            holder={path}
            kind="volume"
            actual={look.transfer}
            hasGradients={look.mode === 'dvr'}
          />
        </Section>
      )}
      <Section inner closed title="Its other keys">
        <Fields schema={schema} path={path} except={['opacity', 'mode', 'color', 'visible']} />
      </Section>
    </FormContext.Provider>
  );
}
