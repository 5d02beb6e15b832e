import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { messageOf } from '../../../data/errors.ts';
import { LIMITS } from '../../../data/limits.ts';
import { locationsIn } from '../../../scene/locations.ts';
import { isKeys, jsonText, type Keys } from '../../description.ts';
import { dropOf, isServed } from '../../places.ts';
import { Row, Select, Switch } from '../controls/basics.tsx';
import { origin } from '../state/opening.ts';
import { savePicture, saveScene } from '../state/saving.ts';
import { description, isBlank, replace, stated, wholeScene } from '../state/scene.ts';
import { openUrls } from '../state/start.ts';
import { dismiss, notice } from '../state/status.ts';
import { dialog } from '../state/ui.ts';
import { size } from '../state/view.ts';
import { Dialog } from './dialog.tsx';
import { HelpDialog } from './help.tsx';

export function Dialogs(): JSX.Element | null {
  const all = { url: UrlDialog, scene: SceneDialog, picture: PictureDialog, text: TextDialog, help: HelpDialog };
  const Shown = dialog.value && all[dialog.value];
  return Shown ? <Shown /> : null;
}

function UrlDialog(): JSX.Element {
  const [url, setUrl] = useState('');
  const [adds, setAdds] = useState(true);
  return (
    <Dialog title="Open a URL" action={['Open', () => void openUrls([url.trim()], adds)]}>
      <input
        type="text"
        required
        aria-label="URL"
        placeholder="https://example.org/head.ome.zarr"
        value={url}
        onInput={({ currentTarget }) => setUrl(currentTarget.value)}
      />
      <p class="hint">
        A data file, a Zarr store or a scene file. Its server must allow other pages to read it (CORS).
      </p>
      {!isBlank.value && (
        <div class="check">
          <Switch label="Add to the scene" value={adds} onChange={setAdds} />
          <span>Add to the scene</span>
        </div>
      )}
    </Dialog>
  );
}

function NameRow({
  name,
  onChange,
}: {
  readonly name: string;
  readonly onChange: (name: string) => void;
}): JSX.Element {
  return (
    <Row label="File name" htmlFor="file-name">
      <input
        id="file-name"
        type="text"
        required
        value={name}
        onInput={({ currentTarget }) => onChange(currentTarget.value)}
      />
    </Row>
  );
}

function SceneDialog(): JSX.Element {
  const [name, setName] = useState(`${origin.value.name}.json`);
  const [paths, setPaths] = useState('absolute');
  const places = locationsIn(description.value);
  return (
    <Dialog title="Save the scene" action={['Save', () => saveScene(name, paths === 'relative')]}>
      <NameRow name={name} onChange={setName} />
      {places.some(isServed) && (
        <Row label="Paths">
          <Select
            label="Paths"
            value={paths}
            onChange={setPaths}
            options={[
              ['absolute', 'Absolute: works from any folder'],
              ['relative', 'Relative: keep it beside what you opened'],
            ]}
          />
        </Row>
      )}
      <p class="hint">
        It names the data and does not hold it. {places.some(dropOf) && 'Keep it beside the files that you opened. '}
        <code>interlume render</code> turns it into the picture that you see.
      </p>
    </Dialog>
  );
}

function PictureDialog(): JSX.Element {
  const [name, setName] = useState(`${origin.value.name}.png`);
  const [sides, setSides] = useState<readonly number[]>(size.value);
  const [keepsShape, setKeepsShape] = useState(true);
  const [antialias, setAntialias] = useState(String(stated(['render', 'antialias']) ?? 1));
  const resize = (at: number, side: number): void => {
    const other =
      keepsShape && side ? Math.max(1, Math.round((side * size.value[1 - at]) / size.value[at])) : sides[1 - at];
    setSides(at ? [other, side] : [side, other]);
  };
  const rays = ['1', '2', '3', '4'].map(
    (count) => [count, count === '1' ? 'none' : `${count} × ${count} rays a pixel`] as const,
  );
  return (
    <Dialog
      title="Save a picture"
      action={['Save', () => void savePicture(name, [sides[0], sides[1]], Number(antialias))]}
    >
      <NameRow name={name} onChange={setName} />
      <Row label="Size in pixels">
        {['Width', 'Height'].map((label, at) => (
          <input
            key={label}
            type="number"
            required
            min={1}
            max={LIMITS.imageSide}
            aria-label={label}
            value={sides[at] || ''}
            onInput={({ currentTarget }) => resize(at, currentTarget.valueAsNumber)}
          />
        ))}
      </Row>
      <Row label="Keep the shape">
        <Switch label="Keep the shape" value={keepsShape} onChange={setKeepsShape} />
      </Row>
      <Row label="Antialiasing">
        <Select label="Antialiasing" value={antialias} options={rays} onChange={setAntialias} />
      </Row>
    </Dialog>
  );
}

function TextDialog(): JSX.Element {
  const [text, setText] = useState(() => jsonText(wholeScene()));
  const [fault, setFault] = useState<string>();
  async function apply(): Promise<boolean> {
    try {
      const scene: unknown = JSON.parse(text);
      if (!isKeys(scene)) throw new Error('the scene: must be an object');
      const { camera = {}, layers = [], ...others } = scene;
      if (!Array.isArray(layers) || !layers.every(isKeys)) throw new Error('layers: must be a list of objects');
      if (await replace({ ...others, layers }, camera as Keys)) return true;
      setFault(notice.peek()?.text);
      dismiss();
    } catch (error) {
      setFault(messageOf(error));
    }
    return false;
  }
  return (
    <Dialog wide title="The scene as text" action={['Apply', apply]}>
      <textarea
        aria-label="The scene as JSON"
        spellcheck={false}
        value={text}
        onInput={({ currentTarget }) => setText(currentTarget.value)}
      />
      {fault && (
        <p class="fault" role="alert">
          {fault}
        </p>
      )}
    </Dialog>
  );
}
