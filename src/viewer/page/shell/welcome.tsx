import { Brain, Files, Folder, Link, type LucideIcon, MonitorX, Orbit, Wind } from 'lucide-preact';
import type { JSX } from 'preact';
import { Button } from '../controls/basics.tsx';
import type { EXAMPLES } from '../examples/examples.ts';
import { pick } from '../state/dropping.ts';
import { openFiles } from '../state/opening.ts';
import { generated } from '../state/saving.ts';
import { isOpening } from '../state/scene.ts';
import { fail, unsupported } from '../state/status.ts';
import { showDialog } from '../state/ui.ts';

type Name = keyof typeof EXAMPLES;

const CARDS: Readonly<Record<Name, readonly [LucideIcon, string, string]>> = {
  orbital: [Orbit, 'Orbital', 'A volume, with a transparent mesh through it'],
  phantom: [Brain, 'Phantom', 'A scan with a segmentation, for objects and slices'],
  cyclone: [Wind, 'Cyclone', 'Trajectories over a map, with time and importance'],
};

/** In the workspace's place, while there is no scene. */
export function Welcome(): JSX.Element {
  if (unsupported.value) {
    return (
      <div class="welcome">
        <div class="intro" role="alert">
          <MonitorX size={36} class="faint" aria-hidden />
          <h2>Interlume needs WebGPU</h2>
          <p>{unsupported.value}</p>
          <p>
            <code>interlume render</code> draws the same pictures with no browser and no GPU.
          </p>
        </div>
      </div>
    );
  }
  return (
    <div class="welcome">
      <div class="intro" hidden={isOpening.value}>
        <div class="target">
          <img src="icon.svg" alt="" width={52} height={52} />
          <h2>Drop files or folders here</h2>
          <p>
            Scans, segmentations, meshes, tracts, simulations, trajectories, molecules and scene files. They stay on
            your computer.
          </p>
          <div class="actions">
            <Button kind="primary" icon={Files} label="Choose files" onClick={() => pick('files')} />
            <Button icon={Folder} label="Choose a folder" onClick={() => pick('folder')} />
            <Button icon={Link} label="Open a URL" onClick={() => showDialog('url')} />
          </div>
        </div>
        <h3>Or try an example</h3>
        <div class="examples">
          {Object.entries(CARDS).map(([name, [Icon, title, text]]) => (
            <button key={name} type="button" onClick={() => openExample(name as Name).catch(fail)}>
              <Icon size={20} aria-hidden />
              <strong>{title}</strong>
              <span>{text}</span>
            </button>
          ))}
        </div>
      </div>
    </div>
  );
}

async function openExample(name: Name): Promise<void> {
  const files = new Map(Object.entries((await import('../examples/examples.ts')).EXAMPLES[name]()));
  for (const file of files.values()) generated.add(file);
  await openFiles(files);
}
