import { Braces } from 'lucide-preact';
import type { JSX } from 'preact';
import { Button, Row, Section, Switch } from '../controls/basics.tsx';
import { FormContext } from '../form/context.ts';
import { Fields } from '../form/field.tsx';
import { sceneSchema, schemaAt, shapeOf, titleOf } from '../form/schema.ts';
import { keepSize, keepsSize } from '../state/scene.ts';
import { showDialog } from '../state/ui.ts';

const TITLES: Readonly<Record<string, string>> = { overlay: 'Text and marks', render: 'Rendering' };
const ELSEWHERE = ['$schema', 'version', 'layers'];
const FIRST = ['background', 'size'];
const SEEDS = { label: 'Label', normal: [0, 0, 1], direction: [0, 0, -1] };

/** Every key of the scene but its layers. Each object among them gets a section. */
export function ScenePanel(): JSX.Element {
  const schema = sceneSchema();
  const groups = Object.entries(schema.properties ?? {}).flatMap(([key, own]) =>
    shapeOf(own) === 'object' ? key : [],
  );
  return (
    <FormContext.Provider value={{ root: [], seeds: SEEDS }}>
      <Section title="Picture">
        <Fields schema={schema} path={[]} only={FIRST} />
        <Row
          label="Keep to size"
          tip="Draws the picture at this size, as interlume render would, and not at the window's"
        >
          <Switch label="Keep to size" value={keepsSize.value} onChange={keepSize} />
        </Row>
        <Fields schema={schema} path={[]} except={[...ELSEWHERE, ...FIRST, ...groups]} />
      </Section>
      {groups
        .sort((a, b) => Number(b === 'overlay') - Number(a === 'overlay'))
        .map((key) => (
          <Section key={key} title={TITLES[key] ?? titleOf(key)} closed={key !== 'overlay'}>
            <Fields schema={schemaAt(schema, [key])} path={[key]} />
          </Section>
        ))}
      <div class="actions padded spaced">
        <Button icon={Braces} label="Edit the scene as text" onClick={() => showDialog('text')} />
      </div>
    </FormContext.Provider>
  );
}
