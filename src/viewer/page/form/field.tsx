import { Plus, RotateCcw, X } from 'lucide-preact';
import type { ComponentChildren, JSX } from 'preact';
import { useContext, useId } from 'preact/hooks';
import type { Schema } from '../../../scene/json-schema.ts';
import { isKeys, type Keys, type Path } from '../../description.ts';
import { Button, Row, Section, Select, Switch, TextInput } from '../controls/basics.tsx';
import { set, stated } from '../state/scene.ts';
import { actualAt, change, FormContext } from './context.ts';
import { Leaf } from './leaves.tsx';
import { branchesOf, fits, literalsOf, seedOf, shapeOf, titleOf } from './schema.ts';

// Controls for any key of the scene, from its schema alone.

interface FieldProps {
  readonly schema: Schema;
  readonly path: Path;
  readonly label?: string;
  /** Set for an entry of a list or a record, which is removed and not reset. */
  readonly isEntry?: boolean;
}

interface FieldsProps {
  readonly schema: Schema;
  readonly path: Path;
  /** In this order. By default all, in the schema's. */
  readonly only?: readonly string[];
  readonly except?: readonly string[];
}

const MOST_ENTRIES = 50;

/** The keys of an object. One that can have only one value needs no control. */
export function Fields({ schema, path, only, except = [] }: FieldsProps): JSX.Element {
  const { properties = {}, required = [] } = branchesOf(schema).find((own) => own.properties) ?? {};
  const isFixed = (key: string): boolean =>
    literalsOf(properties[key]).length === 1 &&
    (required.includes(key) || 'default' in properties[key] || key === 'type');
  const keys = (only ?? Object.keys(properties)).filter(
    (key) => key in properties && !except.includes(key) && !isFixed(key),
  );
  return (
    <>
      {keys.map((key) => (
        <Field key={key} schema={properties[key]} path={[...path, key]} />
      ))}
    </>
  );
}

export function Field({ schema, path, label = titleOf(String(path.at(-1))), isEntry }: FieldProps): JSX.Element {
  const id = useId();
  const own = stated(path);
  const actual = actualAt(useContext(FormContext), path);
  const value = own ?? actual ?? schema.default;
  const tip = schema.description?.replaceAll('`', '');
  const after = own !== undefined && path.at(-1) !== 'source' && (
    <Button
      kind="icon"
      icon={isEntry ? X : RotateCcw}
      label={`${isEntry ? 'Remove' : 'Reset'} ${label}`}
      onClick={() => change(path, undefined)}
    />
  );
  const shape = shapeOf(schema);
  const row = (control: ComponentChildren): JSX.Element => (
    <Row label={label} htmlFor={id} tip={tip} after={after}>
      {control}
    </Row>
  );
  if (shape === 'union') return <Union {...{ schema, path, label, id, value, row }} />;
  if (shape !== 'object' && shape !== 'record' && shape !== 'list')
    return row(<Leaf {...{ schema, path, label, id, value }} />);
  return (
    <Section inner closed title={label} tip={tip} after={after}>
      <Members schema={schema} path={path} label={label} />
    </Section>
  );
}

function Members({ schema, path, label }: FieldProps): JSX.Element {
  const { seeds } = useContext(FormContext);
  const value = stated(path);
  const shape = shapeOf(schema);
  if (shape === 'object') {
    // Its keys cannot be set one by one where it needs several.
    if (value !== undefined || !schema.required?.length) return <Fields schema={schema} path={path} />;
    return (
      <Button icon={Plus} label={`Add ${label?.toLowerCase()}`} onClick={() => set(path, seedOf(schema, seeds))} />
    );
  }
  const member = (shape === 'list' ? schema.items : schema.additionalProperties) as Schema;
  const steps = Array.isArray(value) ? [...value.keys()] : Object.keys(isKeys(value) ? value : {});
  const add = (step: string | number): unknown => set([...path, step], seedOf(member, seeds));
  return (
    <>
      {steps.slice(0, MOST_ENTRIES).map((step) => (
        <Field
          key={step}
          isEntry
          schema={member}
          path={[...path, step]}
          label={typeof step === 'number' ? `Entry ${step + 1}` : step}
        />
      ))}
      {steps.length > MOST_ENTRIES && <p class="hint">{steps.length - MOST_ENTRIES} more are in the scene's text.</p>}
      {shape === 'list' ? (
        <Button icon={Plus} label="Add an entry" onClick={() => add(steps.length)} />
      ) : (
        <Row label="Add">
          <TextInput
            label={`Add to ${label}`}
            value=""
            placeholder="name"
            onChange={(name) => name && !(steps as string[]).includes(name) && add(name)}
          />
        </Row>
      )}
    </>
  );
}

interface UnionProps extends FieldProps {
  readonly label: string;
  readonly id: string;
  readonly value: unknown;
  readonly row: (control: ComponentChildren) => JSX.Element;
}

/** A choice among the alternatives, and then the chosen one's own controls. */
function Union({ schema, path, label, id, value, row }: UnionProps): JSX.Element {
  const { seeds, fields = [] } = useContext(FormContext);
  const branches = branchesOf(schema);
  const literals = branches.flatMap(literalsOf);
  const others = branches.filter((own) => !literalsOf(own).length && own.type !== 'integer');
  const chosen = literals.includes(value) ? undefined : others.find((own) => fits(own, value));
  const nested = chosen && ['object', 'record', 'list'].includes(shapeOf(chosen));
  const members = (own: Schema): JSX.Element => (
    <div class="nested">
      <Members schema={own} path={path} label={label} />
    </div>
  );
  // `true` stands for the object with no keys.
  if (literals.join() === 'false,true' && others.length === 1 && shapeOf(others[0]) === 'object') {
    return (
      <>
        {row(<Switch id={id} label={label} value={Boolean(value)} onChange={(isOn) => change(path, isOn)} />)}
        {Boolean(value) && members(others[0])}
      </>
    );
  }
  const options = [
    ...literals.map((literal) => ({
      name: literal === true ? 'on' : literal === false ? 'off' : String(literal),
      seed: literal,
    })),
    ...others.map((own) => ({
      name: nameOf(own),
      seed: shapeOf(own) === 'text' ? (fields[0] ?? '') : seedOf(own, seeds),
    })),
  ];
  const at = chosen ? literals.length + others.indexOf(chosen) : literals.indexOf(value);
  const names = options.map(({ name }, own) => [String(own), name] as const);
  return (
    <>
      {row(
        <>
          <Select
            id={id}
            label={label}
            value={at < 0 ? '' : String(at)}
            options={at < 0 || schema.default === undefined ? [['', 'automatic'], ...names] : names}
            onChange={(own) => change(path, own ? options[Number(own)].seed : undefined)}
          />
          {chosen && !nested && <Leaf schema={chosen} path={path} label={`${label} value`} value={value} />}
        </>,
      )}
      {nested && members(chosen)}
    </>
  );
}

function nameOf(schema: Schema): string {
  const [model] = Object.values(schema.properties ?? {})
    .map(literalsOf)
    .filter(({ length }) => length === 1);
  const names: Keys = { color: 'one colour', list: 'a list', text: 'by name', number: 'a number', numbers: 'numbers' };
  return String(model?.[0] ?? names[shapeOf(schema)] ?? 'custom');
}
